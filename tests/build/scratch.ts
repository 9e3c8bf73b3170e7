import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { findLune } from "../../scripts/lune.mjs";

/** A temporary folder with these files, removed when the test ends. An object is written as JSON. */
export function scratchFolder(files: Record<string, string | object> = {}): string {
	const folder = mkdtempSync(join(tmpdir(), "studwright-build-"));
	onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
	for (const [name, contents] of Object.entries(files)) {
		mkdirSync(dirname(join(folder, name)), { recursive: true });
		writeFileSync(join(folder, name), typeof contents === "string" ? contents : JSON.stringify(contents));
	}
	return folder;
}

/** Runs one of this folder's Luau scripts and parses what it prints. */
export async function runLuau(script: string, ...args: string[]) {
	const command = ["run", join(import.meta.dirname, script), ...args];
	return JSON.parse(execFileSync(await findLune(), command, { encoding: "utf8", maxBuffer: 2 ** 28 }));
}
