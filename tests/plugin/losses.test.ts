import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openStudio, type Studio } from "../studio/driver/studio.ts";

let studio: Studio;
beforeAll(async () => void (studio = await openStudio({ start: false })));
afterAll(() => studio.close());

const OLD = { gems: 7, hunger: 89, equipped: "Dragon", pets: ["Cat", "Dragon", "Dragon"] };
const saveOf = (value: object) => ({
	players: [{ userId: 1, name: "Player1", numbers: [] }],
	entries: [{ store: "Pets_v1", scope: "global", isOrdered: false, key: "u1", value, wasRead: true }],
	owned: [],
	receipts: [],
});

/** The losses after two visits, which leave these values. */
function lossesAfter(old: object, first: object, second = first) {
	return studio.inPlugin<string>(
		`local saves = game:GetService("HttpService"):JSONDecode(input)
		local losses = import("analysis/saving/losses").findLosses(saves[1], { saves[2], saves[3] }, function() return true end)
		return table.concat(losses, "\\n")`,
		JSON.stringify([old, first, second].map(saveOf)),
	);
}

const lossesOf = (first: object, second = first) => lossesAfter(OLD, { ...OLD, ...first }, { ...OLD, ...second });

test.each<[string, object, object?]>([
	["a renamed pet", { equipped: "Wyrm", pets: ["Cat", "Wyrm", "Wyrm"] }],
	["a list that becomes counts", { pets: { Cat: 1, Dragon: 2 } }],
	["a list that becomes records", { pets: OLD.pets.map((kind) => ({ kind, level: 1 })) }],
	["a list that becomes one text", { pets: "Cat,Dragon,Dragon" }],
	["a list in another order", { pets: ["Dragon", "Dragon", "Cat"] }],
	["a number that moves and grows", { gems: undefined, wallet: { gems: 70 } }],
	["a number that runs down on each visit", { hunger: 78 }, { hunger: 67 }],
])("%s is no loss", async (_, first, second) => {
	expect(await lossesOf(first, second)).toBe("");
});

test.each<[string, string, object, object?]>([
	["a choice that is reset", 'equipped held "Dragon", and is now "Cat".', { equipped: "Cat" }],
	[
		"a name that changes while the game still uses it",
		'equipped held "Dragon", and is now "Dog".',
		{ equipped: "Dog" },
	],
	["a pet that becomes another", 'pets.3 held "Dragon", and is now "Cat".', { pets: ["Cat", "Dragon", "Cat"] }],
	["a set that drops a double", 'pets.3 held "Dragon", and is now gone.', { pets: { Cat: true, Dragon: true } }],
	["a number that falls once", "gems held 7, and is now 1.", { gems: 1 }],
	[
		"a field that is saved under a name which the load never reads",
		"gems held 7, and is now gone.",
		{ gems: undefined, diamonds: 7 },
		{ gems: undefined, diamonds: 0 },
	],
])("%s is a loss", async (_, loss, first, second) => {
	expect(await lossesOf(first, second)).toBe(`Pets_v1[u<player A>].${loss}`);
});

describe("after one visit, with another UserId", () => {
	const savedAs = (value: unknown, userId: number, coins?: number, key = `User_${userId}`) => ({
		players: [
			{ userId, name: "Player1", numbers: coins === undefined ? [] : [{ name: "leaderstats.Coins", value: coins }] },
		],
		entries: [{ store: "Game", scope: "global", isOrdered: false, key, value, wasRead: true }],
		receipts: [],
		words: ["Fox"],
	});
	const compare = (old: object, now: object, hasFox = true) =>
		studio.inPlugin<string>(
			'return table.concat(import("analysis/saving/losses").findLosses(input.old, { input.now }, function() return input.hasFox end), " ")',
			{ old, now, hasFox },
		);

	test.each([
		[{ coins: 50 }, { coins: 60, gems: 0 }, ""],
		[{ coins: 50, pets: ["Fox"] }, { wallet: { gold: 50 }, pets: ["Kitsune"] }, ""],
		[{ pets: ["Fox"] }, { pets: { Fox: true } }, ""],
		[{ owns: { Fox: true }, boostLeft: 60 }, { owns: { Kitsune: true }, boostLeft: 52 }, ""],
		[50, { coins: 50 }, ""],
		[{ coins: 50 }, { gold: 0 }, "coins held 50, and is now gone"],
		[JSON.stringify({ coins: 50 }), JSON.stringify({ coins: 0 }), "coins held 50, and is now 0"],
		[{ pets: ["Cat", "Fox"] }, { pets: ["Cat"] }, 'held "Fox", and is now gone'],
		[{ vip: true }, { vip: false }, "vip held true"],
	])("%j that becomes %j", async (old, now, words) => {
		const losses = await compare(savedAs(old, 4711), savedAs(now, -1));
		expect(losses).toEqual(words === "" ? "" : expect.stringContaining(words));
	});

	test("is lost too if it stays as it is, but the game no longer makes use of it", async () => {
		const old = savedAs({ coins: 50, pet: "Fox" }, 4711, 50);
		expect(await compare(old, savedAs({ coins: 50, pet: "Fox" }, 4711, 0))).toContain(
			"leaderstats.Coins was 50, and is now 0",
		);
		expect(await compare(old, old, false)).toContain('holds "Fox", which no script or object has');
		const unread = { ...old, entries: [{ ...old.entries[0], wasRead: false }] };
		expect(await compare(old, unread)).toContain("Game[User_<player A>] is no longer loaded");
	});
});

test("in any save, moving or renaming a field loses nothing, and dropping one is a loss", async () => {
	const leaf = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constantFrom("Cat", "Fox", true));
	const value = fc.oneof(leaf, fc.array(leaf, { minLength: 1, maxLength: 4 }));
	const saves = fc.dictionary(fc.constantFrom("coins", "pets", "gear", "level"), value, { minKeys: 1 });
	for (const old of fc.sample(saves, { seed: 1, numRuns: 40 })) {
		const [first, ...rest] = Object.entries(old);
		const after = (now: object) => lossesAfter(old, now);
		const [others, about] = [Object.fromEntries(rest), JSON.stringify(old)];
		expect(await after({ version: 2, data: old }), about).toBe("");
		expect(await after({ ...others, renamed: first![1] }), about).toBe("");
		expect(await after(others), about).toContain(`.${first![0]}`);
	}
});
