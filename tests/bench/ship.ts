import { openStudio } from "../studio/driver/studio.ts";
import { addScripts } from "../support/checkout-place.ts";
import { madeUpCode } from "../support/made-up-code.ts";
import { PLANTED_GAMES, shipRows } from "../support/planted-blockers.ts";
import { build } from "../plugin/checks/places.ts";
import { percentile, type Figure } from "./figure.ts";

const PACE = 'local pace = import("std/pacer").createPacer()';
const CHECK = `${PACE} import("checks/check-scripts").checkScripts(import("studio/place/place-index").allScripts(pace), pace)`;
const SHIP = `${PACE} import("actions/release/review").reviewRelease(pace)`;

/** In a new Studio, so that neither finds the other's caches. A game that saves and sells is among the lines. */
async function stretchesOf(work: string): Promise<number[]> {
	const studio = await openStudio({ start: false, realTime: true });
	try {
		await addScripts(studio, madeUpCode(100_000));
		await build(studio, PLANTED_GAMES[0]!.right);
		await studio.inPlugin('import("actions/release/review")');
		await studio.timeStretches();
		await studio.inPlugin(work);
		return (await studio.takeStretches()).milliseconds;
	} finally {
		await studio.close();
	}
}

async function plantedFigures(): Promise<Figure[]> {
	const studio = await openStudio({ start: false });
	const [found, missed, falsely]: [string[][], string[], string[]] = [[], [], []];
	try {
		for (const { name, right, faults } of PLANTED_GAMES) {
			const known = await shipRows(studio, right);
			falsely.push(...known.filter((row) => !row.startsWith("warning")));
			for (const fault of faults) {
				const rows = await shipRows(studio, fault.place);
				if (rows.length > known.length) found.push(rows.filter((row) => !row.startsWith("warning")));
				else missed.push(`\n    missed in ${name}: ${fault.name}`);
			}
		}
	} finally {
		await studio.close();
	}
	const total = found.length + missed.length;
	const detail = `${found.length} of ${total}, ${found.filter(({ length }) => length === 0).length} of them only as warnings${missed.join("")}`;
	return [
		{ what: "Planted blockers found", value: (100 * found.length) / total, unit: "%", atLeast: 90, detail },
		{ what: "Blockers in the right games", value: falsely.length, atMost: 0 },
	];
}

/** What `/ship` finds, and what it costs beside `/check`. */
export async function ship(): Promise<Figure[]> {
	const [check, review] = [await stretchesOf(CHECK), await stretchesOf(SHIP)];
	const sum = (stretches: number[]) => stretches.reduce((total, each) => total + each, 0);
	const detail = `${sum(review).toFixed(0)} ms over ${sum(check).toFixed(0)} ms`;
	return [
		...(await plantedFigures()),
		{ what: "/ship over /check, in 100,000 lines", value: sum(review) / sum(check), atMost: 1.5, detail },
		{
			what: "/ship, 99th percentile of the stretches without yielding",
			value: percentile(review, 0.99),
			unit: " ms",
			atMost: 8,
		},
	];
}
