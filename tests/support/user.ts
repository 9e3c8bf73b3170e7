import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readPairing } from "../../relay/install/pair";
import { callRelay, CONTROL_ROUTES, findRelays } from "../../relay/server/control";

export const BUILT_CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export interface Outcome {
	code: unknown;
	stdout: string;
	/** Standard output, then standard error. */
	output: string;
}

/** Someone at a command line, with folders of their own and no key. */
export function newUser(settings: Record<string, string | undefined> = {}) {
	const root = realpathSync(mkdtempSync(join(tmpdir(), "studwright-")));
	const [home, cwd, plugins] = [join(root, "Zoë B"), join(root, "work"), join(root, "Studio plugins")];
	const pluginFile = join(plugins, "Studwright.rbxmx");
	mkdirSync(cwd);
	const env = { SystemRoot: process.env.SystemRoot, ...settings, STUDWRIGHT_HOME: home, STUDWRIGHT_DISCOVER: "0" };
	const exec = (program: string, args: string[], options: { shell?: boolean; cwd?: string } = {}) =>
		new Promise<Outcome>((resolve) => {
			execFile(program, args, { cwd, env, ...options }, (error, stdout, stderr) =>
				resolve({ code: error === null ? 0 : (error.code ?? error.signal), stdout, output: stdout + stderr }),
			);
		});
	return {
		...{ root, home, cwd, plugins, pluginFile, env, exec },
		studwright: (...args: string[]) => exec(process.execPath, [BUILT_CLI, "--plugins-dir", plugins, ...args]),
		relays: () => findRelays(home),
		pairing: () => readPairing(readFileSync(pluginFile))!,
		async close() {
			for (const relay of await findRelays(home)) await callRelay(relay, CONTROL_ROUTES.stop);
			rmSync(root, { recursive: true, force: true, maxRetries: 10 });
		},
	};
}
