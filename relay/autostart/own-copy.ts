// What starts at login is a copy of the build in the user's folder, since npm's cache and a checkout come and go.
import { copyFileSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { BUILD_FILE } from "../build";

export function copyFolder(home: string): string {
	return join(home, "app");
}

export function copiedCli(home: string): string {
	return join(copyFolder(home), "dist", "cli.js");
}

export function homeOfCopy(cliFile: string): string {
	return resolve(cliFile, "../../..");
}

export function copyBuild(cliFile: string, home: string): void {
	const [from, to] = [dirname(cliFile), dirname(copiedCli(home))];
	mkdirSync(to, { recursive: true });
	writeFileSync(join(copyFolder(home), "package.json"), '{ "type": "module" }\n');
	// The file that names the build goes last, so that a copy which was cut short is made again.
	for (const name of [...readdirSync(from).filter((each) => each !== BUILD_FILE), BUILD_FILE]) {
		const tempFile = join(to, `${name}.${process.pid}.tmp`);
		copyFileSync(join(from, name), tempFile);
		renameSync(tempFile, join(to, name));
	}
}

export function removeCopy(home: string): void {
	rmSync(copyFolder(home), { recursive: true, force: true });
}
