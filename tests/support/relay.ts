import { spawn } from "node:child_process";
import { mkdir, mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readSettings, settingsInEffect } from "../../relay/config/settings";

export interface RelayOptions {
	/** The relay's whole environment, beside a temporary `STUDWRIGHT_HOME` and `STUDWRIGHT_DISCOVER=0`. */
	env?: Record<string, string | undefined>;
	/** These come last, so they can override `--port 0`. */
	args?: string[];
	cwd?: string;
	/** Another build than the checkout's `dist/cli.js`. */
	cli?: string;
}

export interface RunningRelay {
	port: number;
	secret: string;
	pid: number;
	/** Its `STUDWRIGHT_HOME`. */
	home: string;
	/** The installed plugin, paired with this relay. */
	pluginFile: string;
	/** Everything that the relay has printed. */
	output(): string;
	close(signal?: NodeJS.Signals): Promise<void>;
}

const BUILT_CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const LISTENING = /listening on http:\/\/127\.0\.0\.1:(\d+)\D/;

/** Starts the built relay on a free port, apart from the user's settings, keys and plugins. */
export async function startRelay(options: RelayOptions = {}): Promise<RunningRelay> {
	const folder = await mkdtemp(join(tmpdir(), "studwright-"));
	const plugins = join(folder, "plugins");
	const emptyFolder = join(folder, "work");
	await mkdir(emptyFolder);
	const home = options.env?.STUDWRIGHT_HOME ?? join(folder, "home");

	const args = [options.cli ?? BUILT_CLI, "--port", "0", "--plugins-dir", plugins, ...(options.args ?? [])];
	const child = spawn(process.execPath, args, {
		cwd: options.cwd ?? emptyFolder,
		// Windows cannot open a socket without SystemRoot.
		env: { SystemRoot: process.env.SystemRoot, STUDWRIGHT_DISCOVER: "0", ...options.env, STUDWRIGHT_HOME: home },
		stdio: ["ignore", "pipe", "pipe"],
	});
	const exited = new Promise((resolve) => child.once("close", resolve));
	const kill = () => void child.kill();
	process.once("exit", kill);

	const close = async (signal?: NodeJS.Signals) => {
		process.off("exit", kill);
		child.kill(signal);
		await exited;
		await rm(folder, { recursive: true, force: true });
	};

	let output = "";
	const listening = new Promise<number>((resolve, reject) => {
		for (const stream of [child.stdout, child.stderr]) {
			stream.setEncoding("utf8").on("data", (text: string) => {
				output += text;
				const match = LISTENING.exec(output);
				if (match) resolve(Number(match[1]));
			});
		}
		child.once("error", reject);
		void exited.then((code) => reject(new Error(`The relay exited with code ${String(code)}:\n${output}`)));
	});

	try {
		const port = await listening;
		const secret = (await readFile(join(home, "secret"), "utf8")).trim();
		return {
			port,
			secret,
			pid: child.pid!,
			home,
			pluginFile: join(plugins, "Studwright.rbxmx"),
			output: () => output,
			close,
		};
	} catch (error) {
		await close();
		throw error;
	}
}

/**
 * The provider settings that `studwright` would use here, as an `env` for `startRelay`. A key that the relay would
 * withhold from a base URL is left out.
 */
export function userSettings(): Record<string, string | undefined> {
	const settings = settingsInEffect(readSettings({ environment: process.env, cwd: process.cwd() }));
	// With the user's own folder the relay would find a withheld key again. Discovery is the user's choice here.
	return { STUDWRIGHT_DISCOVER: undefined, ...settings, STUDWRIGHT_HOME: undefined };
}
