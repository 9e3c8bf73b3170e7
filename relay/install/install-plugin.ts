import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Pairing } from "../../plugin-src/protocol/wire";
import { messageOf } from "../user-error";
import { pair } from "./pair";

export const PLUGIN_FILE = "Studwright.rbxmx";

export interface Installation {
	/** The built, unpaired plugin. */
	readonly source: string;
	readonly folder: string | undefined;
	readonly pairing: Pairing;
}

/** Installs the paired plugin, and says what happened and what to do next. It never throws: the relay serves anyway. */
export function installPlugin({ source, folder, pairing }: Installation): string {
	if (folder === undefined) {
		return "Roblox Studio was not found, so the plugin is not installed. Install Studio (create.roblox.com) and start the relay again, or name Studio's plugins folder with --plugins-dir.";
	}
	if (!existsSync(source)) {
		return `The plugin is not installed, because ${source} is missing. Run "npm run build" and start the relay again.`;
	}
	const file = join(folder, PLUGIN_FILE);
	try {
		const paired = pair(readFileSync(source, "utf8"), pairing);
		if (existsSync(file) && readFileSync(file, "utf8") === paired) return `The plugin at ${file} is up to date.`;
		mkdirSync(folder, { recursive: true });
		writeAtomically(file, paired);
		return `Installed the plugin at ${file}. Start or restart Studio, then press Studwright on the Plugins tab.`;
	} catch (error) {
		return `The plugin could not be installed at ${file} (${messageOf(error)}). Put that right, or name another folder with --plugins-dir, and start the relay again.`;
	}
}

/** Studio may load the file at any moment, and must never see half of it. */
function writeAtomically(file: string, text: string): void {
	const draft = `${file}.${process.pid}.tmp`;
	try {
		writeFileSync(draft, text, { mode: 0o600 });
		renameSync(draft, file);
	} finally {
		rmSync(draft, { force: true });
	}
}
