import { afterEach, describe, expect, test } from "vitest";
import { part, fixture, planOf, step } from "../support/replies.ts";
import {
	coin,
	GUIDE_GAME,
	PETS,
	petScenario,
	savingScenario,
	SEAM,
	serverScript,
	SHOP,
} from "../support/saving-game.ts";
import { EXPOSE_SESSION } from "../support/session.ts";
import { building } from "./building.ts";
import { chatting } from "./chatting.ts";
import { proving } from "./proving.ts";
import { useRig } from "./use-rig.ts";

const SCRIPT = "ServerScriptService.Pets";
const OFFER = "Let tests use throwaway saves and purchases?";

function useGame(options: Parameters<typeof useRig>[0]) {
	const rig = useRig({ beforeStart: EXPOSE_SESSION, ...options });
	afterEach(() =>
		rig.studio.configure({
			dataStores: options?.dataStores,
			holdPlay: undefined,
			playCrash: undefined,
			widgetsInPlay: undefined,
		}),
	);
	const steps = { ...building(rig), ...chatting(rig), ...proving(rig) };
	return {
		rig,
		...steps,
		/** A game that was there before this request. */
		makePets: (source = PETS) => steps.build(coin, serverScript("Pets", source)),
		async send(text: string, ...replies: string[]) {
			rig.provider.reset();
			rig.provider.queue(...replies);
			return rig.studio.prompt(text);
		},
		async answer(label: string) {
			await rig.studio.press(label);
			return rig.studio.waitForIdle();
		},
	};
}

describe("in an unpublished place", () => {
	const { rig, card, problems, prove, request, build, makePets, send, answer, restart, setMode, stallAt, reopen } =
		useGame({
			dataStores: "unpublished",
		});

	test("saving is built and proved in one request, and one Undo takes the seam along", async () => {
		const before = await rig.studio.snapshot();
		await request("save my coins", ...GUIDE_GAME, savingScenario);
		expect([rig.provider.requests.length, (await card()).tone]).toEqual([1, "ok"]);
		expect(rig.provider.requests[0]!.messages[0]!.content).toMatch(/Guide saving(?![^]*Guide purchases)/);
		expect(await rig.screen()).toMatch(
			/4\/4 steps[^]*Played: "Coins are saved", with stand-in saves\.[^]*Left for you:[^]*Publish the place/,
		);
		await rig.studio.click("Undo request");
		expect(await rig.studio.snapshot()).toEqual(before);
	});

	test.each([
		["save", "25 coins are back after rejoining"],
		["sell", "Must not happen: one receipt pays twice"],
	])("the model-written reply %s.md is built and proved in one request", async (name, proved) => {
		await prove(fixture(`replies/${name}.md`));
		expect([rig.provider.requests.length, (await card()).tone]).toEqual([1, "ok"]);
		expect(await rig.studio.text()).toEqual(
			expect.arrayContaining([proved, "Must not happen: the save is overwritten"]),
		);
	});

	test("a request's own script is changed to use the seam with no question of its own", async () => {
		expect(await prove(planOf(coin, serverScript("Pets", PETS), petScenario))).toBe(1);
		expect(await card()).toMatchObject({ tone: "ok", headline: expect.stringContaining("4/4") });
		expect(await rig.source(SCRIPT)).toBe(
			PETS.replace(
				'game:GetService("DataStoreService")',
				'require(game:GetService("ReplicatedStorage").StudwrightServices).DataStoreService',
			),
		);
	});

	test("the offer survives Stop and Continue, and is a step that Undo takes back", async () => {
		await makePets();
		await send("test it", planOf(petScenario));
		expect(await rig.screen()).toContain(OFFER);
		await rig.studio.click("Stop");
		expect(await rig.source(SCRIPT)).toBe(PETS);
		for (const label of ["Continue", "Apply", "Play it"]) await answer(label);
		expect(await card()).toMatchObject({ tone: "ok", headline: expect.stringContaining("2/2") });
		await rig.studio.click("Undo request");
		expect([await rig.source(SCRIPT), await rig.exists(SEAM)]).toEqual([PETS, false]);
	});

	test("P3: what only publishing can change is no bug, and saving is not called proved", async () => {
		await makePets();
		await send(
			"does it save?",
			planOf({ type: "probe", code: 'assert(player:FindFirstChild("leaderstats"), "not loaded")' }),
			"I add a store in memory.",
		);
		for (const label of ["Not now", "Run"]) await answer(label);
		expect([rig.provider.requests.length, (await card()).tone]).toEqual([1, "warning"]);
		expect(await rig.screen()).toMatch(
			/Saving was not tested: data stores work only in a published place[^]*or be a bug: .*not loaded[^]*Left for you:[^]*Publish the place/,
		);
	});

	test("a scenario about saving is not played on scripts that get round the seam, and a refusal is remembered", async () => {
		await makePets();
		await send("test saving", planOf({ ...petScenario, visits: 2 }));
		for (const label of ["Not now", "Play it"]) await answer(label);
		expect(await rig.screen()).toContain("Saving was not tested: Pets gets DataStoreService directly");
		expect(rig.provider.requests).toHaveLength(1);
		await send("test the pets", planOf(petScenario));
		expect(await rig.screen()).not.toContain(OFFER);
		await answer("Don't play");
	});

	test("Ask mode offers nothing", async () => {
		await makePets();
		await setMode("Ask");
		expect(await send("test it", planOf(petScenario))).toBe("idle");
		expect(await rig.source(SCRIPT)).toBe(PETS);
	});

	describe("with a kept save", () => {
		const rename = { type: "replace_text", find: "Fox", replace: "Kitsune", wholeWord: true };
		const edit = (old: string, text: string) => ({
			type: "edit_script",
			path: SCRIPT,
			source: `<<<<<<< SEARCH\n${old}\n=======\n${text}\n>>>>>>> REPLACE`,
		});
		const migration = edit(
			"\t-- Old saves are converted here.",
			'\tif data.pet == "Fox" then data.pet = "Kitsune" end',
		);
		async function keep() {
			await prove(planOf(coin, serverScript("Pets", PETS), petScenario));
			await restart();
			await rig.studio.click("Keep this test");
		}

		test("P6: a rename is played against it, and the model writes a migration", async () => {
			await keep();
			await build(part("Rock"));
			expect(await card()).toMatchObject({ headline: expect.stringContaining("1/1") });
			expect(await prove(planOf(rename), step(2, migration))).toBe(1);
			expect(rig.told()).toMatch(
				/Write a migration[^]*The old save of "A pet pays" no longer works[^]*Pets:\d+ \(server\): attempt to perform arithmetic[^]*holds "Fox"/,
			);
			expect(await card()).toMatchObject({ tone: "ok", headline: expect.stringContaining("3/3") });
			expect(await rig.screen()).toContain('Played: the old save of "A pet pays", with stand-in saves.');
		});

		test("/verify finds a teammate's save in a store with a version, and says what it could not try", async () => {
			const pets = PETS.replace('("Pets")', '("Pets_v2")')
				.replace("if sessions[player] then", "if sessions[player] and player:GetAttribute('Changed') then")
				.replace('data.pet = "Fox"', "data.pet = \"Fox\" player:SetAttribute('Changed', true)");
			await prove(planOf(coin, serverScript("Pets", pets), petScenario));
			await rig.studio.click("Keep this test");
			await rig.studio.luau(`local save = game.ServerStorage:FindFirstChild("Save", true)
				save.Value = save.Value:gsub("User_%d+", "User_2"):gsub('("userId":%s*)%d+', "%12")`);
			await rig.studio.prompt("/verify");
			expect(await rig.screen()).toMatch(/1 passed[^]*Not tried: whether all of it is kept/);
		});

		test("a module that the saving script names has it played, and until then /ship warns", async () => {
			const pets = PETS.replace('"Pets")', '"Pets" .. require(script.Parent.Config).VERSION)');
			await prove(
				planOf(
					coin,
					serverScript("Config", "return { VERSION = 1 }", "ModuleScript"),
					serverScript("Pets", pets),
					petScenario,
				),
			);
			await restart();
			await rig.studio.click("Keep this test");
			await send("start anew", planOf({ type: "replace_text", find: "VERSION = 1", replace: "VERSION = 2" }));
			expect(await rig.screen()).toContain("A pet pays, on its old save");
			await answer("Don't play");
			await prove(planOf(petScenario));
			await rig.studio.prompt("/ship");
			expect(await rig.screen()).toMatch(/"A pet pays" has an old save\nIt has not been played/);
		});

		test("Continue plays it, though a reload has come between the change and the request's end", async () => {
			await keep();
			rig.provider.reset();
			stallAt(planOf({ type: "replace_text", find: '("Pets")', replace: '("Other")' }, part("Rock")), '"className"');
			await rig.studio.send("start anew");
			await expect.poll(() => rig.source(SCRIPT)).toContain("Other");
			await rig.studio.click("Stop");
			await reopen("a reload", "");
			rig.provider.queue(step(2, part("Rock")));
			await answer("Continue");
			expect(await rig.screen()).toContain("A pet pays, on its old save");
			await answer("Don't play");
		});

		test("a test of the model's cannot take its place, and /ship has the failure until it is mended", async () => {
			await keep();
			const newStore = edit(
				'local store = DataStoreService:GetDataStore("Pets")',
				'local store = DataStoreService:GetDataStore("Pets2")',
			);
			await prove(
				planOf(newStore),
				`\`\`\`json\n${JSON.stringify({ id: "test2", action: petScenario })}\n\`\`\``,
				"I give up.",
			);
			expect((await card()).tone).toBe("error");
			await restart();
			await rig.studio.prompt("/ship");
			expect(await rig.screen()).toMatch(/Blocker: The kept test "A pet pays" failed[^]*is no longer loaded/);

			await rig.studio.luau(`local pets = game.${SCRIPT} pets.Source = string.gsub(pets.Source, "Pets2", "Pets")`);
			await rig.studio.prompt("/verify");
			expect(await rig.screen()).toContain("✓ A save from before still loads");
			await rig.studio.prompt("/ship");
			expect((await problems()).headline).toBe("No blocker found in 2 scripts, 1 chore");
		});
	});

	test("the guide's own test keeps the save of a visit that loaded, and a store's new name fails it", async () => {
		await prove(planOf(...GUIDE_GAME, savingScenario));
		await rig.studio.click("Keep this test");
		await prove(planOf({ type: "replace_text", find: '("Players")', replace: '("Players2")' }), "I give up.");
		expect(await rig.screen()).toMatch(
			/is no longer loaded[^]*If players are meant to lose this, delete ServerStorage/,
		);
		await rig.studio.click("Undo request");
		await rig.studio.prompt("/ship");
		expect((await problems()).headline).toBe("No blocker found in 3 scripts, 1 chore");
	});

	test("P8: an id to enter, and a chore of the model's, stay listed until they are done", async () => {
		await request("sell a 2x pass", ...GUIDE_GAME, SHOP[0]!, {
			type: "leave_chore",
			text: "Upload an <b>icon</b> for the pass",
		});
		expect([rig.provider.requests.length, (await card()).tone]).toEqual([1, "ok"]);
		expect(rig.provider.requests[0]!.messages.reduce((sum, { content }) => sum + content.length, 0)).toBeLessThan(
			16_000,
		);
		expect(await rig.screen()).toMatch(
			/Left for you:\nUpload an <b>icon[^]*Enter an id in Purchases, line 3\. PASS_ID is not the id of a real pass/,
		);

		await restart();
		await rig.studio.prompt("/new");
		await rig.studio.prompt("/ship");
		expect((await problems()).headline).toBe("No blocker found in 4 scripts, 1 warning, 4 chores");
		expect(await rig.screen()).not.toContain("Fix");
		await rig.studio.click("Done");
		await rig.studio.luau(
			'local it = game.ServerScriptService.Purchases it.Source = string.gsub(it.Source, "= 0, 0", "= 918273, 564738")',
		);
		await rig.studio.prompt("/ship");
		expect((await problems()).headline).toBe("No blocker found in 4 scripts, 1 warning, 1 chore");
	});

	test("a certain fault gets a repair round, and /ship's Fix it sends one blocker", async () => {
		const wipes = PETS.replace(/\t\twarn.*\n\t\treturn/, "\t\tdata = nil").replace(/game:BindToClose.*\n/, "");
		await makePets(wipes);
		expect(rig.told()).toContain("If this load fails, the player starts with nothing");
		await rig.studio.prompt("/ship");
		expect(await rig.screen()).toMatch(
			/Not ready to publish: 2 blockers[^]*Blocker: Pets, line 6\n.*A wiped save[^]*Not looked at/,
		);
		rig.provider.reset();
		rig.provider.queue("No.");
		await rig.studio.press("Fix it");
		await rig.studio.waitForIdle();
		expect(rig.told()).toMatch(/^(?![^]*nothing saves when)[^]*If this load fails/);
	});
});

describe("in a published place", () => {
	const { rig, card, problems, prove, makePets, send, answer } = useGame({ placeId: 1234, gameId: 5678 });
	const realSave = () =>
		rig.studio.luau('return game:GetService("DataStoreService"):GetDataStore("Pets"):GetAsync("User_1") or "none"');

	test("P2: with API access off, a playtest has the game's warnings and names the setting", async () => {
		await rig.studio.configure({ dataStores: "denied" });
		await makePets();
		await send("/playtest");
		expect(await rig.screen()).toContain("uses DataStoreService (in Pets)");
		await answer("Run");
		expect([rig.provider.requests.length, (await card()).tone]).toEqual([0, "warning"]);
		expect(await rig.screen()).toMatch(
			/Saving was not tested: "Enable Studio Access to API Services" is off[^]*Could not load: 403[^]*Left for you:[^]*Turn on "Enable/,
		);
		await rig.studio.configure({ dataStores: "work" });
		await rig.studio.prompt("/ship");
		expect((await problems()).headline).not.toContain("chore");
	});

	test("P4: probes leave the real saves alone, and each starts clean", async () => {
		await makePets();
		const code = `local store = game:GetService("DataStoreService"):GetDataStore("Pets")
			assert(store:GetAsync("receipt") == nil, "a leftover")
			store:SetAsync("receipt", true)
			store:SetAsync("User_" .. player.UserId, { coins = 1000000 })`;
		for (const questions of [2, 1]) {
			expect(await prove(planOf({ type: "probe", code }))).toBe(questions);
			expect([(await card()).tone, await rig.studio.dataStoreWrites(), await realSave()]).toEqual(["ok", [], "none"]);
		}
	});

	test.each(["Stop", "a crash"])("the real stores and the place are as they were after %s", async (ending) => {
		await prove(planOf(...GUIDE_GAME));
		const before = await rig.studio.snapshot();
		await rig.studio.configure({ holdPlay: true, widgetsInPlay: true });
		await send(
			"test it",
			planOf({ ...petScenario, code: `${petScenario.code} workspace:SetAttribute("Halfway", true) task.wait(9)` }),
		);
		expect(await rig.screen()).not.toContain("outside the test");
		await rig.studio.press("Play it");
		await rig.studio.waitForPlay();
		await rig.studio.onServer('repeat task.wait() until workspace:GetAttribute("Halfway")');
		if (ending === "Stop") await rig.studio.press("Stop");
		await rig.studio.configure({ holdPlay: undefined, playCrash: ending === "Stop" ? undefined : 0 });
		await rig.studio.waitForIdle();
		expect([(await card()).tone, await rig.studio.dataStoreWrites(), await rig.studio.snapshot()]).toEqual([
			expect.not.stringMatching("ok"),
			[],
			before,
		]);
	});

	test.each([
		["a sync has put a script back", `game.${SCRIPT}.Source = input`, "Pets"],
		[
			"the seam has been edited",
			`game.${SEAM}.Source = string.gsub(game.${SEAM}.Source, "if standIns", "if false")`,
			"StudwrightServices",
		],
	])("/verify names the script, and asks, if %s", async (_, change, name) => {
		await prove(planOf(coin, serverScript("Pets", PETS), petScenario));
		await rig.studio.click("Keep this test");
		await rig.studio.luau(change, PETS);
		expect(await rig.studio.prompt("/verify")).toBe("question");
		expect(await rig.screen()).toContain(`can write players' live saves (in ${name})`);
		await answer("Don't play");
		expect(await rig.studio.dataStoreWrites()).toEqual([]);
	});
});
