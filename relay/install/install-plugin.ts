import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Pairing } from "../../plugin-src/protocol/wire";
import type { Invocation } from "../config/invocation";
import { writeAtomically } from "../config/write-file";
import { messageOf } from "../user-error";
import { consistsOf, pair } from "./pair";
import { findPluginsFolder } from "./plugins-folder";

export const PLUGIN_FILE = "Studwright.rbxmx";

export const STUDIO_NOT_FOUND =
	"Roblox Studio was not found. Install it (create.roblox.com) and open it once, or name its plugins folder with --plugins-dir.";

export interface Installation {
	/** The built, unpaired plugin. */
	readonly source: string;
	readonly file: string | undefined;
	readonly pairing: Pairing;
}

export function builtPlugin({ cliFile }: Invocation): string {
	return join(dirname(cliFile), PLUGIN_FILE);
}

/** Where Studio loads the plugin from, whether or not it is there yet. */
export function installedPlugin({ options, cwd }: Invocation): string | undefined {
	const folder = options["plugins-dir"] ?? findPluginsFolder();
	return folder === undefined ? undefined : resolve(cwd, folder, PLUGIN_FILE);
}

/** Installs the paired plugin, and says what happened and what to do next. It never throws: the relay serves anyway. */
export function installPlugin({ source, file, pairing }: Installation): { ok: boolean; message: string } {
	if (file === undefined) return { ok: false, message: `The plugin is not installed. ${STUDIO_NOT_FOUND}` };
	if (!existsSync(source)) {
		return { ok: false, message: `The plugin is not installed, because ${source} is missing. Run "npm run build".` };
	}
	try {
		const paired = pair(readFileSync(source), pairing);
		const isNew = !existsSync(file);
		if (!isNew && consistsOf(file, paired)) return { ok: true, message: `The plugin at ${file} is up to date.` };
		mkdirSync(dirname(file), { recursive: true });
		writeAtomically(file, paired);
		const message = isNew
			? `Installed the plugin at ${file}. Start or restart Studio, then press Studwright on the Plugins tab.`
			: `Updated the plugin at ${file}. If it is open, restart Studio to load the new one.`;
		return { ok: true, message };
	} catch (error) {
		const message = `The plugin could not be installed at ${file} (${messageOf(error)}). Put that right, or name another folder with --plugins-dir.`;
		return { ok: false, message };
	}
}
