import { execFile, type ExecFileOptions } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { waitUntilStopped } from "../../relay/commands/stop";
import { readPairing } from "../../relay/install/pair";
import { callRelay, CONTROL_ROUTES, findRelays } from "../../relay/server/control";

export const BUILT_CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export interface Outcome {
	code: unknown;
	stdout: string;
	/** Standard output, then standard error. */
	output: string;
}

export async function freePort(): Promise<string> {
	const server = createServer();
	await once(server.listen(0, "127.0.0.1"), "listening");
	const { port } = server.address() as AddressInfo;
	await once(server.close(), "close");
	return String(port);
}

/** Someone at a command line, with folders of their own and no key. */
export function newUser(settings: Record<string, string | undefined> = {}) {
	const root = realpathSync(mkdtempSync(join(tmpdir(), "studwright-")));
	const [home, cwd, plugins] = [join(root, "Zoë B"), join(root, "work"), join(root, "Studio plugins")];
	const pluginFile = join(plugins, "Studwright.rbxmx");
	mkdirSync(cwd);
	const env = {
		SystemRoot: process.env.SystemRoot,
		HOME: root,
		...settings,
		STUDWRIGHT_HOME: home,
		STUDWRIGHT_DISCOVER: "0",
	};
	const exec = (program: string, args: string[], options: Pick<ExecFileOptions, "shell" | "cwd" | "env"> = {}) => {
		let soFar = "";
		const outcome = new Promise<Outcome>((resolve) => {
			const child = execFile(program, args, { cwd, env, ...options }, (error, stdout, stderr) =>
				resolve({ code: error === null ? 0 : (error.code ?? error.signal), stdout, output: stdout + stderr }),
			);
			child.stdout?.on("data", (text) => (soFar += String(text)));
		});
		return Object.assign(outcome, { printedSoFar: () => soFar });
	};
	return {
		...{ root, home, cwd, plugins, pluginFile, env, exec },
		studwright: (...args: string[]) => exec(process.execPath, [BUILT_CLI, "--plugins-dir", plugins, ...args]),
		relays: () => findRelays(home),
		pairing: () => readPairing(readFileSync(pluginFile))!,
		async close() {
			for (const relay of await findRelays(home)) {
				await callRelay(relay, CONTROL_ROUTES.stop);
				await waitUntilStopped(relay);
			}
			rmSync(root, { recursive: true, force: true, maxRetries: 10 });
		},
	};
}
