// The `positions` of `clone_object`: one copy for each.
import type { Json } from "../../protocol/declaration";
import { createPacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { onGround } from "../../studio/space/place-on";
import { bottomOf } from "../../studio/space/shape";
import { boundsOf, outlineOf, partsIn } from "../../studio/space/solid";
import { toSpot, type Spot } from "../../studio/space/spot";
import { asList, convertAll } from "../../studio/values/json-shapes";
import { unquoted } from "../../studio/values/unquoted";
import { moveNew } from "./place";

/** A list of spots, or a single one. */
export function readSpots(given: Json): Result<Spot[]> {
	const json = unquoted(given);
	const single = toSpot(json);
	const spots = single === undefined ? convertAll(asList(json), toSpot) : [single];
	return spots === undefined || spots.isEmpty()
		? fail("positions takes [[x,y,z],...], or [[x,z],...] for the ground, within a million studs of the origin.")
		: ok(spots);
}

/** Puts a new copy's pivot at a spot that has a height, and stands it on the ground at one that has none. Yields. */
export function moveToSpot(copy: Instance, { x, z, height }: Spot): Result<void> {
	const pace = createPacer();
	const solids = outlineOf(partsIn([copy], pace), pace);
	if (solids.isEmpty()) return fail("positions moves only parts, and what has parts in it.");
	if (height !== undefined) {
		const from = copy.IsA("PVInstance") ? copy.GetPivot().Position : bottomOf(boundsOf([copy], pace)!);
		return moveNew(copy, new Vector3(x, height, z).sub(from));
	}
	const offset = onGround({ name: copy.Name, solids, index: 0, count: 1, ignored: [copy], pace }, { x, z });
	return offset.ok ? moveNew(copy, offset.value) : offset;
}
