import { dirname, resolve } from "node:path";
import { MAX_WAIT_SECONDS } from "../calls/messages";
import { findOwnRelay, joinOrStartRelay } from "../commands/join";
import type { Invocation } from "../config/invocation";
import { homeOf } from "../config/settings";
import { PROVIDERS } from "../providers/table";
import { UserError } from "../user-error";
import { serveStdio } from "./sdk";
import { createServer } from "./server";
import { TOOLS } from "./tools";

/** Several MCP clients abandon a call after 60 seconds. Timing out sooner lets us tell them why. */
const DEFAULT_WAIT_SECONDS = 50;

function readTimeout(text: string | undefined): number {
	const seconds = Number(text ?? DEFAULT_WAIT_SECONDS);
	if (seconds > 0 && seconds <= MAX_WAIT_SECONDS) return seconds;
	throw new UserError(`--timeout must be a number of seconds, at most ${MAX_WAIT_SECONDS}, not "${text}".`);
}

/**
 * A client passes on its own environment, whose provider keys are there for the client and bill its account. One is kept
 * only if `STUDWRIGHT_PROVIDER`, in that same environment, asks for it.
 */
function withoutClientKeys(environment: Invocation["environment"]): Invocation["environment"] {
	const asked = environment.STUDWRIGHT_PROVIDER?.toLowerCase();
	const withheld = PROVIDERS.filter(({ id }) => id !== asked).map(({ keyName }) => keyName);
	if (asked !== "anthropic") withheld.push("ANTHROPIC_WORKSPACE_ID");
	return Object.fromEntries(Object.entries(environment).filter(([name]) => !withheld.includes(name.toUpperCase())));
}

/**
 * A client starts this command in whichever project is open, and the relay outlives it. That project's `.env` must not
 * decide where the chat's prompts go, so the relay starts in Studwright's own folder.
 */
function inOwnFolder(invocation: Invocation): Invocation {
	const { options, cliFile, environment, cwd } = invocation;
	const absolute = (path: string | undefined) => (path === undefined ? undefined : resolve(cwd, path));
	return {
		...invocation,
		cwd: dirname(dirname(cliFile)),
		environment: { ...withoutClientKeys(environment), STUDWRIGHT_HOME: absolute(homeOf(invocation)) },
		options: { ...options, env: absolute(options.env), "plugins-dir": absolute(options["plugins-dir"]) },
	};
}

/** `studwright mcp`: serves one client on stdio until it closes the pipe. */
export function mcp(invocation: Invocation): void {
	const { options } = invocation;
	const seconds = readTimeout(options.timeout);
	const relay = inOwnFolder(invocation);
	const finder = { joinOrStart: () => joinOrStartRelay(relay), find: () => findOwnRelay(relay) };
	serveStdio(() => createServer({ tools: TOOLS, readOnly: options["read-only"] === true, seconds, finder }), {
		onerror: (error) => console.error(error.message),
	});
	// The connection to the relay would keep the process alive. Dropping it withdraws the calls that still wait.
	process.stdin.once("close", () => process.stdout.write("", () => process.exit(0)));
}
