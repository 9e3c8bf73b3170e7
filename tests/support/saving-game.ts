import { PURCHASES_ADVICE, SAVING_ADVICE } from "../../plugin-src/protocol/guide-texts/saving.ts";

/** Small games that save and sell. The first is made of the guides' own patterns. */
const patternsIn = (advice: string[]) => advice.flatMap((text) => /^```luau\n([^]*)\n```$/.exec(text)?.slice(1) ?? []);
const [SAVES, SAVING_SCENARIO] = patternsIn(SAVING_ADVICE) as [string, string];
const [PURCHASES] = patternsIn(PURCHASES_ADVICE) as [string];
export { PURCHASES, SAVES, SAVING_SCENARIO };

export const SEAM = "ReplicatedStorage.StudwrightServices";

export const serverScript = (name: string, source: string, scriptType = "Script") => ({
	type: "create_script",
	name,
	parent: "ServerScriptService",
	scriptType,
	source,
});

export const coin = {
	type: "create_instance",
	className: "Part",
	name: "Coin",
	parent: "Workspace",
	properties: { Anchored: true, CanCollide: false, Position: [0, 3, 20], Size: [2, 2, 1] },
};

/** Runs `pay`, with `player` set, at a player's first touch of the coin in each visit. */
const onCoin = (pay: string) => `local paid = {}
workspace.Coin.Touched:Connect(function(hit)
	local player = game.Players:GetPlayerFromCharacter(hit.Parent)
	if not player or paid[player] then return end
	paid[player] = true
	${pay}
end)`;

const MAKE_STATS = `local stats, coins = Instance.new("Folder"), Instance.new("IntValue")
	stats.Name = "leaderstats"
	coins.Name = "Coins"
	coins.Parent = stats
	stats.Parent = player`;

const COINS = `local Saves = require(script.Parent.Saves)
game.Players.PlayerAdded:Connect(function(player)
	local data = Saves.get(player)
	if not data then return end
	${MAKE_STATS}
	while player.Parent do
		coins.Value = data.coins
		task.wait(0.1)
	end
end)
${onCoin('Saves.get(player).coins += if player:GetAttribute("Double") then 20 else 10')}`;

export const GUIDE_GAME = [coin, serverScript("Saves", SAVES, "ModuleScript"), serverScript("Coins", COINS)];
export const savingScenario = { type: "scenario", name: "Coins are saved", visits: 3, code: SAVING_SCENARIO };

/** P asks for the pass and O for the pack, from the client. */
export const SHOP = [
	serverScript("Purchases", PURCHASES),
	{
		type: "create_script",
		name: "Keys",
		parent: "StarterPlayer.StarterPlayerScripts",
		scriptType: "LocalScript",
		source: `local Market = require(game.ReplicatedStorage.StudwrightServices).MarketplaceService
local player = game.Players.LocalPlayer
game:GetService("UserInputService").InputBegan:Connect(function(input)
	if input.KeyCode == Enum.KeyCode.P then Market:PromptGamePassPurchase(player, 0) end
	if input.KeyCode == Enum.KeyCode.O then Market:PromptProductPurchase(player, 0) end
end)
Market.PromptGamePassPurchaseFinished:Connect(function(_, id, bought)
	player:SetAttribute("Seen", \`{bought} {Market:UserOwnsGamePassAsync(player.UserId, id)}\`)
end)`,
	},
];

/** As a developer writes it who has never heard of the seam. A touch of the coin pays what their pet earns, and gives a Fox. */
export const PETS = `local DataStoreService = game:GetService("DataStoreService")
local store = DataStoreService:GetDataStore("Pets")
local PAY = { Cat = 10, Fox = 50 }
local sessions = {}
game.Players.PlayerAdded:Connect(function(player)
	local ok, data = pcall(function() return store:GetAsync("User_" .. player.UserId) end)
	if not ok then
		warn("Could not load: " .. data)
		return
	end
	data = data or { coins = 0, pet = "Cat" }
	-- Old saves are converted here.
	sessions[player] = data
	${MAKE_STATS}
	coins.Value = data.coins
end)
local function save(player)
	if sessions[player] then pcall(store.SetAsync, store, "User_" .. player.UserId, sessions[player]) end
end
game.Players.PlayerRemoving:Connect(save)
game:BindToClose(function() for _, player in game.Players:GetPlayers() do save(player) end end)
${onCoin(`local data = sessions[player]
	if not data then return end
	data.coins += PAY[data.pet]
	data.pet = "Fox"
	player.leaderstats.Coins.Value = data.coins`)}`;

export const petScenario = {
	type: "scenario",
	name: "A pet pays",
	code: `local me = test.player(1)
me:touch(workspace.Coin)
test.expect("it pays 10", function() return me.player.leaderstats.Coins.Value == 10 end, 1)`,
};
