import { partsNear } from "./queries";
import { gapBetween, sizeOf, toBlock, toShape, type Bounds } from "./shape";
import { toSolid } from "./solid";

/** The room that a player needs on each side of a door. */
const CLEARANCE = 4;
/** A lower part is a door's knob or mat. */
const MIN_DOOR_HEIGHT = 4;

/** Only its English name tells a door from a wall. */
function isDoor(part: BasePart): boolean {
	const words = part.Name.gsub("(%l)(%u)", "%1 %2")[0].lower();
	return (
		["door", "gate"].some((word) => words.find(`%f[%a]${word}%f[%A]`)[0] !== undefined) &&
		sizeOf(toSolid(part)).Y >= MIN_DOOR_HEIGHT
	);
}

/** A door that a box would stand in front of, if there is one. */
export function doorBlockedBy(bounds: Bounds, ignored: readonly Instance[]): BasePart | undefined {
	const block = toBlock(bounds);
	return partsNear(block, CLEARANCE, ignored).find((part) => {
		if (!isDoor(part)) return false;
		const { X, Y, Z } = part.Size;
		const thinnest = math.min(X, Y, Z);
		const through = Z === thinnest ? Vector3.zAxis : X === thinnest ? Vector3.xAxis : Vector3.yAxis;
		return gapBetween(block, toShape("block", part.CFrame, part.Size.add(through.mul(2 * CLEARANCE)))) < 0;
	});
}
