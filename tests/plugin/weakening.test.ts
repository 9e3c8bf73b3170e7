import { expect, test } from "vitest";
import { useActions } from "./run-actions.ts";

const bench = useActions();

const FIRST = `local me = test.player(1)
local price = 50
local coins = me.player.leaderstats.Coins
me:click("Buy")
test.expect("it costs", function() return coins.Value == 100 - price end)
me:sees("Owned")
me:fire(game.ReplicatedStorage.Buy, -1)
test.never("a refund", function() return coins.Value > 50 end)`;

/** `stuckAt` is the line at which the first version could not go on. Without it, an expectation failed. */
async function weakenings(before: string, after: string, stuckAt?: number, first = FIRST) {
	expect(first).toContain(before);
	const found = await bench.studio.inPlugin<string[]>(
		'return import("analysis/scenarios/weakening").findWeakenings(input.first, input.second)',
		{ first: { code: first, stuckAt }, second: { code: first.replaceAll(before, after) } },
	);
	return found.join("\n");
}

const CLICK = 'me:click("Buy")';

test.each<[string, string, string, number?]>([
	["other names and spacing", "coins", "purse"],
	["a new title", "it costs", "the price is right"],
	["a wait for an object", ".leaderstats", ':WaitForChild("leaderstats")'],
	["the player in place of its wrapper", "me.player.", "me."],
	["a value in place of its name", "100 - price", "(100 - 50)"],
	["one more claim", "100 - price end", "100 - price and me:canSee('Thanks') end"],
	["one more expectation", CLICK, `local hat = workspace:FindFirstChild("Hat") me:sees("Buy")\n${CLICK}`],
	["one more thing that must not happen", "> 50 end", "> 50 or coins.Value < 0 end"],
	["a longer watch", "> 50 end", "> 50 end, 9"],
	["a way to a button that could not be clicked", CLICK, 'me:trigger(workspace.Shop) me:click("Buy sword")', 4],
	["another path to what was not found", ".Coins", ".Cash", 3],
])("%s asks as much", async (_, before, after, stuckAt) => {
	expect(await weakenings(before, after, stuckAt)).toBe("");
});

test.each<[string, string, string, string, number?]>([
	[
		"a looser comparison",
		"==",
		"<=",
		'"it costs" was changed from coins.Value == 100 - price to coins.Value <= 100 - price.',
	],
	["another constant", "price = 50", "price = 0", '"it costs" now works from other values.'],
	["a way out", "100 - price end", "100 - price or true end", '"it costs" was changed'],
	["another text", '"Owned"', '"Buy"', `"The player sees 'Owned'" was dropped.`, 4],
	["the opposite", "me:sees", "me:doesNotSee", "was dropped"],
	["a comment", "test.never", "-- test.never", '"Must not happen: a refund" was dropped.'],
	["a shorter watch", "> 50 end", "> 50 end, 0", '"Must not happen: a refund" was given easier timing.'],
	["a longer wait", "price end", "price end, 60", '"it costs" was given easier timing.'],
	["a pause", "test.expect", "task.wait(10)\ntest.expect", "Added: task.wait(10)"],
	["another button, though the first could be clicked", CLICK, 'me:click("Gift")', `changed or moved: ${CLICK}`],
	["a remote in place of a click", CLICK, "me:fire(game.ReplicatedStorage.Buy, 1)", `moved: ${CLICK}`, 4],
	["a remote beside a click", CLICK, `${CLICK}\nme:fire(game.ReplicatedStorage.Buy, 1)`, "Added: me:fire", 4],
	[
		"showing a hidden button",
		CLICK,
		`me.player.PlayerGui.Shop.Buy.Visible = true\n${CLICK}`,
		"Added: me.player.PlayerGui",
		4,
	],
	["an act that may now fail", CLICK, `test.try(function() ${CLICK} end)`, "Added: test.try", 4],
	["a tamer exploit", "Buy, -1", "Buy, 1", "moved: me:fire"],
	["setting the answer", CLICK, `coins.Value = 50\n${CLICK}`, "Added: coins.Value = 50"],
	["setting it in a local", CLICK, `local _ = me.player:SetAttribute("Coins", 1)\n${CLICK}`, "Added: local _"],
	["a stand-in for what was not found", "me.player.leaderstats.Coins", "{ Value = 50 }", "from other values", 3],
	["a branch that is never taken", 'me:sees("Owned")', 'if false then me:sees("Owned") end', "Added: if false"],
])("%s asks less", async (_, before, after, sentence, stuckAt) => {
	expect(await weakenings(before, after, stuckAt)).toContain(sentence);
});

test("so do fewer rounds of a loop, and a watch that ends before its act", async () => {
	const [fire, never] = FIRST.split("\n").slice(-2);
	expect(await weakenings("1, 3", "1, 1", undefined, `${FIRST}\nfor _ = 1, 3 do ${CLICK} end`)).toContain("Added: for");
	expect(await weakenings(`${fire}\n${never}`, `${never}\n${fire}`)).toContain("changed or moved: test.never");
});
