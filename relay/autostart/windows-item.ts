import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { LoginCommand, LoginItemFactory } from "./login-item";

const RUN_KEY = "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Run";
const VALUE_NAME = "Studwright";

function launcherOf(cli: string): string {
	return join(dirname(dirname(cli)), "login.js");
}

/** Windows Script Host reads a script in the system's code page, so anything but ASCII is escaped. */
function toLiteral(text: string): string {
	return JSON.stringify(text).replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * `node.exe` would open a console window, so Windows Script Host starts it hidden. This is JScript, since VBScript is
 * being withdrawn. `Run` expands variables in its command, so the paths go in as variables, where a % stays a %.
 */
function launcherText({ node, cli }: LoginCommand): string {
	return [
		"// Starts Studwright's relay with no window. `studwright autostart --remove` turns this off.",
		'var shell = new ActiveXObject("WScript.Shell");',
		'var variables = shell.Environment("Process");',
		`variables.Item("LOGIN_NODE") = ${toLiteral(node)};`,
		`variables.Item("LOGIN_CLI") = ${toLiteral(cli)};`,
		`shell.Run('"%LOGIN_NODE%" "%LOGIN_CLI%" login', 0, false);`,
		"",
	].join("\r\n");
}

/** A value under the user's own Run key. Task Manager lists it among the startup apps. */
export const runKeyValue: LoginItemFactory = ({ environment = {} }) => {
	const system = join(environment.SystemRoot ?? "C:\\Windows", "System32");
	const reg = (verb: string, ...more: string[]) =>
		spawnSync(join(system, "reg.exe"), [verb, RUN_KEY, "/v", VALUE_NAME, ...more], {
			encoding: "utf8",
			windowsHide: true,
		});
	const change = (verb: string, ...more: string[]) => {
		const { status, stderr, error } = reg(verb, ...more, "/f");
		if (status !== 0) throw error ?? new Error(stderr.trim());
	};
	const exists = () => reg("query").status === 0;
	return {
		location: `${RUN_KEY}\\${VALUE_NAME}`,
		write(command) {
			const launcher = launcherOf(command.cli);
			writeFileSync(launcher, launcherText(command));
			change("add", "/t", "REG_SZ", "/d", `"${join(system, "wscript.exe")}" //B //E:JScript "${launcher}"`);
		},
		// `reg.exe` prints in the console's code page, which cannot be compared with a path that has accents.
		runs: (cli) => existsSync(launcherOf(cli)) && exists(),
		remove() {
			const existed = exists();
			if (existed) change("delete");
			return existed;
		},
	};
};
