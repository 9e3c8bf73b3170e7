import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./run.mjs";

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function readPackages(lockFile) {
	return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, "utf8")).packages : {};
}

function isInstalled() {
	// npm records what it has installed in a hidden lock file.
	const installed = readPackages(join(root, "node_modules", ".package-lock.json"));
	return Object.entries(readPackages(join(root, "package-lock.json"))).every(
		([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
	);
}

/** Installs the locked npm packages, unless they are all there. */
export async function installPackages() {
	if (isInstalled()) return;
	console.error("Installing packages...");
	const args = ["ci", "--include=dev", "--no-audit", "--no-fund"];
	// On Windows `npm` is a batch file, which only a shell can start.
	const npm = process.env.npm_execpath;
	if (npm?.endsWith("npm-cli.js")) await run(process.execPath, [npm, ...args]);
	else await run(`npm ${args.join(" ")}`, [], { shell: true });
}
