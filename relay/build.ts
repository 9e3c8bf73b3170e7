import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Tells one build from another of the same version. `scripts/build.mjs` writes it beside `cli.js`. */
export interface Build {
	/** A hash of the built files. */
	readonly id: string;
	/** When it was built, in ISO form. */
	readonly time: string;
}

export const BUILD_FILE = "build.json";

export function buildOf(cliFile: string): Build | undefined {
	const file = join(dirname(cliFile), BUILD_FILE);
	return existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as Build) : undefined;
}

/** How `other` stands to `own`. The first release has no `Build`, and is older than any that has. */
export function compareBuilds(other: Build | undefined, own: Build | undefined): "older" | "same" | "newer" {
	if (other?.id === own?.id) return "same";
	return (other?.time ?? "") > (own?.time ?? "") ? "newer" : "older";
}

export function describeBuild(build: Build | undefined): string {
	return build === undefined ? "an early build" : `build ${build.id} of ${build.time.slice(0, 10)}`;
}
