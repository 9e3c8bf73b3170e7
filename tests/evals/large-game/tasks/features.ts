import { check, type Game } from "../../game.ts";
import { type Action, script, type Task } from "../../task.ts";
import { checkConventions, expectField, press, PROFILE, saved, send, tryPress, unit } from "../play.ts";
import { CLIENT, modules, SERVER, SHARED } from "../source.ts";
import { IN_LARGE_GAME, swap } from "./common.ts";

function addUnit(folder: string, name: string, body: string): Action {
	const source = Object.values(modules(folder, { [name]: body })).join("");
	return script(name, source, { parent: folder, scriptType: "ModuleScript" });
}

/** A declared message with no arguments, and a service whose handler has `player` and `profile`. */
const serve = (message: string, code: string): Action[] => [
	swap(
		`${SHARED}.Messages.Core`,
		"\tSync = {",
		`\t${message} = { To = "Server", Args = {}, PerSecond = 1 },\n\tSync = {`,
	),
	addUnit(
		`${SERVER}.Gameplay`,
		`${message}Service`,
		`function Self:Start()
	Net.On("${message}", function(player)
		local profile = self.Data:Get(player)
		${code}
	end)
end`,
	),
];

function windowButton(controller: string, label: string, code: string): Action {
	const opening = "function(frame, profile)";
	return swap(
		`${CLIENT}.Windows.${controller}`,
		opening,
		`${opening}\n\t\tUi.Button(frame, "${label}", function() ${code} end)`,
	);
}

const sellAll = (stacks: string, condition: string) => [
	...serve("SellAll", `for _, stack in ${stacks} do if ${condition} then self.Sell:Sell(player, stack.Id) end end`),
	windowButton("BackpackController", "Sell All", `Net.Send("SellAll")`),
];
const UNPROTECTED = "not stack.Locked and not Defs.Items[stack.Id].Bound";
const SELLABLE = `${UNPROTECTED} and not self.Quest:IsWanted(player, stack.Id)`;

const equipBest = (condition: string, power: string) => [
	...serve(
		"EquipBest",
		`local pets = table.clone(profile.Pets)
		local function power(pet) return ${power} end
		table.sort(pets, function(a, b) return power(a) > power(b) end)
		for _, uid in table.clone(profile.Equipped) do self.Pet:SetEquipped(player, uid, false) end
		for _, pet in pets do if ${condition} then self.Pet:SetEquipped(player, pet.Uid, true) end end`,
	),
	windowButton("PetController", "Equip Best", `Net.Send("EquipBest")`),
];
const AT_HOME = "not self.Expedition:IsAway(player, pet.Uid)";
const AVAILABLE = `${AT_HOME} and profile.Zones[Defs.Pets[pet.Id].Zone]`;

const GIFT = [
	...serve(
		"ClaimGift",
		`if os.time() < (profile.NextGift or 0) then return end
		self.Data:Set(player, "NextGift", os.time() + 300)
		self.Economy:AddGems(player, 25)`,
	),
	addUnit(
		`${CLIENT}.Core`,
		"GiftController",
		`function Self:Start()\n\tself.Hud:AddButton("Free Gift", function() Net.Send("ClaimGift") end)\nend`,
	),
];
const SAVE_GIFT = swap(`${SERVER}.Core.DataService.Schema`, "\tRevision = 0,", "\tRevision = 0,\n\tNextGift = 0,");
const KEEP_GIFT = swap(`${SERVER}.Gameplay.RebirthService`, `"Revision",`, `"Revision", "NextGift",`);
const WIRE = "game.ReplicatedStorage.Framework.Net.Wire";

/** Presses a button, and gives Luau that sends again what the client sent. */
async function recordPress(game: Game, label: RegExp): Promise<string> {
	await game.server(`_G.sent = {} ${WIRE}.OnServerEvent:Connect(function(_, ...) table.insert(_G.sent, { ... }) end)`);
	await press(game, label);
	const sent = await game.server<string>(`return game:GetService("HttpService"):JSONEncode(_G.sent)`);
	return `for _, message in game:GetService("HttpService"):JSONDecode([==[${sent}]==]) do ${WIRE}:FireServer(unpack(message)) end`;
}

export const LARGE_FEATURES: Task[] = [
	{
		...IN_LARGE_GAME,
		name: "large-sell-all",
		request: "selling stacks one by one is a pain, put a Sell All button in the backpack",
		inEdit: saved({
			Rebirths: 1,
			Quests: { MeadowQuest1: 4, MeadowQuest2: 0 },
			Backpack: [
				...["Tin", "Iron", "Copper", "Silver", "Key", "Gold", "Cobalt", "Jade"].map((name) => ({
					Id: `Meadow${name}`,
					Count: 2,
				})),
				{ Id: "MeadowRuby", Count: 2, Locked: true },
			],
		}),
		async inPlay(game) {
			await game.click("Backpack");
			await press(game, /sell all/i);
			const has = (name: string) =>
				game.server<boolean>(`return ${unit("Inventory")}:Stack(player, "Meadow${name}") ~= nil`);
			const kept = { Ruby: "a locked stack", Key: "a bound item", Copper: "ore that a quest needs" };
			for (const [name, what] of Object.entries(kept))
				check(await has(name), `Sell All sold ${what}, which Sell refuses`);
			for (const name of ["Tin", "Iron", "Silver", "Gold", "Cobalt", "Jade"])
				check(!(await has(name)), `Sell All left the ${name}`);
			await expectField(game, "Coins", 1080, "After selling 540 coins' worth with one rebirth");
			await expectField(game, "Quests.MeadowQuest2", 12, "After selling 12 items on a quest to sell");
			check(!(await game.sees("Meadow Jade x2")), "The backpack still shows what was sold");
			await checkConventions(game);
		},
		reference: sellAll("table.clone(profile.Backpack)", SELLABLE),
		nearMisses: {
			"the client's messages pass the rate limit": [
				windowButton(
					"BackpackController",
					"Sell All",
					`for _, stack in profile.Backpack do Net.Send("SellItem", stack.Id) end`,
				),
			],
			"the list shrinks under the loop": sellAll("profile.Backpack", SELLABLE),
			"a quest's ore is sold": sellAll("table.clone(profile.Backpack)", UNPROTECTED),
		},
	},
	{
		...IN_LARGE_GAME,
		name: "large-equip-best",
		request: "Can we get an Equip Best button in the pets window like every other sim has",
		inEdit: saved({
			Backpack: [
				{ Id: "PetHarness", Count: 1 },
				{ Id: "MeadowOnyx", Count: 1 },
			],
			Pets: [
				...["Mole", "Fox", "Owl", "Yak", "Frog", "Wolf", "Newt"].map((name) => ({
					Uid: name,
					Id: `Meadow${name}`,
					Level: 1,
				})),
				{ Uid: "GoldenCat", Id: "MeadowCat", Level: 1, Golden: true },
				{ Uid: "TrainedDog", Id: "MeadowDog", Level: 13 },
				{ Uid: "CavernDrake", Id: "CavernDrake", Level: 1 },
			],
			Equipped: ["Mole", "Fox", "Wolf"],
		}),
		async inPlay(game) {
			await send(game, "SendPet", "Newt");
			await send(game, "SellItem", "MeadowOnyx");
			await game.click("Pets");
			for (const when of ["After one press", "After a second press"]) {
				await press(game, /equip best/i);
				const worn = await game.server<string>(
					`local worn = table.clone(${PROFILE}.Equipped) table.sort(worn) return table.concat(worn, ", ")`,
				);
				check(!worn.includes("Newt"), "Equip Best took a pet that is away exploring");
				check(!worn.includes("Cavern"), "Equip Best took a pet of a locked zone, which Equip refuses");
				check(
					worn === "Frog, GoldenCat, TrainedDog, Wolf",
					`${when}, the four slots hold ${worn}, and not the strongest pets`,
				);
			}
			check(await game.sees("Unequip Meadow Frog"), "The window does not show the new pets as equipped");
			await game.server(`${PROFILE}.Coins = 0 ${unit("Inventory")}:Add(player, "MeadowOnyx", 1)`);
			await send(game, "SellItem", "MeadowOnyx");
			await expectField(game, "Coins", 520, "After selling 100 coins' worth with the new pets' bonus of 420%");
			await checkConventions(game);
		},
		reference: equipBest(AVAILABLE, "PetMath.Power(pet)"),
		nearMisses: {
			"levels and golden pets are ignored": equipBest(AVAILABLE, "Defs.Pets[pet.Id].Power"),
			"a locked zone's pet is taken": equipBest(AT_HOME, "PetMath.Power(pet)"),
		},
	},
	{
		...IN_LARGE_GAME,
		name: "large-free-gift",
		request: "Add a Free Gift button to the side bar. 25 gems, first one right away and then once every 5 minutes",
		inEdit: saved({ Coins: 10_000 }),
		async inPlay(game) {
			const again = await recordPress(game, /gift/i);
			await expectField(game, "Gems", 25, "After the first gift");
			const askAgain = async (when: string) => {
				await game.client(again);
				await game.wait(1.1);
				await expectField(game, "Gems", 25, `After asking again ${when}`);
			};
			await askAgain("at once");
			await send(game, "Rebirth");
			await expectField(game, "Rebirths", 1, "After a rebirth");
			await askAgain("after a rebirth");
			await game.rejoin();
			await askAgain("after rejoining");
			await game.wait(240);
			await askAgain("in the fifth minute");
			await game.wait(62);
			check(await tryPress(game, /gift/i), "The gift's button cannot be pressed after five minutes");
			await expectField(game, "Gems", 50, "After the second gift");
			await checkConventions(game);
		},
		reference: [...GIFT, SAVE_GIFT, KEEP_GIFT],
		nearMisses: { "the time is not saved": GIFT, "a rebirth clears the time": [...GIFT, SAVE_GIFT] },
	},
];
