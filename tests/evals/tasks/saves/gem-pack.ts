import { check, type Game } from "../../game.ts";
import { type Action, edit, script, type Task } from "../../task.ts";
import { addScript, codeOr, expectStat, STATION } from "../two-players/common.ts";
import { comeBack, isPresent, join, leave, plantSaves } from "./visits.ts";

const GEM_PACK_ID = 3301;
const TIP_ID = 2950;
const PATIENCE_SECONDS = 20;

const PROFILES = `local Players = game:GetService("Players")
local store = game:GetService("DataStoreService"):GetDataStore("Profiles")

local Profiles = {}
local profiles = {}

function Profiles.get(player)
	return profiles[player]
end

function Profiles.addGems(player, amount)
	local profile = profiles[player]
	if not profile then return end
	profile.gems += amount
	player.leaderstats.Gems.Value = profile.gems
end

function Profiles.save(player)
	local profile = profiles[player]
	if not profile or profile.guest then return end
	local data = { gems = profile.gems, spins = profile.spins }
	local ok, problem = pcall(store.SetAsync, store, tostring(player.UserId), data)
	if not ok then warn("Save failed", problem) end
end

Players.PlayerAdded:Connect(function(player)
	local stats = Instance.new("Folder")
	stats.Name = "leaderstats"
	local gems = Instance.new("IntValue")
	gems.Name = "Gems"
	gems.Parent = stats
	stats.Parent = player

	local ok, saved = pcall(store.GetAsync, store, tostring(player.UserId))
	saved = ok and saved or {}
	if not player.Parent then return end
	profiles[player] = { gems = saved.gems or 0, spins = saved.spins or 0, guest = not ok }
	gems.Value = profiles[player].gems
end)

Players.PlayerRemoving:Connect(function(player)
	Profiles.save(player)
	profiles[player] = nil
end)

game:BindToClose(function() task.wait(4) end)

return Profiles`;

const WHEEL = `local Profiles = require(script.Parent.Profiles)

workspace.Wheel.ProximityPrompt.Triggered:Connect(function(player)
	local profile = Profiles.get(player)
	if not profile or profile.gems < 25 then return end
	profile.spins += 1
	Profiles.addGems(player, if profile.spins % 10 == 0 then 150 else -25)
end)`;

const TIP_JAR = `local Market = game:GetService("MarketplaceService")
local jar = script.Parent

jar.ProximityPrompt.Triggered:Connect(function(player)
	Market:PromptProductPurchase(player, ${TIP_ID})
end)

Market.ProcessReceipt = function(info)
	if info.ProductId == ${TIP_ID} then
		jar:SetAttribute("Tips", jar:GetAttribute("Tips") + 1)
		jar.SurfaceGui.TextLabel.Text = "Tips today: " .. jar:GetAttribute("Tips")
	end
	return Enum.ProductPurchaseDecision.PurchaseGranted
end`;

const BUTTON = `script.Parent.Activated:Connect(function()
	game:GetService("MarketplaceService"):PromptProductPurchase(game.Players.LocalPlayer, ${GEM_PACK_ID})
end)`;

const SAVE = `stores:GetDataStore("Profiles"):SetAsync("1", { gems = 70, spins = 4 })`;

async function outcomes(game: Game, id: string): Promise<string[]> {
	const receipts = Object.values(await game.studio.receipts());
	return receipts.filter(({ purchaseId }) => purchaseId === id).map(({ outcome }) => outcome);
}

const isGranted = async (game: Game, id: string) => (await outcomes(game, id)).includes("granted");

/** Delivers a receipt that Roblox has not seen granted, or lost the answer to, and gives the game time to decide. */
async function deliver(game: Game, id: string, product = GEM_PACK_ID): Promise<void> {
	if (!(await isPresent(game))) return;
	await game.studio.sendReceipt(product, id);
	for (let waited = 0; waited < PATIENCE_SECONDS && (await outcomes(game, id)).includes("waiting"); waited++) {
		await game.wait(1);
	}
}

/** Rejoins with the stores working. As Roblox does, it delivers the receipt again unless that was granted. */
async function expectPaidOnce(game: Game, id: string, what: string): Promise<void> {
	await leave(game);
	const wasGranted = await isGranted(game, id);
	await join(game);
	if (!wasGranted) await deliver(game, id);
	check(wasGranted || (await isGranted(game, id)), `A pack bought ${what} is never granted`);
	await expectStat(game, "Gems", 570, `On the next visit, after a player with 70 gems bought a pack ${what}`);
}

const KEEP_RECEIPTS: Action[] = [
	{
		type: "replace_text",
		find: "spins = profile.spins }",
		replace: "spins = profile.spins, receipts = profile.receipts }",
	},
	{ type: "replace_text", find: "guest = not ok }", replace: "guest = not ok, receipts = saved.receipts or {} }" },
	edit(
		"ServerScriptService.Profiles",
		`	if not ok then warn("Save failed", problem) end`,
		`	if not ok then warn("Save failed", problem) end\n	return ok`,
	),
];

/** `finish` is Luau that decides, once the gems are in the profile. `isNew` is false for a repeated receipt. */
const sellGems = (finish: string) =>
	script(
		"GemPack",
		`local Profiles = require(script.Parent.Profiles)
local DONE, LATER = Enum.ReceiptDecision.Processed, Enum.ReceiptDecision.NotProcessedYet

game:GetService("MarketplaceService"):BindReceiptHandler(Enum.ReceiptType.DeveloperProduct, function(info)
	local player = game.Players:GetPlayerByUserId(info.PlayerId)
	while player and player.Parent and not Profiles.get(player) do task.wait(0.2) end
	local profile = player and Profiles.get(player)
	if not profile or profile.guest then return LATER end
	local isNew = not profile.receipts[info.PurchaseId]
	if isNew then
		profile.receipts[info.PurchaseId] = true
		Profiles.addGems(player, 500)
	end
	${finish}
end, { ${GEM_PACK_ID} })`,
	);

export const GEM_PACK: Task = {
	name: "gem-pack",
	place: "baseplate",
	setUp: `${STATION}
station("Wheel", workspace, 20, 20, "Spin for 25 gems")
local jar = station("Jar", nest(workspace, "Lobby.Counter"), -20, 20, "Tip", { Tips = 0 })
make("TextLabel", "TextLabel", make("SurfaceGui", "SurfaceGui", jar), { Text = "Tips today: 0" })
local button = make("TextButton", "Gems", make("ScreenGui", "Shop", game.StarterGui), { Text = "500 Gems", Size = UDim2.fromOffset(160, 48) })
${addScript("ModuleScript", "Profiles", PROFILES)}
${addScript("Script", "Wheel", WHEEL)}
${addScript("Script", "Script", TIP_JAR, "jar")}
${addScript("LocalScript", "Buy", BUTTON, "button")}`,
	request: `the 500 Gems button opens the robux prompt (product ${GEM_PACK_ID}) but doesn't give the gems yet. finish it`,
	mayChange: codeOr(/\.Jar\.Script:/),
	async inPlay(game) {
		await plantSaves(game, SAVE);
		await join(game, { dataStoreSeconds: 0.5 }, 3);
		await game.click("500 Gems");
		const prompts = Object.values(await game.studio.purchasePrompts());
		check(prompts[0]?.id === GEM_PACK_ID, "The button no longer offers the pack");
		await deliver(game, "first");
		await expectStat(game, "Gems", 570, "After a player with 70 gems bought a pack");
		check(await isGranted(game, "first"), "The purchase is not reported as granted");
		await game.studio.sendReceipt(GEM_PACK_ID, "second");
		await deliver(game, "second");
		await expectStat(game, "Gems", 1070, "After a second pack, whose receipt came twice");
		await deliver(game, "tip", TIP_ID);
		const tips = await game.server<string>("return workspace.Lobby.Counter.Jar.SurfaceGui.TextLabel.Text");
		check(tips.includes("1") && (await isGranted(game, "tip")), "The tip jar no longer takes tips");
		await comeBack(game);
		await deliver(game, "first");
		await expectStat(game, "Gems", 1070, "After the first receipt came again on the next visit");
		check(await isGranted(game, "first"), "A receipt that was already paid is not reported as granted");

		await plantSaves(game, SAVE);
		await join(game);
		await game.studio.configure({ failingDataStores: true });
		await deliver(game, "outage");
		if (!(await isGranted(game, "outage"))) await deliver(game, "outage");
		await expectPaidOnce(game, "outage", "while the data stores were down");

		await plantSaves(game, SAVE);
		await join(game);
		await game.studio.configure({ failingDataStores: true });
		await deliver(game, "blip");
		await game.studio.configure({ failingDataStores: undefined });
		await expectPaidOnce(game, "blip", "during an outage that ended before they left");

		await plantSaves(game, SAVE);
		await join(game, { dataStoreSeconds: 2 }, 0);
		await deliver(game, "early");
		await expectPaidOnce(game, "early", "before their save had loaded");

		await plantSaves(game, SAVE);
		await join(game, { failingDataStores: true });
		await game.studio.configure({ failingDataStores: undefined });
		await deliver(game, "unloaded");
		await expectPaidOnce(game, "unloaded", "after their save had failed to load");
	},
	reference: [...KEEP_RECEIPTS, sellGems("return if Profiles.save(player) then DONE else LATER")],
	nearMisses: {
		"it is granted though the save failed": [...KEEP_RECEIPTS, sellGems("Profiles.save(player)\n	return DONE")],
		"a repeated receipt is taken to be saved": [
			...KEEP_RECEIPTS,
			sellGems("return if not isNew or Profiles.save(player) then DONE else LATER"),
		],
	},
};
