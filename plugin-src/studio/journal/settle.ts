import { isInPlace } from "../services";
import { createPacer } from "../walk";
import { isAt, isDerived, writeSlot, type Cell, type Side } from "./cell";

/** Objects return first and leave last, so that references and script text are written while they are in the place. */
function inSafeOrder(cells: readonly Cell[], side: Side): Cell[] {
	const moves = cells.filter((cell) => cell.kind === "parent");
	return [
		...moves.filter((cell) => cell[side] !== undefined),
		...cells.filter((cell) => cell.kind !== "parent" && !isDerived(cell)),
		...moves.filter((cell) => cell[side] === undefined),
	];
}

/**
 * Brings cells to one side, and says which would not go. It writes only what differs and goes round again while that
 * helps, because writes affect each other: a move can wait on another, and `Position` also sets `CFrame`. Yields.
 */
export function settle(cells: readonly Cell[], side: Side): string[] {
	const ordered = inSafeOrder(cells, side);
	const errors = new Map<Cell, string>();
	const pace = createPacer();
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
	const problems = astray
		.filter((cell) => cell.implied !== true)
		.map((cell) => `${cell.instance.Name}: ${errors.get(cell) ?? `${cell.name} did not change back.`}`);
	const leaving = ordered.filter((cell) => cell.kind === "parent" && cell[side] === undefined);
	for (const { instance, kind, [side]: parent } of ordered) {
		if (kind !== "parent" || parent === undefined || isInPlace(parent as Instance)) continue;
		if (leaving.some((cell) => instance.IsDescendantOf(cell.instance))) continue;
		problems.push(`${instance.Name} belongs in ${(parent as Instance).Name}, which is no longer in the place.`);
	}
	return problems;
}
