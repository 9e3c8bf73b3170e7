import { parseArgs } from "node:util";
import { DEFAULT_PORT } from "../../plugin-src/protocol/limits";
import { messageOf, UserError } from "../user-error";

/** Every option of every command. */
export const OPTIONS = {
	background: { type: "boolean", help: "Keep running with no terminal, and log to the user's folder" },
	port: { type: "string", value: "N", help: `The relay's port (default ${DEFAULT_PORT}; 0 picks a free one)` },
	env: { type: "string", value: "FILE", help: "Read settings from FILE instead of ./.env" },
	"plugins-dir": { type: "string", value: "DIR", help: "Studio's plugins folder, if it is not the usual one" },
	"no-install": { type: "boolean", help: "Leave the installed plugin alone" },
	remove: { type: "boolean", help: "autostart: no longer start at login" },
	json: { type: "boolean", help: "doctor: print the report as JSON" },
	offline: { type: "boolean", help: "doctor: call neither the provider nor the port" },
	"read-only": { type: "boolean", help: "mcp: offer only the tools that read" },
	timeout: { type: "string", value: "N", help: "mcp: the seconds that a call may wait for you (default 50)" },
	version: { type: "boolean", short: "v", help: "Print the version" },
	help: { type: "boolean", short: "h", help: "Print this text" },
} as const;

export type Options = ReturnType<typeof parseOptions>["values"];

export function parseOptions(args: string[]) {
	try {
		return parseArgs({ args, options: OPTIONS, allowPositionals: true });
	} catch (error) {
		throw new UserError(`${messageOf(error).split(/\.\s/)[0]}. --help lists the options.`);
	}
}

/** The port from `--port`, else from `STUDWRIGHT_PORT`, else the default. */
export function choosePort(option: string | undefined, setting: string | undefined): number {
	const text = option ?? setting;
	if (text === undefined) return DEFAULT_PORT;
	if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
	// The value is not quoted, because a missing line break could have put a key in it.
	if (option === undefined) throw new UserError("STUDWRIGHT_PORT must be a whole number from 0 to 65535.");
	throw new UserError(`--port must be a whole number from 0 to 65535, not "${text}".`);
}
