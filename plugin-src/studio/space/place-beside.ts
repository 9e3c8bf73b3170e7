// The offset that puts an object beside another, or in a row along it.
import { fail, ok, type Result } from "../../std/result";
import { doorBlockedBy } from "./doorways";
import { groundAt } from "./ground";
import { boundsAt, footOf, noRoom, obstacleAt, SPACING, type Anchor, type Mover } from "./mover";
import { onTopAt } from "./place-on";
import { castAt, castRay } from "./queries";
import { boundsAround, edgeOf, widthOf } from "./shape";
import type { Solid } from "./solid";
import { stretchesOf } from "./strips";

/** Surfaces within this many studs of each other are level. */
const LEVEL = 0.3;
/** Ground that is further above or below an object's foot is not beside it. */
const MAX_STEP = 4;

/** The height of the anchor's foot, `distance` along a level direction. It changes along a road that climbs. */
function undersideAt(solids: readonly Solid[], direction: Vector3, distance: number): number {
	const { part, form, centre, low, high } = solids.reduce((lowest, solid) =>
		solid.low.Y < lowest.low.Y ? solid : lowest,
	);
	const { X, Z } = centre.add(direction.mul(distance - centre.Dot(direction)));
	const hit =
		form === "block" ? castAt(part, new Vector3(X, low.Y - 1, Z), Vector3.yAxis.mul(high.Y - low.Y + 1)) : undefined;
	return hit?.Position.Y ?? low.Y;
}

/** One spot next to a strip's solids: `gap` from them towards `side`, and `aside` from their middle. */
function nextTo(mover: Mover, solids: readonly Solid[], side: Vector3, gap: number, aside: number): Vector3 {
	const sideways = Vector3.yAxis.Cross(side);
	const middleOf = (all: readonly Solid[]) => edgeOf(all, sideways) - widthOf(all, sideways) / 2;
	const out = edgeOf(solids, side) + edgeOf(mover.solids, side.mul(-1)) + gap;
	const up = undersideAt(solids, sideways, middleOf(solids) + aside) - boundsAround(mover.solids).low.Y;
	return side
		.mul(out)
		.add(sideways.mul(middleOf(solids) - middleOf(mover.solids) + aside))
		.add(Vector3.yAxis.mul(up));
}

/** The surface that the anchor itself stands on, if it reaches this far, or else the ground. */
function footingAt(mover: Mover, anchor: Anchor, point: Vector3): RaycastResult | undefined {
	const ignored = [...mover.ignored, anchor.object];
	const level = castRay(point.add(Vector3.yAxis.mul(LEVEL)), Vector3.yAxis.mul(-2 * LEVEL), ignored);
	const ground = groundAt(point.X, point.Z, point.Y, ignored);
	const hit = level !== undefined && (ground === undefined || ground.Position.Y < level.Position.Y) ? level : ground;
	return hit !== undefined && math.abs(hit.Position.Y - point.Y) <= MAX_STEP && !hit.Instance.IsA("SpawnLocation")
		? hit
		: undefined;
}

/** A door that the spot would block. The anchor's own do not count, since a spot by those is what was asked for. */
function doorAt(mover: Mover, anchor: Anchor, offset: Vector3): BasePart | undefined {
	return doorBlockedBy(boundsAt(mover, offset), [...mover.ignored, anchor.object]);
}

/** The first of these spots that is free and has ground. `isInAir` if none has, as beside a platform. */
function firstFree(
	mover: Mover,
	anchor: Anchor,
	offsets: readonly Vector3[],
	where: string,
): Result<{ offset: Vector3; isInAir: boolean }> {
	const foot = footOf(mover);
	let obstacle: BasePart | undefined;
	let inAir: Vector3 | undefined;
	for (const level of offsets) {
		const hit = footingAt(mover, anchor, foot.add(level));
		const offset = hit?.Position.sub(foot) ?? level;
		const found =
			obstacleAt(mover, offset, hit === undefined ? [anchor.object] : [anchor.object, hit.Instance]) ??
			doorAt(mover, anchor, offset);
		if (found === undefined && hit !== undefined) return ok({ offset, isInAir: false });
		if (found === undefined) inAir ??= offset;
		obstacle ??= found;
	}
	return inAir === undefined
		? noRoom(mover, `${where} ${anchor.object.Name}`, obstacle)
		: ok({ offset: inAir, isInAir: true });
}

/** Of a wall, only the long faces are meant, and first the one that has the same floor. */
function sidesToTry(mover: Mover, anchor: Anchor, sides: readonly Vector3[], gap: number): readonly Vector3[] {
	const faces = sides.filter(
		(side) => widthOf(anchor.solids, Vector3.yAxis.Cross(side)) >= 3 * widthOf(anchor.solids, side),
	);
	const isLevel = (side: Vector3) => {
		const point = footOf(mover).add(nextTo(mover, anchor.solids, side, gap, 0));
		return math.abs((footingAt(mover, anchor, point)?.Position.Y ?? math.huge) - point.Y) <= LEVEL;
	};
	const chosen = faces.isEmpty() ? sides : faces;
	return [...chosen.filter(isLevel), ...chosen.filter((side) => !isLevel(side))];
}

/** On the first of `sides` that has room. Several fill the sides, and then stand further out. */
export function beside(mover: Mover, anchor: Anchor, sides: readonly Vector3[], gap: number): Result<Vector3> {
	const offsets: Vector3[] = [];
	const inOrder = sidesToTry(mover, anchor, sides, gap);
	for (const ring of $range(0, 2)) {
		for (const step of [0, 1, -1, 2, -2, 3, -3]) {
			for (const side of inOrder) {
				mover.pace();
				const sideways = Vector3.yAxis.Cross(side);
				const pitch = widthOf(mover.solids, sideways) + math.max(gap, SPACING);
				if (math.abs(step) * pitch > widthOf(anchor.solids, sideways) / 2 + pitch) continue;
				const further = ring * (widthOf(mover.solids, side) + math.max(gap, SPACING));
				offsets.push(nextTo(mover, anchor.solids, side, gap + further, step * pitch));
			}
		}
	}
	const found = firstFree(mover, anchor, offsets, "beside");
	return found.ok ? ok(found.value.offset) : found;
}

/** Evenly from end to end. `side` is a direction, both sides in pairs, the top, or whichever side has room. */
export function along(
	mover: Mover,
	anchor: Anchor,
	side: Vector3 | "both" | "top" | undefined,
	gap: number,
): Result<Vector3> {
	const stretches = stretchesOf(anchor.solids);
	const perStop = side === "both" ? 2 : 1;
	const stops = math.ceil(mover.count / perStop);
	const pitch = stretches.reduce((sum, { length }) => sum + length, 0) / stops;
	let distance = (math.floor(mover.index / perStop) + 0.5) * pitch;
	let index = 0;
	while (index < stretches.size() - 1 && distance > stretches[index].length) distance -= stretches[index++].length;
	const strip = stretches[index];
	const spot = strip.centre.add(strip.along.mul(distance - strip.length / 2));
	const onTopOf = ({ X, Z }: Vector3) => {
		const offset = onTopAt(mover, anchor, { x: X, z: Z });
		const obstacle = offset.ok ? obstacleAt(mover, offset.value, [anchor.object]) : undefined;
		return obstacle === undefined ? offset : noRoom(mover, `along ${anchor.object.Name}`, obstacle);
	};
	if (side === "top") return onTopOf(spot);
	const facing = typeIs(side, "Vector3") ? side.Dot(strip.across) : 0;
	if (typeIs(side, "Vector3") && math.abs(facing) < 0.1 && stretches.size() === 1)
		return fail(`That side is one of the ends of ${anchor.object.Name}. Name a long side, or both.`);
	const signs =
		side === undefined ? [1, -1] : side === "both" ? [mover.index % 2 === 0 ? 1 : -1] : [facing < 0 ? -1 : 1];
	const offsets: Vector3[] = [];
	for (const sign of signs) {
		const outwards = strip.across.mul(sign);
		const aside = spot.sub(strip.centre).Dot(Vector3.yAxis.Cross(outwards));
		// A spot that is taken gives way to one a little further along.
		for (const nudge of [0, 0.2, -0.2, 0.4, -0.4])
			offsets.push(nextTo(mover, strip.solids, outwards, gap, aside + nudge * pitch));
	}
	// Where a road bends, the other stretches are in the way.
	const own = stretches.size() === 1 ? anchor : { object: strip.solids[0].part, solids: strip.solids };
	const found = firstFree(mover, own, offsets, "along");
	if (!found.ok || !found.value.isInAir) return found.ok ? ok(found.value.offset) : found;
	// A bridge has no ground beside it, so things stand on its edge.
	const inset = math.max(strip.width - widthOf(mover.solids, strip.across), 0) / 2;
	return onTopOf(spot.add(strip.across.mul(signs[0] * inset)));
}
