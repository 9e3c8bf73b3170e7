import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export interface Computer {
	readonly platform: NodeJS.Platform;
	readonly home: string;
	readonly localAppData?: string;
}

/** Studio's folder for local plugins, which may not exist yet. There is none where Studio is not installed. */
export function findPluginsFolder({ platform, home, localAppData }: Computer = thisComputer()): string | undefined {
	if (platform === "win32") {
		const roblox = join(localAppData || join(home, "AppData", "Local"), "Roblox");
		return existsSync(roblox) ? join(roblox, "Plugins") : undefined;
	}
	if (platform === "darwin") {
		const roblox = join(home, "Documents", "Roblox");
		const signs = [roblox, "/Applications/RobloxStudio.app", join(home, "Applications", "RobloxStudio.app")];
		return signs.some((path) => existsSync(path)) ? join(roblox, "Plugins") : undefined;
	}
	return undefined;
}

function thisComputer(): Computer {
	return { platform: process.platform, home: homedir(), localAppData: process.env.LOCALAPPDATA };
}
