import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { plant } from "../support/play-scripts.ts";
import { PLAYGROUND, PRELUDE } from "../support/playground.ts";
import { useActions } from "./run-actions.ts";

const bench = useActions();
beforeEach(() => bench.studio.luau(PLAYGROUND));
afterEach(async () => {
	await bench.studio.configure({ virtualInput: undefined, coreGuiFocus: undefined, pluginsInPlay: undefined });
	expect(await bench.studio.heldInput()).toEqual([]);
});

interface Played {
	verdict: "passed" | "failed" | "stopped" | "unplayable";
	/** All that an MCP client or the model is told. */
	text: string;
	held: string[];
	unreached: string[];
	untried: string[];
}

const PLAY = `local verdict = import("actions/play/verdict")
local context = { pace = import("std/pacer").createPacer(), isStopped = function() return false end }
local report = import("actions/play/scenario").playScenario(input, context, function() return true end).value
return {
	verdict = verdict.verdictOf(report), text = verdict.describeVerdict(report) .. "\\n" .. verdict.describeOutput(report),
	held = report.scenario and report.scenario.held or {}, unreached = report.unreached or {}, untried = report.untried or {},
}`;

const play = (code: string, more: { players?: number; seconds?: number } = {}) =>
	bench.studio.inPlugin<Played>(PLAY, { name: "Test", code: PRELUDE + code, ...more });

async function expectPass(code: string, more?: { players: number }): Promise<Played> {
	const played = await play(code, more);
	expect(played.verdict, played.text).toBe("passed");
	return played;
}

describe("a player", () => {
	test("uses what is in the world", async () => {
		const { held, untried } = await expectPass(`
			me:trigger(workspace.Counter) counted("Counter", 1)
			me:sees("Browse")
			me:useTool("Wand", workspace.Counter) counted("Wand", 1)
			me:click(workspace.Lever) counted("Lever", 1)
			me:walkTo(workspace.Coin) counted("Coin", 1)
			me:touch(workspace.Pad)
			test.expect("each foot touches", function() return me.player:GetAttribute("Pad") > 1 end)`);
		expect(held).toEqual(["Counter", 'The player sees "Browse"', "Wand", "Lever", "Coin", "each foot touches"]);
		expect(untried).toEqual(["a second player", "respawning", "cheating through remotes", "touch input"]);
	});

	test("walks round a wall, jumps a gap, dies and respawns", async () => {
		await expectPass(`
			assert(not me:tryWalkTo(workspace.Flag))
			me:walkTo(workspace.Flag)
			test.expect("behind the wall", function() return me:position().Z < -29 end)
			me:teleport(workspace.NearLedge) me:walkTo(workspace.FarLedge)
			test.never("falls", function() return me:position().Y < 30 end, 0.5)
			me:teleport(Vector3.new(-20, 0, 12)) me:walkTo(workspace.NearStone) me:walkTo(workspace.FarStone)
			test.never("steps in the lava between", function() return me.player.Character.Humanoid.Health == 0 end, 0.2)
			me:teleport(Vector3.new(-30, 0, 30)) me:walkTo(workspace.Lava)
			me:respawn() counted("Lives", 2)
			me:touch(workspace.Coin) counted("Coin", 1)
			me:die() me:walkTo(Vector3.new(10, 0, 10)) counted("Lives", 3)`);
	});

	test("uses the screen and the keyboard, and fires remotes", async () => {
		await expectPass(`
			me:doesNotSee("Buy sword") me:sees("unlocked: 50") me:doesNotSee("locked") me:doesNotSee("Unlocked: 5")
			me:click("Open shop") me:click("sword") counted("Sword", 1)
			me:click(game.StarterGui.Shop.Panel.Sword) counted("Sword", 2)
			me:click("List.Hat") counted("Hat", 1)
			me:type("Your code", "typo") me:type("Your code", "FREE") me:press("Enter") counted("FREE", 1)
			me:press("q") counted("Q", 1)
			test.expect("only the client changed", function()
				return me:get(workspace.Wall, "Transparency") == 1 and workspace.Wall.Transparency == 0 and me:get("Shop.Panel", "Visible")
			end)
			me:fire(game.ReplicatedStorage.Buy, "Gem", nil, 0 / 0) counted("Rest", "nil nan")
			local first, second = me:fire(game.ReplicatedStorage.Ask, 21)
			test.expect("the answer", function() return first == nil and second == 42 end)
			me:hold("W")
			me:leave()
			test.expect("left", function() return workspace:GetAttribute("Left") == me.player.Name end)`);
	});

	test("tries what may be refused, tells look-alikes apart, and is watched while acting", async () => {
		await bench.studio.luau(`workspace.Counter:SetAttribute("Once", true)
			for index, item in { "Axe", "Bow" } do
				local row = game.StarterGui.Shop.Panel:Clone()
				row.Name, row.Visible, row.Position, row.Parent = "Row", true, UDim2.fromOffset(200 * index, 300), game.StarterGui.Shop
				row.List:Destroy()
				row.Sword.Text = "Get"
				local label = game.StarterGui.Shop.Status:Clone()
				label.Text, label.Parent = item .. " -5, 1,000 déjà", row
				local tell = Instance.new("LocalScript", row.Sword)
				tell.Source = 'script.Parent.Activated:Connect(function() game.ReplicatedStorage.Buy:FireServer("' .. item .. '") end)'
			end`);
		await expectPass(`
			me:click("Get", "Bow") counted("Bow", 1) counted("Axe", nil)
			me:sees("-5") me:sees("1,000")
			test.never("part of a number or word", function() return me:canSee("5") or me:canSee("1") or me:canSee("déj") end, 0)
			test.together(function() me:click("Get", "Axe") end, function() me:click("Get", "Axe") end) counted("Axe", 2)
			test.together(function() counted("Counter", 1) end, function() me:trigger(workspace.Counter) end)
			local wasPossible = test.try(function() me:trigger(workspace.Counter) end)
			test.expect("only once", function() return wasPossible == false end)`);
	});

	test("aims past their own body, in first person too", async () => {
		await plant(bench.studio, [
			"StarterPack.Wand.Aim",
			`local mouse = game.Players.LocalPlayer:GetMouse()
			script.Parent.Activated:Connect(function()
				local ray = mouse.UnitRay
				local filter = RaycastParams.new()
				filter.FilterDescendantsInstances = if game.Players.LocalPlayer.CameraMode.Name == "Classic" then {} else { script.Parent.Parent }
				game.ReplicatedStorage.Buy:FireServer(workspace:Raycast(ray.Origin, ray.Direction * 99, filter).Instance.Name .. "Hit")
			end)`,
			"LocalScript",
		]);
		await expectPass(`me:teleport(Vector3.new(-26, 0, 0)) me:useTool("Wand", workspace.Lever) counted("LeverHit", 1)
			me.player.CameraMode = "LockFirstPerson" task.wait(0.5)
			me:useTool("Wand", workspace.Lever) counted("LeverHit", 2)
			local couldClick = test.try(function() me:click("Open shop") end)
			test.expect("the mouse is locked", function() return couldClick == false end)`);
	});

	test("acts at the same moment as three others, and leaves", async () => {
		await bench.studio.luau('workspace.Counter:SetAttribute("Once", true)');
		await expectPass(
			`local far, third, fourth = test.player(2), test.player(3), test.player(4)
			far:teleport(Vector3.new(70, 0, 30))
			local times = {}
			workspace.Counter.Prompt.PromptButtonHoldBegan:Connect(function() table.insert(times, os.clock()) end)
			test.together(function() me:trigger(workspace.Counter) end, function() far:trigger(workspace.Counter) end)
			test.expect("at once", function() return #times == 2 and times[2] - times[1] < 0.05 end)
			third:press("Q") counted("Q", 1, third)
			test.never("another sees it", function() return fourth:get(workspace.Wall, "Transparency") == 1 end, 0.2)
			third:leave()
			test.expect("three are left", function() return #game.Players:GetPlayers() == 3 end)`,
			{ players: 4 },
		);
	});
});

const GUI = "game.StarterGui.Shop";
const OPENS = 'me:click("Open shop") me:sees("Buy sword")';

test.each([
	["a hidden button", "", 'me:click("Buy sword") counted("Sword", 1)', "Shop.Panel has Visible off"],
	[
		"a button under a frame that lets clicks through",
		`local cover = Instance.new("Frame", ${GUI}) cover.Name, cover.Size, cover.ZIndex = "Banner", UDim2.fromOffset(300, 150), 5`,
		OPENS,
		"Shop.Open cannot be clicked: Shop.Banner covers it.",
	],
	["a button off the screen", `${GUI}.Open.Position = UDim2.fromScale(1.2, 0)`, OPENS, "off a screen of 1280 by 720"],
	["no such button", "", 'me:click("Sell") counted("Sword", 1)', 'The screen has: "Open shop" (Shop.Open).'],
	["a place out of reach", "", 'me:walkTo(workspace.Cloud) counted("Lives", 1)', "It is too far up."],
	[
		"a prompt that is off",
		"workspace.Counter.Prompt.Enabled = false",
		'me:trigger(workspace.Counter) counted("Counter", 1)',
		"Enabled off",
	],
	[
		"a custom prompt that nothing draws",
		'workspace.Counter.Prompt.Style = "Custom"',
		'me:trigger(workspace.Counter) me:sees("Browse", 0.5)',
		'The player sees "Browse"',
	],
	[
		"a tool with no handle",
		"game.StarterPack.Wand.Handle.Parent = nil",
		'me:useTool("Wand") counted("Wand", 1)',
		"no Handle",
	],
	[
		"a hidden button beside one with a longer text",
		`${GUI}.Open.Text = "Buy sword packs"`,
		'me:click("Buy sword") counted("Lives", 1)',
		"Visible off",
	],
	[
		"a slip in what a client is asked for",
		"",
		'test.never("x", function() return me:get("Shop.Panel", "visible") end)',
		"no property or attribute visible",
	],
	["a count of none", "", 'test.expect("x", function() return #workspace.Pad:GetTags() end, 0)', "It gave 0."],
	[
		"a prize behind a thin wall",
		"workspace.Flag.Position = Vector3.new(0, 2, -21) workspace.Wall.Size = Vector3.new(900, 20, 0.4)",
		'assert(me:tryWalkTo(workspace.Flag), "kept out") counted("Lives", 1)',
		"kept out",
	],
	[
		"what happens beside a watch",
		"",
		'test.together(function() me:trigger(workspace.Counter) end, function() test.never("x", function() return me.player:GetAttribute("Counter") end) end)',
		"Must not happen: x",
	],
	["a failure that the scenario catches", "", 'pcall(counted, "Lives", 2) counted("Lives", 1)', "Failed: Lives"],
	[
		"a check that only throws",
		"",
		'test.never("x", function() return workspace.Gone.Name end)',
		"Its check threw: Gone is not a valid",
	],
	[
		"an expectation that is never reached",
		"",
		'if workspace.Gravity == 0 then counted("Lives", 1) end',
		"proves nothing",
	],
	[
		"a slip in a name",
		"",
		'\nme:walk(workspace.Pad) counted("Lives", 1)',
		"(line 2). A player has no walk. It has: buy, canSee, click",
	],
	[
		"an error in the game",
		"",
		'me:fire(game.ReplicatedStorage.Buy) counted("Lives", 1)',
		"ServerScriptService.Game:1 (server)",
	],
])("%s fails, and says why", async (_, change, code, why) => {
	await bench.studio.luau(change);
	const { verdict, text } = await play(code);
	expect([verdict, text]).toEqual(["failed", expect.stringContaining(why)]);
});

test("a failure says what was there instead, where, and which script it involves", async () => {
	await plant(bench.studio, ["ServerScriptService.Other", "print('unrelated')"]);
	const { text, held, unreached } = await play(`me:sees("Open shop")
		me:touch(workspace.Pad)
		local price = 3
		test.expect("the pad pays once", function() return me.player.Name ~= "" and me.player:GetAttribute("Pad") == price - 2 end, 1)
		me:sees("Paid")`);
	expect(text).toMatch(
		/^Failed: the pad pays once \(line 4\)\. It did not happen within 1 s\. me.player.Name was "Player1"; me.player:GetAttribute\("Pad"\) was [2-9]; price - 2 was 1\./,
	);
	expect(text).toContain("The player touches Pad");
	expect(text).toMatch(/Player 1: at \(0, .*tools: Wand; sees: .*"Open shop"/);
	expect(text).toMatch(/involves:\nServerScriptService.Game\n(?!.*Other)/);
	expect([held, unreached]).toEqual([['The player sees "Open shop"'], ["The player sees 'Paid'"]]);
});

test("a scenario that does not end fails at its time limit, with its keys let go", async () => {
	const { verdict, text } = await play('me:hold("W") counted("Lives", 1)\nme:press("Q", 60)', { seconds: 2 });
	expect([verdict, text]).toEqual([
		"failed",
		expect.stringContaining("(line 2). It was still going after its 2 seconds."),
	]);
});

test.each([true, false])(
	"a kick fails it unless it is expected, and is told either way (copies: %s)",
	async (pluginsInPlay) => {
		await bench.studio.configure({ pluginsInPlay });
		const cheat = 'counted("Lives", 1) me:fire(game.ReplicatedStorage.Buy, "Cheat")';
		const kicked = 'Player1 was kicked: "No cheating"';
		const { verdict, text } = await play(cheat);
		expect([verdict, text]).toEqual([
			"failed",
			expect.stringContaining(`ServerScriptService.Game:18 (server): ${kicked}`),
		]);
		const expected = await expectPass(`${cheat} test.expect("kicked", function() return me:wasKicked() end)`);
		expect(expected.text).toContain(kicked);
	},
);

test.each([
	[{ virtualInput: "dropped" }, OPENS, "Studio did not deliver"],
	[{ virtualInput: "dropped" }, 'me:trigger(workspace.Counter) counted("Counter", 1)', "Studio did not deliver"],
	[{ virtualInput: "missing" }, OPENS, "Update Studio"],
	[{ coreGuiFocus: true }, 'me:press("Q") counted("Q", 1)', "Studio refused"],
	[
		{},
		'pcall(function() game.Players:GetBanHistoryAsync(1) end) counted("Lives", 1)',
		"GetBanHistoryAsync is not simulated",
	],
	[{}, 'game.Players:GetBanHistoryAsync(1) counted("Lives", 2)', "GetBanHistoryAsync is not simulated"],
] as const)("with %o, `%s` could not be played", async (faults, code, why) => {
	await bench.studio.configure(faults);
	const { verdict, text } = await play(code);
	expect([verdict, text]).toEqual(["unplayable", expect.stringContaining(why)]);
});

test.each([
	[{ code: "test.player(1):press('E') assert(workspace)" }, "no expectation proves nothing"],
	[{ code: "test:expect('x', function() return workspace end)" }, "Use test.expect(name, function)"],
	[{ code: "test.expect('it works', function() return 1 == 1 end)" }, '"it works" must return something'],
	[{ code: "test.never('x', function() print(workspace) end)" }, "must return something"],
	[{ code: "test.expect(" }, "line 1"],
	[{ players: 5 }, "1 to 4 players, not 5"],
	[{ players: 0 }, "1 to 4 players, not 0"],
	[{ seconds: 301 }, "1 to 300 seconds"],
	[{ name: " " }, "Give it a name"],
])("%o is refused before any question", async (fields, why) => {
	const outcome = await bench.run({ type: "scenario", name: "Test", code: "test.player():sees('x')", ...fields });
	expect([outcome.kind, outcome.asked, outcome.text.toLowerCase()]).toEqual([
		"failed",
		[],
		expect.stringContaining(why.toLowerCase()),
	]);
});
