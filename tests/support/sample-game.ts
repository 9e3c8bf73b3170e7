import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { packProject } from "../../rojo/pack-project.ts";

const PROJECT = fileURLToPath(new URL("../../rojo/sample-game/default.project.json", import.meta.url));

/** Packs the sample game into a temporary place file, for a Studio's `place` option. Call `remove` when done. */
export function packSampleGame(): { place: string; remove(): void } {
	const folder = mkdtempSync(join(tmpdir(), "studwright-sample-"));
	const place = join(folder, "sample-game.rbxlx");
	packProject(PROJECT, place);
	return { place, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
