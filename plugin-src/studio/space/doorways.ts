import { partsNear } from "./queries";
import { gapBetween, sizeOf, toBlock, toShape, type Bounds, type Shape } from "./shape";
import { toSolid } from "./solid";

/** The room that a player needs on each side of a door. */
export const DOOR_CLEARANCE = 4;
/** A lower part is a door's knob or mat. */
const MIN_DOOR_HEIGHT = 4;

/** Only its English name tells a door from a wall. */
export function isDoor(part: BasePart): boolean {
	const words = part.Name.gsub("(%l)(%u)", "%1 %2")[0].lower();
	return (
		["door", "gate"].some((word) => words.find(`%f[%a]${word}%f[%A]`)[0] !== undefined) &&
		sizeOf(toSolid(part)).Y >= MIN_DOOR_HEIGHT
	);
}

/** The door itself, and the way to it from either side. */
export function wayThrough({ CFrame: frame, Size: size }: BasePart): Shape {
	const thinnest = math.min(size.X, size.Y, size.Z);
	const through = size.Z === thinnest ? Vector3.zAxis : size.X === thinnest ? Vector3.xAxis : Vector3.yAxis;
	return toShape("block", frame, size.add(through.mul(2 * DOOR_CLEARANCE)));
}

/** A door that a box would stand in front of, if there is one. */
export function doorBlockedBy(bounds: Bounds, ignored: readonly Instance[]): BasePart | undefined {
	const block = toBlock(bounds);
	return partsNear(block, DOOR_CLEARANCE, ignored).find(
		(part) => isDoor(part) && gapBetween(block, wayThrough(part)) < 0,
	);
}
