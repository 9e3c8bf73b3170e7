import { afterEach, describe, expect, test } from "vitest";
import { GUIDE_GAME, PURCHASES, SAVES, savingScenario, SEAM, serverScript, SHOP } from "../support/saving-game.ts";
import { checkPlace } from "./checks/places.ts";
import { type TestAction, useActions } from "./run-actions.ts";

const bench = useActions({ dataStores: "unpublished" });
afterEach(async () => expect(await bench.studio.dataStoreWrites()).toEqual([]));

const PLAY = `local verdict = import("actions/play/verdict")
local context = { pace = function() end, isStopped = function() return false end }
local report = import("actions/play/scenario").playScenario(input, context, function() return true end).value
return { verdict = verdict.verdictOf(report), text = verdict.describeVerdict(report) .. "\\n" .. verdict.describeOutput(report) }`;

async function make(...actions: TestAction[]): Promise<void> {
	for (const action of actions) expect(await bench.run(action)).toMatchObject({ kind: "applied" });
}

const play = (code: string, more: object = {}) =>
	bench.studio.inPlugin<{ verdict: string; text: string }>(PLAY, { name: "Test", ...more, code });

async function expectPass(code: string, more?: object): Promise<void> {
	const { verdict, text } = await play(code, more);
	expect(verdict, text).toBe("passed");
}

describe("the guides' patterns", () => {
	test("save, survive a failed load, and raise no finding but their ids", async () => {
		await make(...GUIDE_GAME, ...SHOP);
		await expectPass(savingScenario.code, savingScenario);
		expect(new Set((await checkPlace(bench.studio)).map(({ rule }) => rule))).toEqual(new Set(["placeholder-id"]));
	});

	test.each([
		["saves nothing", SAVES.replace("Saves.save(player) loaded", "loaded"), "On visit 2: It did not happen"],
		[
			"saves a failed load",
			SAVES.replace(/if not ok then .*/, "if not ok then data = nil task.delay(0.5, player.Kick, player) end"),
			"Must not happen: the save is overwritten",
		],
	])("and their scenario catches a game that %s", async (_, source, words) => {
		await make(...GUIDE_GAME.with(1, serverScript("Saves", source, "ModuleScript")));
		expect((await play(savingScenario.code, savingScenario)).text).toContain(words);
	});

	const BUY = `local me = test.player(1)
		local coins = me.player.leaderstats.Coins
		local function has(count) test.expect("has " .. count, function() return coins.Value == count end, 1) end
		local function pays(receipt) return test.purchases.deliver(receipt) end`;

	test("sell a pass, and pay a receipt once: twice, at the same time, late, or after the player has left", async () => {
		await make(...GUIDE_GAME, ...SHOP);
		await expectPass(
			`${BUY}
			if test.visit == 1 then
				me:press("P") me:decline()
				test.expect("declined", function() return me:get(me.player, "Seen") == "false false" end)
				me:press("P") me:buy()
				test.expect("bought", function() return me:get(me.player, "Seen") == "true true" end)
				me:press("O") local first = me:buy() has(100)
				assert(pays(first))
				me:press("O") local second = me:buy("later") has(100)
				test.together(function() pays(second) end, function() pays(second) end) has(200)
				me:press("O") local third = me:buy("later")
				me:leave()
				assert(not pays(third))
			else
				has(300)
				assert(pays(test.purchases.receipts()[1]))
				me:touch(workspace.Coin) has(320)
			end`,
			{ visits: 2 },
		);
	});

	test.each([
		["pays twice", PURCHASES.replace("not data.receipts[receipt.PurchaseId]", "receipt"), "coins.Value was 200"],
		["has no handler", PURCHASES.replace("Market.ProcessReceipt =", "local _ ="), "Roblox would take the Robux"],
		[
			"throws",
			PURCHASES.replace("data.coins +=", "data.gold +="),
			"Purchases:11 (server): attempt to perform arithmetic",
		],
	])("and a scenario catches a shop that %s", async (_, source, words) => {
		await make(...GUIDE_GAME, serverScript("Purchases", source), SHOP[1]!);
		const played = await play(`${BUY} me:press("O") pays(me:buy()) task.wait(0.2) has(100)`);
		expect([played.verdict, played.text]).toEqual(["failed", expect.stringContaining(words)]);
	});

	test("a colon after test.saves is named, and so is a save too large to keep", async () => {
		await make(...GUIDE_GAME);
		expect((await play('test.saves:get("Players", 1)')).text).toContain('After "test.saves" write a dot, not a colon.');
		const large = `test.saves.set("Big", 1, string.rep("a", 60000)) ${BUY} has(0)`;
		expect((await play(large)).text).toMatch(/passed[^]*keeping it cannot guard old saves/);
	});

	test("a seeded save, an owned pass and a slow store are there before the players join", async () => {
		await make(...GUIDE_GAME, ...SHOP);
		await expectPass(
			`test.beforeJoin(function(player, number)
				test.saves.set("Players", player.UserId, { coins = 5 * number })
				if number == 2 then test.purchases.givePass(player) end
				test.saves.lag(3)
			end)
			local first, second = test.player(1).player, test.player(2).player
			test.never("loads at once", function() return second:FindFirstChild("leaderstats") end, 0.5)
			test.expect("loads", function() return first.leaderstats.Coins.Value == 5 and second.leaderstats.Coins.Value == 10 end)
			test.expect("owns", function() return second:GetAttribute("Double") and not first:GetAttribute("Double") end)`,
			{ players: 2 },
		);
	});
});

test("the throwaway stores follow the reference", async () => {
	await expectPass(`local service = game:GetService("DataStoreService")
		local store, ranks = service:GetDataStore("A"), service:GetOrderedDataStore("A")
		local function refuses(words, call, ...)
			local ok, message = pcall(call, ...)
			assert(not ok and string.find(message, words, 1, true), words .. ": " .. tostring(message))
		end
		assert(store == service:GetDataStore("A", "global") and store ~= service:GetDataStore("A", "other"))
		local cycle = {} cycle.self = cycle
		for _, value in { Vector3.one, { at = { CFrame.identity } }, { workspace }, { print }, "\\255", cycle } do refuses("104", store.SetAsync, store, "k", value) end
		refuses("101", store.GetAsync, store, "")
		refuses("102", store.GetAsync, store, string.rep("k", 51))
		refuses("105", store.SetAsync, store, "k", string.rep("x", 4194304))
		refuses("too long", service.GetDataStore, service, string.rep("n", 51))
		refuses("missing or nil", store.SetAsync, store, "k")
		refuses("103", ranks.SetAsync, ranks, "k", 1.5)
		refuses("106", ranks.GetSortedAsync, ranks, true, 101)
		refuses("cannot yield", store.UpdateAsync, store, "k", function() task.wait() return 1 end)
		refuses("not a valid member", function() return store.GetSortedAsync end)
		refuses("Expected ':'", store.GetAsync, "k")

		local started, data = os.clock(), { items = { "a" }, [""] = false }
		local version = store:SetAsync(1, data, { 7 })
		assert(os.clock() > started, "it yields")
		data.items[1] = "changed"
		local value, info = store:GetAsync("1")
		assert(value.items[1] == "a" and info.Version == version and info:GetUserIds()[1] == 7)
		assert(store:UpdateAsync("1", function() return nil end) == nil and store:GetAsync("1").items)
		local _, later = store:UpdateAsync("1", function(old, key) return #old.items, key:GetUserIds(), { note = "x" } end)
		assert(later:GetMetadata().note == "x" and store:IncrementAsync("1", 4) == 5)
		assert(store:GetVersionAsync("1", version).items and #store:ListVersionsAsync("1"):GetCurrentPage() == 3)
		assert(store:ListKeysAsync():GetCurrentPage()[1].KeyName == "1" and service:GetDataStore("A", "other"):GetAsync("1") == nil)
		assert(store:RemoveAsync("1") == 5 and store:GetAsync("1") == nil)

		for score = 1, 3 do ranks:SetAsync("p" .. score, score) end
		local pages = ranks:GetSortedAsync(false, 2)
		assert(pages:GetCurrentPage()[1].key == "p3" and not pages.IsFinished)
		pages:AdvanceToNextPageAsync()
		assert(pages:GetCurrentPage()[1].value == 1 and pages.IsFinished and ranks:BatchGetAsync({ "p2", "none" }).p2.value == 2)
		refuses("No pages", pages.AdvanceToNextPageAsync, pages)

		test.saves.fail("writes", 1)
		store:GetAsync("k")
		refuses("502", store.SetAsync, store, "k", 1)
		store:SetAsync("k", 2)
		local dropped = 0
		for _ = 1, 70 do task.spawn(function() if not pcall(ranks.SetAsync, ranks, "k", 1) then dropped += 1 end end) end
		test.expect("a full queue drops requests", function() return dropped > 0 and test.saves.get("A", "k") == 2 end)`);
});

describe("the seam", () => {
	const USER = serverScript("User", `_G.services = require(game.${SEAM})`);
	const ARE_REAL = `return _G.services.DataStoreService == game:GetService("DataStoreService") and _G.services.MarketplaceService == game:GetService("MarketplaceService")`;

	test("comes with the first script that names it, and has at most 15 lines", async () => {
		await make(USER);
		expect(await bench.studio.luau(`return #string.split(game.${SEAM}.Source, "\\n")`)).toBeLessThanOrEqual(15);
	});

	test("gives the real services in the developer's own playtest, even if a crash has left the stand-ins", async () => {
		await make(USER, { ...USER, parent: "StarterPlayer.StarterPlayerScripts", scriptType: "LocalScript" });
		await bench.studio.inPlugin(
			'import("studio/playtest/inject").injectScripts({ nonce = "old", since = 0, standIns = {} })',
		);
		await bench.studio.startPlay();
		expect([await bench.studio.onServer(ARE_REAL), await bench.studio.onClient(ARE_REAL)]).toEqual([true, true]);
		await bench.studio.stopPlay();
	});

	test("gives the real services in a live game, whatever is in the place", async () => {
		await make(USER);
		const live = `local trap = Instance.new("ModuleScript", game.ReplicatedFirst)
			trap.Name, trap.Source = "StudwrightStandIns", "return { replace = table.clear }"
			local function load(isStudio)
				local text = string.gsub(game.${SEAM}.Source, 'game:GetService%("RunService"%):IsStudio%(%)', tostring(isStudio))
				return loadstring(text)().DataStoreService ~= nil
			end
			return { load(false), load(true) }`;
		expect(await bench.studio.luau(live)).toEqual([true, false]);
	});

	test.each([
		['local s = game:GetService("DataStoreService")', "local s = X.DataStoreService", true],
		[
			"local s = game:GetService 'DataStoreService':GetDataStore('a')",
			"local s = X.DataStoreService:GetDataStore('a')",
			true,
		],
		['local s = game\r\n\t:GetService("DataStoreService") print(1)', "local s = X.DataStoreService\n print(1)", true],
		["local s = game.DataStoreService", "local s = X.DataStoreService", true],
		["local s = Services.DataStoreService", undefined, true],
		['for _, name in { "DataStore" } do print(game:GetService(name .. "Service")) end', undefined, true],
		['for _, name in { "DataStoreService" } do print(game:GetService(name)) end', undefined, true],
		[
			'-- game:GetService("DataStoreService")\nlocal s: DataStoreService = require(script.DataStoreService)',
			undefined,
			false,
		],
		[`local all = require(game.${SEAM}) local DataStoreService = all.DataStoreService`, undefined, false],
	])("%s", async (text, changed, getsRound) => {
		const code = `local uses = import("analysis/saving/seam-uses")
			return { uses.rerouted(input, { "DataStoreService" }, "X"), uses.getsRound(Instance.new("Script"), input, "DataStoreService", function() end) }`;
		expect(await bench.studio.inPlugin(code, text)).toEqual([changed ?? text, getsRound]);
	});
});

test.each([
	["PromptProductPurchase", 0],
	["PromptSubscriptionPurchase", 1],
])("a test that calls %s has %i ways out of the stand-ins", async (method, count) => {
	const code = `game:GetService("MarketplaceService"):${method}(player, 1)`;
	const ways = 'return #import("checks/reach").reachOfTest("It", input, function() end)';
	expect(await bench.studio.inPlugin(ways, code)).toBe(count);
});
