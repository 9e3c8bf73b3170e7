// Things that have been put in the way to a door. That may be meant, as a barricade is, so it is never certain.
import { DOOR_CLEARANCE, isDoor, wayThrough } from "../../studio/space/doorways";
import { gapBetween } from "../../studio/space/shape";
import type { Solid } from "../../studio/space/solid";
import { BODY } from "./body";
import type { SpaceFault } from "./rules";
import { TOUCH, type Scene } from "./scene";
import type { Subjects } from "./subjects";

/** A door that is checked too came with its frame and its furniture. What touches a door is its lock or its sign. */
function blocks(solid: Solid, door: Solid, scene: Scene): boolean {
	return (
		!scene.isChecked(door) &&
		solid.high.Y > door.low.Y + BODY.step &&
		solid.low.Y < door.low.Y + BODY.height &&
		isDoor(door.part) &&
		gapBetween(solid, door) > TOUCH &&
		gapBetween(solid, wayThrough(door.part)) < -TOUCH
	);
}

/** Yields. */
export function findBlockedDoors(scene: Scene, subjects: Subjects): SpaceFault[] {
	return scene.solids.mapFiltered((solid): SpaceFault | undefined => {
		scene.pace();
		if (!solid.collides || !solid.isVisible) return undefined;
		const door = scene.near(solid, DOOR_CLEARANCE).find((other) => blocks(solid, other, scene));
		if (door === undefined) return undefined;
		const owner = subjects.ownerOf(solid.part);
		const whole = scene.solids.filter(({ part }) => subjects.ownerOf(part) === owner);
		const solids = subjects.nameFor(whole) === owner ? whole : [solid];
		const target = subjects.nameFor(solids);
		const message = `${target.Name} stands in front of ${door.part.GetFullName()}.`;
		const fix = `Move it to one side, or more than ${DOOR_CLEARANCE} studs from the door.`;
		return { rule: "blocked-door", target, solids, other: door.part, isCertain: false, message, fix };
	});
}
