// Stands in for `relay/providers/load-libraries.ts` in the built relay. It reads the libraries' file at the start and
// compiles it on first use, so that a running relay survives its folder being moved, rebuilt or cleared from a cache.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";

// The bundle is CommonJS, where this is its own folder.
const filename = join(__dirname, "libraries.cjs");
/** @type {Buffer | undefined} */
let source = readFileSync(filename);
const libraries = { exports: {} };

export async function loadLibraries() {
	if (source !== undefined) {
		const run = compileFunction(source.toString(), ["module", "exports", "require"], { filename });
		run(libraries, libraries.exports, createRequire(filename));
		source = undefined;
	}
	return libraries.exports;
}
