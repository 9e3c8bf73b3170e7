import { createPacer, type Pacer } from "../../std/pacer";
import { isInPlace } from "../place/services";
import { isAt, isDerived, writeSlot, type Cell, type Side } from "./cell";
import { fastenWelds, isJointSwitch, isPartFrame, isPulledAway, loosenJoints } from "./loosen";

function isRemoval(cell: Cell, side: Side): boolean {
	return cell.kind === "parent" && cell[side] === undefined;
}

function topOf(instance: Instance): Instance {
	return instance.Parent === undefined ? instance : topOf(instance.Parent);
}

/** Objects return first and leave last, so that references and script text are written while they are in the place. */
function inSafeOrder(cells: readonly Cell[], side: Side): Cell[] {
	const moves = cells.filter((cell) => cell.kind === "parent");
	const values = cells.filter(
		(cell) => cell.kind !== "parent" && !isDerived(cell) && !isPartFrame(cell) && !isJointSwitch(cell),
	);
	return [
		// A Weld that returns must find its parts in position.
		...cells.filter(isPartFrame),
		...moves.filter((cell) => !isRemoval(cell, side)),
		...values.filter((cell) => cell.name !== "WorldPivot"),
		// A pivot that was never set follows the parts, and setting it would fix it in place.
		...values.filter((cell) => cell.name === "WorldPivot"),
		...moves.filter((cell) => isRemoval(cell, side)),
	];
}

/**
 * Writes only what differs and goes round again while that helps, because writes affect each other: a move can wait on
 * another, and `BrickColor` also sets `Color`. Gives the cells that would not go.
 */
function converge(ordered: Cell[], side: Side, errors: Map<Cell, string>, pace: Pacer): Cell[] {
	let astray = ordered;
	let fewest = math.huge;
	while (!astray.isEmpty() && astray.size() < fewest) {
		fewest = astray === ordered ? math.huge : astray.size();
		for (const cell of ordered) {
			pace();
			if (isAt(cell, side)) continue;
			const written = writeSlot(cell, cell[side]);
			if (!written.ok) errors.set(cell, written.error);
		}
		astray = ordered.filter((cell) => !isAt(cell, side));
	}
	return astray;
}

/** Brings cells to one side, and says which would not go. Yields. */
export function settle(cells: readonly Cell[], side: Side): string[] {
	const ordered = inSafeOrder(cells, side);
	const errors = new Map<Cell, string>();
	const pace = createPacer();
	const write = (): { astray: Cell[]; refitted: boolean } => {
		const switches = [...loosenJoints(cells, side, pace), ...cells.filter(isJointSwitch)];
		const stuck = converge(ordered, side, errors, pace);
		const refitted = fastenWelds(switches, side, pace);
		return { astray: [...stuck, ...converge(switches, side, errors, pace)], refitted };
	};
	const first = write();
	// A part that was pulled away and put back can be off in its last digits.
	const { astray } = first.refitted ? write() : first;
	const problems = astray
		.filter((cell) => cell.implied !== true)
		.map((cell) => `${cell.instance.Name}: ${errors.get(cell) ?? `${cell.name} did not change back.`}`);
	for (const cell of ordered) {
		if (isPartFrame(cell) && isPulledAway(cell, side) && !astray.includes(cell))
			problems.push(`${cell.instance.Name}: a joint holds it elsewhere.`);
	}
	const leaving = new Set(ordered.mapFiltered((cell) => (isRemoval(cell, side) ? cell.instance : undefined)));
	for (const { instance, kind, [side]: parent } of ordered) {
		if (kind !== "parent" || parent === undefined || isInPlace(parent as Instance)) continue;
		if (leaving.has(topOf(instance))) continue;
		problems.push(`${instance.Name} belongs in ${(parent as Instance).Name}, which is no longer in the place.`);
	}
	return problems;
}
