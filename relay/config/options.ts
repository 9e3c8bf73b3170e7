import { parseArgs } from "node:util";
import { DEFAULT_PORT } from "../../plugin-src/protocol/limits";
import { messageOf, UserError } from "../user-error";

export const USAGE = `Usage: studwright [options]

Installs or updates the Studio plugin, then relays its requests to your model.

  --port N           Listen on this port (default ${DEFAULT_PORT}; 0 picks a free one)
  --env FILE         Read settings from FILE instead of ./.env
  --plugins-dir DIR  Install the plugin here instead of in Studio's plugins folder
  --no-install       Leave the installed plugin alone
  --version          Print the version
  --help             Print this text`;

const OPTIONS = {
	port: { type: "string" },
	env: { type: "string" },
	"plugins-dir": { type: "string" },
	"no-install": { type: "boolean" },
	version: { type: "boolean", short: "v" },
	help: { type: "boolean", short: "h" },
} as const;

export type Options = ReturnType<typeof parseOptions>;

export function parseOptions(args: string[]) {
	try {
		return parseArgs({ args, options: OPTIONS }).values;
	} catch (error) {
		throw new UserError(`${messageOf(error)}\n\n${USAGE}`);
	}
}

/** The port from `--port`, else from `STUDWRIGHT_PORT`, else the default. */
export function choosePort(option: string | undefined, setting: string | undefined): number {
	const text = option ?? setting;
	if (text === undefined) return DEFAULT_PORT;
	if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
	const source = option === undefined ? "STUDWRIGHT_PORT" : "--port";
	throw new UserError(`${source} must be a whole number from 0 to 65535, not "${text}".`);
}
