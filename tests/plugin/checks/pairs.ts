import { afterAll, beforeAll, expect, test } from "vitest";
import { openStudio, type Studio } from "../../studio/driver/studio.ts";
import { build, checkPlace, type Found, type Place, remove, verdicts } from "./places.ts";

export const server = (source: string, name = "Main"): Place => ({
	[`ServerScriptService.${name}`]: ["Script", source],
});
export const client = (source: string, where = "StarterGui"): Place => ({ [`${where}.Main`]: ["LocalScript", source] });
export const shared = (source: string, name = "Shop"): Place => ({
	[`ReplicatedStorage.${name}`]: ["ModuleScript", source],
});

/** A string is a server script. */
export type Scripts = string | Place;

/** A mistake, its verdict, words of its finding, and the nearest correct code. */
export type Pair = [name: string, verdict: string, words: string, wrong: Scripts, right: Scripts];

/** Gives a function that checks some scripts in a place that holds only them and `world`. */
export function useChecks(world: Place): (scripts: Scripts) => Promise<Found[]> {
	let studio: Studio;
	beforeAll(async () => void (studio = await openStudio({ start: false })));
	afterAll(() => studio.close());
	return async (scripts) => {
		const place = { ...world, ...(typeof scripts === "string" ? server(scripts) : scripts) };
		try {
			await build(studio, place);
			return await checkPlace(studio);
		} finally {
			await remove(studio, place);
		}
	};
}

/** Each mistake must be the only finding, and its correct neighbour must have none. */
export function testPairs(check: ReturnType<typeof useChecks>, pairs: Pair[]): void {
	test.each(pairs)("%s", async (_, verdict, words, wrong, right) => {
		const findings = await check(wrong);
		expect([...new Set(verdicts(findings))], JSON.stringify(findings)).toEqual([verdict]);
		expect(`${findings[0]!.message} ${findings[0]!.fix}`).toContain(words);
		expect(await check(right)).toEqual([]);
	});
}

/** The same code twice, with the mistake or the correction in place of each `@`. */
export function variants(
	template: string | ((text: string) => Scripts),
	wrong: string,
	right: string,
): [Scripts, Scripts] {
	const fill = typeof template === "string" ? (text: string) => template.replaceAll("@", text) : template;
	return [fill(wrong), fill(right)];
}
