import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";

/**
 * Every file at or under a path, in a fixed order.
 * @param {string} path
 * @returns {string[]}
 */
export function listFiles(path) {
	if (!existsSync(path)) return [];
	if (!statSync(path).isDirectory()) return [path];
	return readdirSync(path)
		.sort()
		.flatMap((name) => listFiles(join(path, name)));
}

/**
 * A hash of the names and contents of these files and folders under `base`.
 * @param {string} base
 * @param {string[]} paths
 */
export function fingerprint(base, paths) {
	const hash = createHash("sha256");
	for (const file of paths.flatMap((path) => listFiles(join(base, path)))) {
		const bytes = readFileSync(file);
		hash.update(`${relative(base, file)}\0${bytes.length}\0`).update(bytes);
	}
	return hash.digest("hex");
}
