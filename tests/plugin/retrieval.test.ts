// Which code a first request shows, in a place with far more than fits.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openStudio, type Studio } from "../studio/driver/studio.ts";
import { addScripts } from "../support/checkout-place.ts";
import { madeUpCode } from "../support/made-up-code.ts";

const filler = (count: number, name: string) =>
	Array.from(
		{ length: count },
		(_, index) => `local function ${name}${index}(a)\n\tif a then\n\t\treturn a * ${index}\n\tend\nend\n`,
	).join("\n");
/** A long script with one thing of interest in its middle. */
const around = (code: string, name: string) => `${filler(150, name)}\n${code}\n\n${filler(150, `${name}Other`)}`;

const GLIDER = "local function unfoldGlider(rig)\n\trig.Canopy.Size *= windStrength(rig)\nend";
const PLANTED = {
	"Own/Flying.server.luau": around(GLIDER, "step"),
	"Own/Weather.luau": around("function windStrength(rig, gusts)\n\treturn 14 + rig.Mass\nend", "calm"),
	"Own/Bakery.client.luau": around(
		'local order = Remotes:WaitForChild("Q7")\nlocal function bakePretzel()\n\torder:FireServer()\nend',
		"tick",
	),
	"Own/Handlers.server.luau": around("Remotes.Q7.OnServerEvent:Connect(function(who)\n\twho.Flour -= 1\nend)", "tock"),
	"Own/Sender.luau": around('local function ringBell()\n\tnet:send("zz9")\nend', "ping"),
	"Own/Hearer.luau": around('net:on("zz9", function(who)\n\twho.Deaf = true\nend)', "pong"),
	"Own/Legs.luau": around("local function onJump(who)\n\twho.JumpPower = 80\nend", "leg"),
	"Own/Stats.luau": around("local function setUp(who)\n\twho.leaderstats.Name = 'tallies'\nend", "stat"),
	"Own/Notes.luau": around(
		"-- 宝箱を配置する\nlocal function placeIt()\n\tworkspace.Trove.Anchored = true\nend",
		"note",
	),
	"Own/Broken.luau": around("local function polishTrophy(\n\tif then trophy.Shine = 1", "crack"),
	"Packages/Kite.luau": around(GLIDER.replace("Canopy", "Sail"), "vend"),
	"Own/TwinA.luau": "local function sharpenAxe()\n\treturn 'keen edge'\nend",
	"Own/TwinB.luau": "local function sharpenAxe()\n\treturn 'keen edge'\nend",
};

const LOG = "14:02:10.123  a player has enough coins for a pet egg  -  Server - Legs:3\n".repeat(60);

let studio: Studio;
beforeAll(async () => {
	studio = await openStudio({ start: false });
	await addScripts(studio, new Map([...madeUpCode(4000), ...Object.entries(PLANTED)]));
	await studio.inPlugin('_G.cache = import("agent/context/place-cache").PlaceCache.new()');
});
afterAll(() => studio.close());

/** `more` is Luau for further fields of the request's options. */
const contextFor = (text: string, more = "", windowBytes = 36_000) =>
	studio.inPlugin<string>(
		`local own = game.ReplicatedStorage.Own
		local options = { text = input.text, mode = "build", tries = 3, ${more} }
		return import("agent/run-options").openingMessage(options, input.windowBytes, function() end, _G.cache).context.text`,
		{ text, windowBytes },
	);

test.each([
	["a function by the words of its name", "the glider unfolds too slowly", "rig.Canopy.Size"],
	["what it calls", "the glider unfolds too slowly", "function windStrength(rig, gusts)"],
	["its caller", "halve windStrength", "rig.Canopy.Size"],
	["the other end of a remote", "baking a pretzel does nothing", "who.Flour -= 1"],
	["the other end of the game's own network module", "ringing the bell is too loud", "who.Deaf = true"],
	["a misspelt word", "the pretzle is burnt, and the glidder too", "rig.Canopy.Size"],
	["two words that the code writes as one", "leader stats are missing", "'tallies'"],
	["a request in Spanish", "el salto es demasiado alto", "who.JumpPower"],
	["a request in Russian", "прыжок слишком высокий", "who.JumpPower"],
	["a request in Japanese", "ジャンプが高すぎる", "who.JumpPower"],
	["a comment in Japanese", "宝箱が動く", "workspace.Trove"],
	["a script with a syntax error", "polish the trophy", "trophy.Shine"],
	["the line of a pasted error", "Players.Ann.PlayerScripts.Hearer:903: attempt to index nil", "who.Deaf = true"],
	["an error's line after a pasted log", `${LOG}14:02:33.120  Own.Hearer:903: attempt to index nil`, "who.Deaf = true"],
	["a question after a pasted log", `${LOG}why does the glider not unfold?`, "rig.Canopy.Size"],
	["a line that a sentence names", "`Hearer` line 903 fails", "who.Deaf = true"],
	["the line of a pasted stack", "Script 'ReplicatedStorage.Own.Stats', Line 903", "'tallies'"],
])("finds %s", async (_, request, shown) => {
	expect(await contextFor(request)).toContain(shown);
	expect(await contextFor("paint the baseplate")).not.toContain(shown);
});

test("shows pieces with their true line numbers, the game's own before a package's, and twins once", async () => {
	const context = await contextFor("unfold the glider, and sharpen the axe");
	const [, first, last, code] =
		/Own\.Flying \(Script\), parts of[^]*?@@ lines (\d+)-(\d+).*\n([^]*?unfoldGlider.*)/.exec(context)!;
	const lines = PLANTED["Own/Flying.server.luau"].split("\n").slice(Number(first) - 1, Number(last));
	expect(lines.join("\n")).toContain(code);
	expect(context.indexOf("Own.Flying (")).toBeLessThan(context.indexOf("Packages.Kite ("));
	expect(context.match(/keen edge/g)).toHaveLength(1);
	expect(context).toMatch(/TwinA.*a twin with the same text: .*TwinB/);
});

test("a follow-up leans on the last request and on what the chat has changed", async () => {
	expect(await contextFor("now twice as big", 'recent = { text = "unfold the glider", scripts = {} }')).toContain(
		"rig.Canopy.Size",
	);
	expect(await contextFor("now twice as big", 'recent = { text = "", scripts = { own.TwinA } }')).toContain(
		"keen edge",
	);
});

test("a long open script is shown by its best part, and leaves room for other code", async () => {
	const context = await contextFor("ring the bell on a jump", "focus = { picks = {}, open = own.Legs }", 24_000);
	expect(context).toMatch(/who\.JumpPower[^]*net:send/);
});

test("selected lines are named and shown, and a bare follow-up gets little code", async () => {
	const focus =
		'focus = { picks = {}, open = own.Hearer, code = { script = own.Hearer, startLine = 903, endLine = 903, text = "" } }';
	expect(await contextFor("why does this fail?", focus, 20_000)).toMatch(/Selected there: lines 903-903[^]*who\.Deaf/);
	const recent = 'recent = { text = "trade a pet egg for coins", scripts = {} }';
	expect((await contextFor("thanks", recent, 400_000)).length).toBeLessThan(30_000);
});

test("the size follows the job and the window, and the map names the most used modules", async () => {
	const broad = "let players trade a pet egg for coins";
	const [roomy, tight, slight] = [
		await contextFor(broad, "", 400_000),
		await contextFor(broad, "", 9600),
		await contextFor("hello", "", 400_000),
	];
	expect(roomy.length).toBeGreaterThan(45_000);
	expect(roomy.length).toBeLessThan(58_000);
	expect(tight.length).toBeLessThan(2400);
	expect(slight.length).toBeLessThan(10_000);
	expect(slight).toMatch(/The most used modules.*\nReplicatedStorage\.Game\.\S+ \(\d+\): [a-z]+[A-Z]/);
});

test("an edit indexes one script again, and a deleted script is gone", async () => {
	const indexings = () => studio.inPlugin<number>("return _G.cache.code.indexings");
	await contextFor("hello");
	const before = await indexings();
	await studio.typeInScript("ReplicatedStorage.Own.Notes", "\nlocal function feedWalrus() end");
	await studio.luau("game.ReplicatedStorage.Own.Broken.Parent = nil");
	const context = await contextFor("feed the walrus, and polish the trophy");
	expect([context.includes("feedWalrus"), context.includes("trophy.Shine"), await indexings()]).toEqual([
		true,
		false,
		before + 1,
	]);
});

describe("among near copies", () => {
	const ZONES = "Meadow Cavern Desert Glacier Volcano Swamp Reef Ruins Canyon Tundra Skyland Abyss".split(" ");
	const lantern = (zone: string) =>
		`local Lantern${zone} = {}\n${filler(10, "wick")}\nfunction Lantern${zone}:Kindle(who)\n\tself.Purse:Charge(who, "${zone}")\nend\nreturn Lantern${zone}`;
	beforeAll(() =>
		addScripts(
			studio,
			new Map([
				...ZONES.map((zone) => [`Lamps/Lantern${zone}.luau`, lantern(zone)] as const),
				["Core/PurseService.luau", "local Ledger = require(script.Parent.Ledger)\nreturn { Debit = Ledger.Strike }"],
				["Core/Ledger.luau", "return { Strike = 'double entry' }"],
			]),
		),
	);

	test("a few are shown and the rest are named, but one that the request names comes first", async () => {
		const context = await contextFor("kindling the abyss lantern is slow", "", 80_000);
		const shown = context.match(/(?<=Lamps\.Lantern)\w+(?= \(ModuleScript\), )/g)!;
		expect([shown[0], shown.length]).toEqual(["Abyss", 3]);
		expect(context).toMatch(
			/Like ReplicatedStorage\.Lamps\.LanternAbyss: (Lantern\w+, ){4}Lantern\w+ and at least 4 more/,
		);
	});

	test("the room goes to what they use, by the name that a loader gives it, and to what that uses", async () => {
		expect(await contextFor("kindling a lantern is slow", "", 80_000)).toMatch(/Debit = [^]*double entry/);
		expect(await contextFor("paint the baseplate", "", 80_000)).not.toContain("double entry");
	});
});

test("in a tight window, the guide to space gives way to code unless the request calls for it", async () => {
	const hasGuide = (text: string, windowBytes: number) =>
		studio.inPlugin<boolean>(
			`local options = { text = input.text, mode = "build", tries = 3 }
			local opening = import("agent/run-options").openingMessage(options, input.windowBytes, function() end, _G.cache)
			return string.find(opening.system, "Guide space", 1, true) ~= nil`,
			{ text, windowBytes },
		);
	expect(await hasGuide("unfold the glider", 80_000)).toBe(true);
	expect(await hasGuide("unfold the glider", 36_000)).toBe(false);
	expect(await hasGuide("the glider floats", 36_000)).toBe(true);
});
