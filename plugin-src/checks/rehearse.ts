import { PlaceView } from "../analysis/place-view";
import { createPacer } from "../std/pacer";
import { quietly } from "../std/result";
import { isScript } from "../studio/place/script-text";
import { faultsOf } from "./faults";

/**
 * Checks new scripts in the background while the model goes on writing, and drops the result, since the place is not
 * finished. Most of a first check is spent on asking Studio about classes, and those answers are kept.
 */
export function rehearseChecks(created: readonly Instance[]): void {
	task.delay(0, () => {
		const place = new PlaceView(createPacer());
		for (const target of created.filter(isScript)) quietly(() => faultsOf(target, place));
	});
}
