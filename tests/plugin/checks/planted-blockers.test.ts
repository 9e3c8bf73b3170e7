import { afterAll, beforeAll, expect, test } from "vitest";
import { openStudio, type Studio } from "../../studio/driver/studio.ts";
import { PLANTED_GAMES, shipRows } from "../../support/planted-blockers.ts";

let studio: Studio;
beforeAll(async () => void (studio = await openStudio({ start: false })));
afterAll(() => studio.close());

test.each(PLANTED_GAMES)(
	"/ship lets $name pass, and finds the faults that are planted in it",
	async ({ right, faults }) => {
		const known = await shipRows(studio, right);
		expect(known.filter((row) => !row.startsWith("warning"))).toEqual([]);
		for (const { name, place } of faults.filter(({ isMissed }) => !isMissed))
			expect((await shipRows(studio, place)).length, name).toBeGreaterThan(known.length);
	},
);
