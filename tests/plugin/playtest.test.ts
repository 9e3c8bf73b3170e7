import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { openStudio, type Studio } from "../studio/driver/studio.ts";
import { plant, removePlanted } from "../support/play-scripts.ts";

interface Report {
	error?: string;
	outcome: string;
	problems: {
		kind: string;
		side: string;
		message: string;
		where: string;
		line: number;
		count: number;
		text?: string;
	}[];
	output: string[];
	probe?: { passed: boolean; message: string };
	gaps: string[];
}

let studio: Studio;
beforeAll(async () => void (studio = await openStudio()));
afterAll(() => studio.close());
afterEach(async () => {
	await studio.configure({
		pluginsInPlay: undefined,
		playLogHistory: undefined,
		playTeardown: undefined,
		signals: undefined,
		missingServices: undefined,
		holdPlay: undefined,
	});
	await removePlanted(studio);
	expect(await studio.isPlaying()).toBe(false);
	expect(await studio.errors()).toEqual([]);
});

const START = `_G.stop, _G.played = false, nil
task.spawn(function()
	local result = import("studio/playtest/run").runPlaytest({
		seconds = input.seconds, probe = input.probe, isStopped = function() return _G.stop end,
	})
	for _, problem in result.ok and result.value.problems or {} do
		problem.text, problem.target = problem.target and problem.target.Source, nil
	end
	_G.played = result.ok and result.value or result
end)`;

const finish = () => studio.inPlugin<Report>("repeat task.wait() until _G.played return _G.played");

async function play(request: { seconds?: number; probe?: string } = { seconds: 1 }): Promise<Report> {
	await studio.inPlugin(START, request);
	return finish();
}

const places = ({ problems }: Report) => problems.map(({ side, where, line }) => `${side} ${where}:${line}`).sort();

describe.each([
	["with the plugin's copies", {}],
	["with immediate signals", { signals: "immediate" as const }],
	["where no copy loads", { pluginsInPlay: false }],
	["without PluginConnectionService", { missingServices: ["PluginConnectionService"] }],
])("%s", (_, faults) => {
	test("faults on both sides come back once each, at their original scripts, and the place is as it was", async () => {
		await studio.configure(faults);
		await plant(
			studio,
			["ServerScriptService.Early", 'print("hello")\nerror("at once")'],
			["ServerScriptService.Waits", '\n\nworkspace:WaitForChild("Never")'],
			["ServerScriptService.Repeats", 'for i = 1, 50 do task.spawn(function() error("round " .. i) end) end'],
			["ReplicatedStorage.Broken", "\nlocal t = nil\nreturn t.x", "ModuleScript"],
			["ServerScriptService.Requires", "require(game.ReplicatedStorage.Broken)"],
			["StarterPlayer.StarterPlayerScripts.Input", 'task.wait(1) print("client here")\nerror("input")', "LocalScript"],
			["StarterPlayer.StarterCharacterScripts.Health2", 'error("body")'],
			[["StarterGui", "Hud v1.2", "Bar.Fill"], 'error("gui")', "LocalScript"],
		);
		const before = await studio.snapshot();
		const report = await play({});
		expect(places(report)).toEqual([
			'client StarterGui["Hud v1.2"]["Bar.Fill"]:1',
			"client StarterPlayer.StarterPlayerScripts.Input:2",
			"server ReplicatedStorage.Broken:3",
			"server ServerScriptService.Early:2",
			"server ServerScriptService.Repeats:1",
			"server ServerScriptService.Waits:3",
			"server StarterPlayer.StarterCharacterScripts.Health2:1",
		]);
		expect(report).toMatchObject({ outcome: "finished", gaps: [] });
		expect(report.problems).toContainEqual(expect.objectContaining({ message: "at once", kind: "error", count: 1 }));
		expect(report.problems).toContainEqual(expect.objectContaining({ message: "round 1", count: 50 }));
		expect(report.problems).toContainEqual(expect.objectContaining({ line: 3, kind: "infinite-yield", count: 1 }));
		expect(report.output.filter((line) => line.includes("client here"))).toEqual(["[client] client here"]);
		expect(await studio.snapshot()).toEqual(before);
	});

	test("a test that was asked to stop is over when it says so, and never finished", async () => {
		await studio.configure(faults);
		await studio.inPlugin(START, { seconds: 10 });
		await studio.inPlugin(
			'repeat task.wait() until not game:GetService("StudioTestService").EditModeActive _G.stop = true',
		);
		expect((await finish()).outcome).toBe("stopped");
	});
});

test("namesakes, clones and scripts that do not compile are traced to the right original", async () => {
	await plant(
		studio,
		["Workspace.Script", "print(1)"],
		["Workspace.Script", 'task.wait(0.5) error("second")'],
		["Workspace.Script", "print(3)"],
		["ServerStorage.Trap.Spring", 'error("cloned")'],
		["ServerScriptService.Spawner", "game.ServerStorage.Trap:Clone().Parent = workspace"],
		["ServerScriptService.Typo", "\nlocal = 1"],
		["ReplicatedStorage.Shared", 'return function()\nerror("both sides") end', "ModuleScript"],
		["ServerScriptService.Calls", "require(game.ReplicatedStorage.Shared)()"],
		["StarterGui.Calls", "require(game.ReplicatedStorage.Shared)()", "LocalScript"],
	);
	const report = await play({ seconds: 2 });
	expect(places(report)).toEqual([
		"client ReplicatedStorage.Shared:2",
		"server ReplicatedStorage.Shared:2",
		"server ServerScriptService.Typo:2",
		"server ServerStorage.Trap.Spring:1",
		expect.stringMatching(/^server Workspace\.Script#\w+:1$/),
	]);
	expect(report.problems.find(({ message }) => message === "second")?.text).toContain("second");
});

test("a flood is capped and said to be, and invalid UTF-8 loses no report", async () => {
	const errors = Array.from({ length: 40 }, () => 'task.spawn(function() error("\\255" .. ("é"):rep(900)) end)');
	await plant(studio, [
		"ServerScriptService.Flood",
		`task.wait() ${errors.join("\n")}\nfor i = 1, 500 do print(i) end`,
	]);
	const report = await play();
	expect(report).toMatchObject({ outcome: "finished", gaps: ["There were more errors than are listed."] });
	expect(report.problems).toHaveLength(12);
	expect(report.output).toHaveLength(40);
	expect(report.output.at(-1)).toBe("[server] 500");
});

test.each([
	['assert(player.Character and _G.started) -- ]] "', true, "It ran to its end."],
	['\nassert(false, "coins did not fall")', false, "probe:2: coins did not fall"],
	["while true do task.wait(1) end", false, "It did not end in 20 seconds."],
])("the probe %j", async (probe, passed, message) => {
	await plant(studio, ["ServerScriptService.Game", "_G.started = true"]);
	expect(await play({ seconds: 1, probe })).toMatchObject({
		outcome: "finished",
		problems: [],
		probe: { passed, message },
	});
});

test("no test starts for a probe that breaks out of its function, beside another test, or in an old Studio", async () => {
	expect((await play({ probe: "end, other = function()" })).error).toContain("does not compile");
	await studio.startPlay();
	expect((await play()).error).toContain("already running");
	await studio.stopPlay();
	await studio.configure({ missingServices: ["StudioTestService"] });
	expect((await play()).error).toContain("Update Studio");
});

test("Studio's own Stop keeps the errors so far, and the probe counts as unknown", async () => {
	await studio.configure({ holdPlay: true });
	await plant(studio, ["ServerScriptService.Early", 'error("at once")']);
	await studio.inPlugin(START, { seconds: 60, probe: "task.wait(15)" });
	await studio.waitForPlay();
	await studio.stopPlay();
	const report = await finish();
	expect(report).toMatchObject({ outcome: "stopped", problems: [{ message: "at once" }] });
	expect(report.gaps).toContain("The probe gave no result.");
});

test("where the start of the log is lost, the report says so", async () => {
	const gaps = [expect.stringContaining("first moments")];
	await studio.configure({ playLogHistory: false });
	expect((await play()).gaps).toEqual(gaps);
	await studio.configure({ playLogHistory: undefined });
	await plant(studio, ["Workspace.Noisy", "for i = 1, 600 do print(i) end"]);
	expect((await play()).gaps).toEqual(gaps);
});

test("Stop reaches the server's copy, and cuts the test short", async () => {
	await studio.configure({ holdPlay: true });
	await studio.inPlugin(START, { seconds: 60, probe: "task.wait(15)" });
	await studio.waitForPlay();
	await studio.inPlugin("_G.stop = true");
	expect(await finish()).toMatchObject({ outcome: "stopped", gaps: ["The probe gave no result."] });
});

test("one test can follow another while Studio is slow to tear down", async () => {
	await studio.configure({ playTeardown: 0.5 });
	expect([(await play()).outcome, (await play()).outcome]).toEqual(["finished", "finished"]);
});

test("a test ends even if the game removes its scripts, or gives the player no character", async () => {
	await studio.luau("game.Players.CharacterAutoLoads = false");
	expect((await play()).gaps).toEqual(["The player never got a character."]);
	await studio.luau("game.Players.CharacterAutoLoads = true");
	await plant(studio, ["Workspace.Purge", "game.ServerScriptService.StudwrightPlaytest:Destroy()"]);
	expect((await play()).outcome).toBe("stopped");
});

test("a game that ends the test itself has not passed it", async () => {
	await plant(studio, ["ServerScriptService.Ends", 'game:GetService("StudioTestService"):EndTest("{}")']);
	expect((await play()).outcome).toBe("stopped");
});

test("scripts left by a crash do nothing in another test, and go when the plugin loads", async () => {
	const before = await studio.snapshot();
	await studio.inPlugin(
		'import("studio/playtest/inject").injectScripts({ nonce = "stale", code = { kind = "probe", code = "_G.probed = true" }, since = 0, standIns = {} })',
	);
	expect(await studio.snapshot()).not.toEqual(before);
	await studio.startPlay();
	expect(
		await studio.onServer("task.wait(10) return _G.probed == nil and #game.ReplicatedStorage:GetChildren() == 0"),
	).toBe(true);
	await studio.stopPlay();
	await studio.reloadPlugin();
	expect(await studio.snapshot()).toEqual(before);
});

test("Studio's undo and redo bring no temporary script back", async () => {
	const before = await studio.snapshot();
	await plant(studio, ["Workspace.First", "print(1)"]);
	await play({ seconds: 1, probe: "print(2)" });
	const tested = await studio.snapshot();
	await plant(studio, ["Workspace.Second", "print(3)"]);
	const after = await studio.snapshot();
	for (const [move, expected] of [
		[studio.undo, tested],
		[studio.undo, before],
		[studio.redo, tested],
		[studio.redo, after],
	] as const) {
		await move();
		expect(await studio.snapshot()).toEqual(expected);
	}
});

test("recent output has the edit DataModel's lines and the latest test's, once each", async () => {
	await studio.luau('print("before load")');
	await studio.reloadPlugin();
	await studio.luau('warn("after load")');
	await plant(studio, ["ServerScriptService.Prints", 'print("in play") print("in play")']);
	await play();
	const lines = await studio.inPlugin<string[]>('return import("studio/playtest/watch").recentOutput()');
	expect(lines.filter((line) => /load|in play/.test(line))).toEqual([
		"[edit] before load",
		"[edit] Warning: after load",
		"[server] in play (x2)",
	]);
});

test("a result stays under 100 KB, however much both sides report", async () => {
	const flood = `for letter = 65, 90 do
		task.spawn(function() error(string.char(letter) .. string.rep("\\1", 400)) end)
	end`;
	await plant(studio, ["ServerScriptService.Flood", flood], ["ReplicatedFirst.Flood", flood, "LocalScript"]);
	await studio.configure({ pluginsInPlay: false, testResultBytes: 100_000 });
	const { outcome, problems, gaps } = await play().finally(() => studio.configure({ testResultBytes: undefined }));
	expect(outcome).toBe("finished");
	expect(problems[0]).toMatchObject({ where: "ServerScriptService.Flood", line: 2 });
	expect(gaps).toContain("There were more errors than are listed.");
});
