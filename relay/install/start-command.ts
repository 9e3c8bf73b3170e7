import { resolve } from "node:path";
import type { Options } from "../config/options";

/** The command that starts the relay as it runs now, for the user to paste into a terminal. */
export function startCommand(cliFile: string, options: Options, platform = process.platform): string {
	const quote = (path: string) => {
		if (platform === "win32") return `"${path}"`;
		return /^[\w./@+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
	};
	const words = ["node", quote(cliFile)];
	if (options.port !== undefined) words.push("--port", options.port);
	if (options.env !== undefined) words.push("--env", quote(resolve(options.env)));
	if (options["plugins-dir"] !== undefined) words.push("--plugins-dir", quote(resolve(options["plugins-dir"])));
	return words.join(" ");
}
