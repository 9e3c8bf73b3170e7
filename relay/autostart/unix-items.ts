import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { escapeXml } from "../install/pair";
import type { LoginCommand, LoginItem, LoginItemFactory } from "./login-item";

const LAUNCHD_LABEL = "studwright.relay";

/** `quote` gives a path as the file's format has it. */
function fileItem(
	file: string,
	quote: (path: string) => string,
	print: (command: LoginCommand) => string[],
): LoginItem {
	return {
		location: file,
		write({ node, cli }) {
			mkdirSync(dirname(file), { recursive: true });
			writeFileSync(file, `${print({ node: quote(node), cli: quote(cli) }).join("\n")}\n`, { mode: 0o644 });
		},
		runs: (cli) => existsSync(file) && readFileSync(file, "utf8").includes(quote(cli)),
		remove() {
			const existed = existsSync(file);
			rmSync(file, { force: true });
			return existed;
		},
	};
}

/** launchd loads a user's agents at login. The command ends once the relay serves, and must not take it along. */
export const launchAgent: LoginItemFactory = ({ home }) =>
	fileItem(
		join(home, "Library", "LaunchAgents", `${LAUNCHD_LABEL}.plist`),
		(path) => `<string>${escapeXml(path)}</string>`,
		({ node, cli }) => [
			'<?xml version="1.0" encoding="UTF-8"?>',
			'<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">',
			'<plist version="1.0">',
			"<dict>",
			`\t<key>Label</key><string>${LAUNCHD_LABEL}</string>`,
			`\t<key>ProgramArguments</key><array>${node}${cli}<string>login</string></array>`,
			"\t<key>RunAtLoad</key><true/>",
			"\t<key>AbandonProcessGroup</key><true/>",
			"</dict>",
			"</plist>",
		],
	);

/** The Desktop Entry Specification escapes an argument of `Exec` twice: within its quotes, and then as a string. */
function execArgument(path: string): string {
	return `"${path.replace(/["`$\\]/g, "\\$&")}"`.replaceAll("\\", "\\\\").replaceAll("%", "%%").replaceAll("\n", "\\n");
}

/** Linux desktops follow the Desktop Application Autostart Specification. */
export const desktopEntry: LoginItemFactory = ({ home, environment = {} }) =>
	fileItem(
		join(environment.XDG_CONFIG_HOME || join(home, ".config"), "autostart", "studwright.desktop"),
		execArgument,
		({ node, cli }) => [
			"[Desktop Entry]",
			"Type=Application",
			"Name=Studwright",
			"Comment=Starts the relay for the Roblox Studio plugin",
			`Exec=${node} ${cli} login`,
			"Terminal=false",
		],
	);
