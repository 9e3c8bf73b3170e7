import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { thisComputer, type Computer } from "./computer";

/** Studio's folder for local plugins, which may not exist yet. There is none where Studio is not installed. */
export function findPluginsFolder(computer: Computer = thisComputer()): string | undefined {
	const roblox = findRobloxFolder(computer);
	return roblox === undefined ? undefined : join(roblox, "Plugins");
}

function findRobloxFolder(computer: Computer): string | undefined {
	const { platform, home, environment = {}, windowsDrive } = computer;
	if (platform === "win32") return robloxIn(environment.LOCALAPPDATA || join(home, "AppData", "Local"));
	if (platform === "darwin") {
		const roblox = join(home, "Documents", "Roblox");
		const evidence = [roblox, "/Applications/RobloxStudio.app", join(home, "Applications", "RobloxStudio.app")];
		return evidence.some((path) => existsSync(path)) ? roblox : undefined;
	}
	return windowsDrive === undefined ? underVinegar(computer) : underWsl(windowsDrive, computer);
}

function underWsl(drive: string, { environment }: Computer): string | undefined {
	const run = (program: string, args: string[], encoding: BufferEncoding) => {
		const { status, stdout } = spawnSync(program, args, { env: environment, encoding, timeout: 10_000 });
		return status === 0 ? stdout : undefined;
	};
	// Without /u the output is in the console's code page. `set` is used because `echo` would treat an & in the path as a
	// command separator.
	const cmdArgs = ["/d", "/u", "/c", "set", "LOCALAPPDATA"];
	const output =
		run("cmd.exe", cmdArgs, "utf16le") ?? run(join(drive, "Windows", "System32", "cmd.exe"), cmdArgs, "utf16le");
	const windowsPath = /LOCALAPPDATA=(.+)/i.exec(output ?? "")?.[1];
	const localAppData = windowsPath && run("wslpath", ["-u", windowsPath], "utf8")?.trim();
	if (localAppData) return robloxIn(localAppData);
	// The plugin holds the pairing secret, so with several user profiles it is not safe to guess.
	const found = robloxInProfiles(join(drive, "Users"));
	return found.length === 1 ? found[0] : undefined;
}

/** Vinegar runs Studio in a Wine prefix, as a Flatpak or not. Of several, the one last used wins. */
function underVinegar({ home, environment = {} }: Computer): string | undefined {
	const flatpak = join(home, ".var", "app", "org.vinegarhq.Vinegar", "data");
	return [flatpak, environment.XDG_DATA_HOME || join(home, ".local", "share")]
		.flatMap((data) => robloxInProfiles(join(data, "vinegar", "prefixes", "studio", "drive_c", "users")))
		.sort((first, second) => statSync(second).mtimeMs - statSync(first).mtimeMs)[0];
}

function robloxInProfiles(users: string): string[] {
	try {
		return readdirSync(users).flatMap((name) => robloxIn(join(users, name, "AppData", "Local")) ?? []);
	} catch {
		return [];
	}
}

function robloxIn(localAppData: string): string | undefined {
	const roblox = join(localAppData, "Roblox");
	return existsSync(roblox) ? roblox : undefined;
}
