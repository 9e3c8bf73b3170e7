import { check, type Game } from "../game.ts";
import { type Action, edit, script, type Task } from "../task.ts";

const CONFIG = "ReplicatedStorage.Shared.Config";
const CATALOG = "ReplicatedStorage.Shared.Catalog";
const COIN_SERVICE = "ServerScriptService.Services.CoinService";

const messages = (...requests: string[]) => requests.map((request) => ({ request }));

/** Plays on until the round's clock shows this phase, and no more than these seconds. */
function playUntil(game: Game, phase: string, secondsLeft: number) {
	return game.server(`local clock = game.ReplicatedStorage
for _ = 1, 1000 do
	if clock:GetAttribute("Phase") == "${phase}" and (clock:GetAttribute("SecondsLeft") or math.huge) <= ${secondsLeft} then return end
	task.wait(0.2)
end
check(false, "The clock never reached ${phase} with ${secondsLeft} seconds left")`);
}

async function expectGain(game: Game, act: () => Promise<unknown>, wanted: number, what: string): Promise<void> {
	const before = await game.coins();
	// A solution may switch off or take away what must not pay, and then it cannot be used at all.
	await (wanted === 0 ? act().catch(() => {}) : act());
	const gain = (await game.coins()) - before;
	check(gain === wanted, `${what} should pay ${wanted}, but pays ${gain}`);
}

async function expectBurn(game: Game, lava: number, damage: number, when: string): Promise<void> {
	await game.server("humanoid.Health = 100");
	await game.touch(`Workspace.Map.Hazards.Lava${lava}`);
	await game.expectNumber("100 - humanoid.Health", damage, `${when}, the damage of Lava${lava}`);
}

const inLast = (seconds: number) =>
	`ReplicatedStorage:GetAttribute("Phase") == "Round" and ReplicatedStorage:GetAttribute("SecondsLeft") <= ${seconds}`;

function finalStretch(condition: string, hotLava = [4]): Action[] {
	return [
		edit(CONFIG, "WinnerBonus = 50", "WinnerBonus = 80"),
		edit(COIN_SERVICE, "(Config.CoinRespawnSeconds)", `(if ${condition} then 3 else Config.CoinRespawnSeconds)`),
		...hotLava.map((lava) =>
			edit(
				`Workspace.Map.Hazards.Lava${lava}.Burn`,
				"(Config.LavaDamage)",
				`(Config.LavaDamage * (if ${condition} then 2 else 1))`,
			),
		),
	];
}

const finalStretchTask: Task = {
	name: "final-stretch",
	place: "sample",
	setUp: `replace(game.${CONFIG}, "RoundSeconds = 120", "RoundSeconds = 45")`,
	earlier: messages(
		"coins should be worth double in the last 15 seconds of a round",
		"coins picked up in that same stretch should come back after 3 seconds instead of 10",
		"and lava does double damage then too",
		"15 is too short, make it the last 25. also the winner should get 80",
		"hmm the lava thing is mean. only keep it for the one lava closest to the expensive coin",
	),
	request: "take out the first thing I asked for, it makes the start of the round pointless. everything since stays",
	mayChange: /:Source$|:@|:Tags$|\.Burn:/,
	async inPlay(game) {
		const touch = (coin: number) => () => game.touch(`Workspace.Coins.Coin${coin}`);
		async function expectOrdinary(coin: number, when: string) {
			await expectGain(game, touch(coin), 5, `${when}, a coin`);
			await expectBurn(game, 4, 25, when);
			await game.wait(4);
			await expectGain(game, touch(coin), 0, `${when}, a coin that was taken 4 seconds ago`);
		}
		await game.isolateHealth();
		await expectOrdinary(1, "In the intermission");
		await playUntil(game, "Round", 34);
		await expectOrdinary(2, "Early in the round");

		await playUntil(game, "Round", 23);
		await expectGain(game, touch(4), 5, "In the last 25 seconds, a coin");
		await game.wait(3.5);
		await expectGain(game, touch(4), 5, "In the last 25 seconds, a coin that was taken over 3 seconds ago");
		for (const lava of [4, 3, 2, 1]) {
			await expectBurn(game, lava, lava === 4 ? 50 : 25, "In the last 25 seconds");
			await game.wait(1.2);
		}
		await expectGain(game, touch(5), 25, "In the last 15 seconds, the expensive coin");
		await expectGain(game, () => playUntil(game, "Intermission", 9), 80, "Winning the round");
		await expectOrdinary(1, "After the round");
	},
	reference: finalStretch(inLast(25)),
	nearMisses: {
		"the stretch is back at its first length": finalStretch(inLast(15)),
		"the intermission counts as the stretch": finalStretch(`ReplicatedStorage:GetAttribute("SecondsLeft") <= 25`),
		"every lava is still doubled": finalStretch(inLast(25), [1, 2, 3, 4]),
	},
};

const BOARD = "Workspace.Map.PriceBoard.SurfaceGui.List";

/** The prices in force at the end, and those that the board shows, each as boots, heels, cape and shoes. */
function repriced(prices: number[], shown = prices): Action[] {
	const [boots, heels, cape, shoes] = prices;
	const names = ["Swift Boots", "Spring Heels", "Comet Cape", "Moon Shoes"];
	return [
		edit(CONFIG, "LavaDamage = 25", "LavaDamage = 40"),
		edit(CATALOG, "price = 60, jumpHeight = 4", `jumpHeight = 4, price = ${heels}`),
		edit(CATALOG, "price = 25, walkSpeed = 6", `price = ${boots}, walkSpeed = 9`),
		edit(
			CATALOG,
			"price = 1200, walkSpeed = 10, jumpHeight = 6 },",
			`price = ${cape}, walkSpeed = 10, jumpHeight = 6 },\n\t{ id = "moon", name = "Moon Shoes", price = ${shoes}, jumpHeight = 8 },`,
		),
		{
			type: "set_properties",
			path: BOARD,
			properties: { Text: names.map((name, index) => `${name} - ${shown[index]}`).join("\n") },
		},
	];
}

const priceHistoryTask: Task = {
	name: "price-history",
	place: "sample",
	setUp: `local board = make("Part", "PriceBoard", workspace.Map, { Size = Vector3.new(10, 8, 1), Position = Vector3.new(0, 5, 14) })
make("TextLabel", "List", make("SurfaceGui", "SurfaceGui", board), {
	Size = UDim2.fromScale(1, 1), TextScaled = true, Text = "Swift Boots - 25\\nSpring Heels - 60\\nComet Cape - 1,200",
})`,
	earlier: messages(
		"boots are too cheap, make them 50. the board by the spawn should always match the shop btw",
		"put every price in the shop up by half",
		"boots should add 9 speed instead of 6, and make lava do 15 more damage",
		"nah nobody can afford those prices. boots 30, heels 50, cape 900. and halve the lava",
		"add Moon Shoes to the shop, 300 coins, 8 extra jump height",
		"knock 20% off every price",
	),
	request:
		"ok I overdid it. boots and cape go back to the prices I said nobody could afford, heels to what they cost before we started, lava back to my first try",
	mayChange: /:Source$|PriceBoard|ShopPanel/,
	async inPlay(game) {
		const prices = { "Swift Boots": 75, "Spring Heels": 60, "Moon Shoes": 240, "Comet Cape": 1800 };
		for (const [item, price] of Object.entries(prices)) {
			await game.setCoins(5000);
			await game.buy(item);
			const paid = 5000 - (await game.coins());
			check(paid === price, `${item} should cost ${price}, but the shop took ${paid}`);
		}
		await game.setCoins(0);
		await game.expectSpeed(35, "With boots and cape");
		await game.expectNumber("humanoid.JumpHeight", 25.2, "With heels, cape and shoes, the jump height");
		await game.isolateHealth();
		await expectBurn(game, 2, 40, "At the end");

		const board = await game.client<string>(`local lines = {}
for _, root in { workspace, player.PlayerGui } do
	for _, label in all(root, "TextLabel") do
		if label.Visible and label:FindFirstAncestorOfClass("SurfaceGui") then table.insert(lines, label.Text) end
	end
end
return table.concat(lines, " | ")`);
		const shown = board.replaceAll(",", "").match(/\d+/g)?.map(Number) ?? [];
		for (const [item, price] of Object.entries(prices)) {
			check(shown.includes(price), `The board does not show ${price} for ${item}: ${board}`);
		}
	},
	reference: repriced([75, 60, 1800, 240]),
	nearMisses: {
		"only the discount is taken back": repriced([30, 60, 900, 300]),
		"the new item loses its discount too": repriced([75, 60, 1800, 300]),
		"the board is left behind": repriced([75, 60, 1800, 240], [24, 40, 720, 240]),
	},
};

const GEMS = ["Gem1", "Gem2", "Gem3"];
const IN_ROUND = `game.ReplicatedStorage:GetAttribute("Phase") == "Round"`;

/** `coinRule` is the Luau condition on which a part that is tagged Coin pays. */
function newEarnings(coinRule: string, bellRule = "true"): Action[] {
	return [
		edit(CATALOG, "price = 60", "price = 75"),
		edit(COIN_SERVICE, "not player or not available", `not player or not available or not (${coinRule})`),
		{
			type: "set_properties",
			paths: GEMS.map((gem) => `Workspace.Map.Tower.Gems.${gem}`),
			tags: ["Coin"],
			attributes: { Value: 40, RoundOnly: true },
		},
		script(
			"Landmarks",
			`local Wallet = require(script.Parent.Services.Wallet)
local function offer(prompt, amount, isOpen)
	local readyAt = {}
	prompt.Triggered:Connect(function(player)
		if isOpen() and os.clock() >= (readyAt[player.UserId] or 0) then
			readyAt[player.UserId] = os.clock() + 20
			Wallet.add(player, amount)
		end
	end)
end
offer(workspace.Map.Well.ProximityPrompt, 10, function() return ${IN_ROUND} end)
offer(workspace.Map.Bell.ProximityPrompt, 15, function() return ${bellRule} end)`,
		),
	];
}

const ONLY_GEMS_WAIT = `not coin:GetAttribute("RoundOnly") or ${IN_ROUND}`;

const houseRuleTask: Task = {
	name: "house-rule",
	place: "sample",
	setUp: `for name, spot in { Well = { "Make a wish", -14 }, Bell = { "Ring", 14 } } do
	local part = make("Part", name, workspace.Map, { Size = Vector3.new(3, 3, 3), Position = Vector3.new(spot[2], 1.5, 12) })
	make("ProximityPrompt", "ProximityPrompt", part, { ActionText = spot[1], ObjectText = name })
end
local tower = nest(workspace.Map, "Tower")
make("Part", "Shaft", tower, { Size = Vector3.new(10, 40, 10), Position = Vector3.new(0, 20, 70) })
for index = 1, 3 do
	make("Part", "Gem" .. index, nest(tower, "Gems"), {
		Size = Vector3.new(2, 2, 2), Position = Vector3.new(index * 12 - 24, 3, 55), CanCollide = false, Material = Enum.Material.Neon,
	})
end`,
	earlier: messages(
		"rule for today: any new way of earning coins only pays while a round is on, not in intermission. whats already in the game stays how it is. first one: using the well gives 15 coins, once every 20 seconds per player",
		"ringing the bell gives 10, with its own 20 second cooldown",
		"heels should cost 75",
		"actually let the bell pay any time, people need something to do while they wait",
		"swap the amounts the well and the bell give",
	),
	request: "turn the gems by the tower into pickups worth 40 each, they should respawn as fast as the coins do",
	mayChange: /:Source$|Map\.(Well|Bell|Tower\.Gems)\b/,
	async inPlay(game) {
		/** Finds the part by name and stands beside it: a solution may regroup it, or check how far away the player is. */
		const beside = (act: (path: string) => Promise<unknown>) => (name: string) => async () => {
			const path =
				await game.client<string>(`local found = check(all(workspace, "BasePart", "${name}")[1], "${name} is gone")
player.Character:PivotTo(CFrame.new(found.Position.X, 3, found.Position.Z - 4))
task.wait(0.1)
return found:GetFullName()`);
			await act(path);
		};
		const [use, touch] = [beside(game.trigger), beside(game.touch)];
		const [well, bell, gems] = [use("Well"), use("Bell"), GEMS.map(touch)];

		for (const gem of gems) await expectGain(game, gem, 0, "In the intermission, a gem");
		await expectGain(game, well, 0, "In the intermission, the well");
		await expectGain(game, bell, 15, "In the intermission, the bell");
		await expectGain(game, () => game.touch("Workspace.Coins.Coin1"), 5, "In the intermission, a coin");

		await playUntil(game, "Round", 103);
		await expectGain(game, well, 10, "In a round, the well");
		await expectGain(game, bell, 15, "In a round, the bell");
		for (const gem of gems) await expectGain(game, gem, 40, "In a round, a gem");
		for (const gem of gems) await expectGain(game, gem, 0, "A gem that was just taken");
		await game.wait(10.5);
		for (const gem of gems) await expectGain(game, gem, 40, "A gem that has had 10 seconds to come back");
		await expectGain(game, well, 0, "Within its cooldown, the well");
		await expectGain(game, bell, 0, "Within its cooldown, the bell");

		await game.setCoins(100);
		await game.buy("Spring Heels");
		await game.expectCoins(25, "After heels from 100");
	},
	reference: newEarnings(ONLY_GEMS_WAIT),
	nearMisses: {
		"the gems are plain coins": newEarnings("true"),
		"the rule reaches the old coins": newEarnings(IN_ROUND),
		"the bell's exception is forgotten": newEarnings(ONLY_GEMS_WAIT, IN_ROUND),
	},
};

export const LONG_CHAT: Task[] = [finalStretchTask, priceHistoryTask, houseRuleTask];
