import { spawn } from "node:child_process";
import { closeSync, mkdirSync, openSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Invocation } from "../config/invocation";
import { homeOf } from "../config/settings";
import { messageOf, UserError } from "../user-error";

/** The result of starting a relay in the background. `lines` are its start-up messages, to show to the user. */
export type LaunchResult =
	| { readonly kind: "serving"; readonly port: number; readonly lines: readonly string[] }
	| { readonly kind: "failed"; readonly message: string };

const START_SECONDS = 60;
const MAX_LOG_BYTES = 1_000_000;

export function logFileIn(home: string): string {
	return join(home, "relay.log");
}

/** Starts a relay that outlives this process and its terminal. Resolves once it serves or has failed. */
export async function launchInBackground(invocation: Invocation): Promise<LaunchResult> {
	const { options, cliFile, cwd, environment } = invocation;
	const args = (["port", "env", "plugins-dir"] as const).flatMap((name) =>
		options[name] === undefined ? [] : `--${name}=${options[name]}`,
	);
	if (options["no-install"] === true) args.push("--no-install");

	const home = homeOf(invocation);
	const log = openLog(home);
	const child = spawn(process.execPath, [cliFile, "detached", ...args], {
		cwd,
		env: environment,
		detached: true,
		windowsHide: true,
		stdio: ["ignore", log, log, "ipc"],
	});
	closeSync(log);

	let timer: NodeJS.Timeout | undefined;
	const launch = await new Promise<LaunchResult>((resolve) => {
		const fail = (cause: string) => resolve({ kind: "failed", message: `The relay ${cause}. See ${logFileIn(home)}.` });
		child.once("message", (message) => resolve(message as LaunchResult));
		child.once("error", (error) => fail(`could not be started (${error.message})`));
		child.once("close", (code, signal) => fail(`ended as it started (${signal ?? `exit code ${code}`})`));
		timer = setTimeout(() => {
			child.kill();
			fail(`did not start within ${START_SECONDS} seconds`);
		}, START_SECONDS * 1000);
	});
	clearTimeout(timer);
	if (child.connected) child.disconnect();
	child.unref();
	return launch;
}

function openLog(home: string): number {
	const file = logFileIn(home);
	try {
		mkdirSync(home, { recursive: true, mode: 0o700 });
		if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES) renameSync(file, `${file}.old`);
		return openSync(file, "a", 0o600);
	} catch (error) {
		throw new UserError(
			`Cannot write the log ${file} (${messageOf(error)}). Set STUDWRIGHT_HOME to a folder that you can write to.`,
		);
	}
}
