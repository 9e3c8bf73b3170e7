import { existsSync, readFileSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { DEFAULT_PORT } from "../../plugin-src/protocol/limits";
import type { Invocation } from "../config/invocation";
import { settingsInEffect, type Settings } from "../config/settings";

type Program = Pick<Invocation, "cliFile" | "environment">;

/** A command that runs this copy of Studwright from any folder, for the user to paste into a terminal. */
export function commandLine(program: Program, args: readonly string[], platform = process.platform): string {
	const quote = (word: string) => {
		if (/^[\w./:+=-]+$/.test(word)) return word;
		return platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
	};
	return [...programWords(program, platform), ...args].map(quote).join(" ");
}

/** The command that starts the relay again with the same port, settings and plugin. */
export function startCommand(invocation: Invocation, settings: Settings, port: number): string {
	const args = ["--background"];
	const folder = invocation.options["plugins-dir"];
	const isPortSet = settingsInEffect(settings).STUDWRIGHT_PORT !== undefined;
	if (port !== DEFAULT_PORT || isPortSet) args.push("--port", String(port));
	if (invocation.envFile !== undefined || Object.keys(settings.project).length > 0) {
		args.push("--env", settings.projectFile);
	}
	if (folder !== undefined) args.push("--plugins-dir", resolve(invocation.cwd, folder));
	return commandLine(invocation, args);
}

function programWords(program: Program, platform: NodeJS.Platform): string[] {
	// For a bare name, PowerShell picks npm's .ps1 script, and then refuses to run it.
	const suffix = platform === "win32" ? ".cmd" : "";
	const source = npxSource(program.cliFile);
	if (source === undefined) return isOnPath(program) ? [`studwright${suffix}`] : ["node", program.cliFile];
	// From 12, npm refuses a package from git or from a web address unless it is allowed.
	const allowance = source.startsWith("file:")
		? []
		: [/^https?:.*\.(tgz|gz)$/.test(source) ? "--allow-remote=all" : "--allow-git=all"];
	return [`npx${suffix}`, "--yes", ...allowance, source];
}

/**
 * The package specifier that npx installed this copy from, if npx did. The copy's own path would not last: npx keeps it
 * in `_npx/<hash>/node_modules`, which it may clear.
 */
function npxSource(cliFile: string): string | undefined {
	const folder = resolve(cliFile, "../../../..");
	if (basename(dirname(folder)) !== "_npx") return undefined;
	try {
		const manifest = readFileSync(join(folder, "package.json"), "utf8");
		const source = (JSON.parse(manifest) as { dependencies: { studwright: string } }).dependencies.studwright;
		if (!source.startsWith("file:")) return source.includes(":") ? source : undefined;
		const tarball = resolve(folder, source.slice("file:".length));
		return existsSync(tarball) ? `file:${tarball}` : undefined;
	} catch {
		return undefined;
	}
}

/** A global install is a link on PATH or, on Windows, a batch file beside `node_modules`. */
function isOnPath({ cliFile, environment }: Program): boolean {
	// npm puts `node_modules/.bin` on PATH only while it runs a script, so those folders do not count.
	const folders = (environment.PATH ?? "").split(delimiter).filter((folder) => folder && basename(folder) !== ".bin");
	return folders.some((folder) => {
		const isBatch = existsSync(join(folder, "studwright.cmd"));
		const target = join(folder, isBatch ? "node_modules/studwright/dist/cli.js" : "studwright");
		return existsSync(target) && realpathSync(target) === cliFile;
	});
}
