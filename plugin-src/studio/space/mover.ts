// What the ways of placing an object share.
import type { Pacer } from "../../std/pacer";
import { fail, type Result } from "../../std/result";
import { obstacleIn } from "./ground";
import { bottomOf, boundsAround, sizeOf, type Bounds } from "./shape";
import type { Solid } from "./solid";
import { printPoint } from "./studs";

/** Between things that are placed in a row. */
export const SPACING = 0.25;

/** One object to place, as it is now. */
export interface Mover {
	readonly name: string;
	readonly solids: readonly Solid[];
	/** It is number `index`, from 0, of `count` that are placed in one step. */
	readonly index: number;
	readonly count: number;
	/** What is no obstacle and no ground: itself, and those that have yet to be placed. */
	readonly ignored: readonly Instance[];
	readonly pace: Pacer;
}

/** What it is placed by. */
export interface Anchor {
	readonly object: Instance;
	readonly solids: readonly Solid[];
}

/** The middle of a mover's lowest parts. A tree stands by its trunk, and not by its crown. */
export function footOf({ solids }: Mover): Vector3 {
	const bottom = boundsAround(solids).low.Y;
	return bottomOf(boundsAround(solids.filter(({ low }) => low.Y < bottom + 0.5)));
}

/** A mover's bounds at an offset from where it is. */
export function boundsAt({ solids }: Mover, offset: Vector3): Bounds {
	const { low, high } = boundsAround(solids);
	return { low: low.add(offset), high: high.add(offset) };
}

/** What is in the way of a mover at an offset from where it is, if anything is. */
export function obstacleAt(mover: Mover, offset: Vector3, ignored: readonly Instance[]): BasePart | undefined {
	mover.pace();
	return obstacleIn(boundsAt(mover, offset), [...mover.ignored, ...ignored]);
}

export function noRoom(mover: Mover, where: string, obstacle: BasePart | undefined): Result<never> {
	const size = printPoint(sizeOf(boundsAround(mover.solids)));
	const which = mover.count > 1 ? ` (number ${mover.index + 1} of ${mover.count})` : "";
	const cause = obstacle === undefined ? "" : ` ${obstacle.GetFullName()} is in the way.`;
	return fail(`There is no room ${where} for ${mover.name}${which}, whose size is ${size}.${cause}`);
}
