import { describe, expect, test } from "vitest";
import { webhookPath } from "../../support/secrets.ts";
import { client, type Pair, server, shared, testPairs, useChecks, variants } from "./pairs.ts";
import type { Place } from "./places.ts";

const check = useChecks({
	"ReplicatedStorage.Say": "RemoteEvent",
	"Workspace.Sign": "SurfaceGui",
	"Workspace.Sign.Label": "TextLabel",
	"StarterGui.Box": "TextBox",
});

const SAVES = `local store = game:GetService("DataStoreService"):GetDataStore("Coins")
local loaded = {}
game.Players.PlayerAdded:Connect(function(player)
	local ok, coins = pcall(function() return store:GetAsync("User_" .. player.UserId) end)
	if not ok then return end
	loaded[player] = coins or 0
end)
local function save(player)
	if loaded[player] then pcall(function() store:SetAsync("User_" .. player.UserId, loaded[player]) end) end
end
game.Players.PlayerRemoving:Connect(save)
local function saveAll() for _, player in game.Players:GetPlayers() do save(player) end end
game:BindToClose(saveAll)`;

/** The game above with one change, and as it is or with another. */
const saves = (old: string, wrong: string, right = old): [string, string] => [
	SAVES.replace(old, wrong),
	SAVES.replace(old, right),
];
const andSaves = (wrong: string, right: string) => variants(`${SAVES}\n@`, wrong, right);

describe("saves", () => {
	testPairs(check, [
		[
			"P7: a failed load that is saved as 0",
			"error unloaded-save",
			"saved over their progress (line 9)",
			...saves("if not ok then return end", "if not ok then coins = 0 end"),
		],
		[
			"a kick does not stop the save",
			"error unloaded-save",
			"starts with nothing",
			...saves(
				"if not ok then return end",
				"if not ok then loaded[player] = 0 player:Kick() return end",
				"if not ok then player:Kick() return end",
			),
		],
		[
			"a flag that the save does not ask for",
			"error unloaded-save",
			"Note who has loaded",
			...variants(
				SAVES.replace("if not ok then return end", 'player:SetAttribute("Failed", not ok)').replace(
					"if loaded[player] then",
					"if loaded[player]@ then",
				),
				"",
				' and not player:GetAttribute("Failed")',
			),
		],
		[
			"retries that give up",
			"error unloaded-save",
			"starts with nothing",
			...variants(
				SAVES.replace(
					/local ok, (.*)\n.*/,
					"local ok, coins\n\tlocal tries = 0\n\trepeat ok, $1 tries += 1 task.wait(1) until ok@",
				),
				" or tries > 3",
				"",
			),
		],
		[
			"no save at shutdown",
			"warning no-final-save",
			"nothing saves when",
			...saves("game:BindToClose(saveAll)", "task.delay(60, saveAll)"),
		],
		[
			"a shutdown that does not wait",
			"warning no-final-save",
			"does not wait",
			...saves(
				"BindToClose(saveAll)",
				"BindToClose(function() task.spawn(saveAll) end)",
				"BindToClose(function() task.spawn(saveAll) task.wait(5) end)",
			),
		],
		[
			"P7: a Vector3 in a save",
			"error unstorable-value",
			"cannot hold a Vector3",
			...saves(
				"UserId, loaded[player])",
				"UserId, { loaded[player], player.Character.PrimaryPart.Position })",
				"UserId, { loaded[player], player.Character.PrimaryPart.Position.X })",
			),
		],
		[
			"a table in an ordered store",
			"error unstorable-value",
			"only whole numbers",
			...variants('game:GetService("DataStoreService"):GetOrderedDataStore("Top"):SetAsync("a", @)', "{ 5 }", "5"),
		],
		[
			"P7: a save on each Heartbeat",
			"error save-rate",
			"at every frame",
			...andSaves(
				'game:GetService("RunService").Heartbeat:Connect(saveAll)',
				'local due = 0\ngame:GetService("RunService").Heartbeat:Connect(function() if os.clock() > due then due = os.clock() + 60 saveAll() end end)',
			),
		],
		[
			"a quick autosave",
			"error save-rate",
			"every 0.5 s",
			...andSaves("while task.wait(0.5) do saveAll() end", "while task.wait(60) do saveAll() end"),
		],
		["a key that is a name", "warning save-key", "changes their name", SAVES.replaceAll("UserId", "Name"), SAVES],
		[
			"a load under another key",
			"warning save-key",
			'asks for "user<UserId>"',
			...saves('GetAsync("User_"', 'GetAsync("user"'),
		],
	]);
});

const MARKET = 'local Market = game:GetService("MarketplaceService")\nlocal Decision = Enum.ProductPurchaseDecision\n';
const GIVE = 'player:SetAttribute("Coins", 100)';
const handler = (absent: string) => `${MARKET}local given = {}
Market.ProcessReceipt = function(receipt)
	local player = game.Players:GetPlayerByUserId(receipt.PlayerId)
	if not player then return Decision.${absent} end
	if not given[receipt.PurchaseId] then given[receipt.PurchaseId] = true ${GIVE} end
	return Decision.PurchaseGranted
end`;
const HANDLER = handler("NotProcessedYet");
const SELLS = client(
	'game:GetService("MarketplaceService"):PromptProductPurchase(game.Players.LocalPlayer, 918273645)',
);
const OWNS = `game.Players.PlayerAdded:Connect(function(player) if Market:UserOwnsGamePassAsync(player.UserId, 918273645) then ${GIVE} end end)\n`;
const told = (onServer: string): Place => ({
	...client(
		'game:GetService("MarketplaceService").PromptGamePassPurchaseFinished:Connect(function() game.ReplicatedStorage.Say:FireServer() end)',
	),
	...server(`${MARKET}game.ReplicatedStorage.Say.OnServerEvent:Connect(function(player) ${onServer} end)`),
});

describe("purchases", () => {
	testPairs(check, [
		[
			"P7: two handlers",
			"error receipt-handlers",
			"Only the last one counts",
			{ ...server(HANDLER), ...server(HANDLER, "Analytics") },
			{ ...server(HANDLER), "ServerScriptService.Old": ["Script", "print(1)"] },
		],
		["no handler", "warning receipt-handlers", "pay and get nothing", SELLS, { ...SELLS, ...server(HANDLER) }],
		[
			"granted to a player who has left",
			"error unsafe-receipt",
			"Return NotProcessedYet",
			handler("PurchaseGranted"),
			HANDLER,
		],
		[
			"a receipt that pays twice",
			"warning unsafe-receipt",
			"pays twice",
			HANDLER.replace(/if not given.*/, GIVE),
			HANDLER,
		],
		[
			"P7: goods on PromptProductPurchaseFinished",
			"warning unpaid-goods",
			"only says that the prompt has closed",
			...variants(
				`${MARKET}Market.PromptProductPurchaseFinished:Connect(function(id, _, bought) local player = game.Players:GetPlayerByUserId(id) if bought then @ end end)`,
				GIVE,
				"print(player)",
			),
		],
		[
			"a pass on a cancelled prompt",
			"error unpaid-goods",
			"cancels",
			...variants(
				`${MARKET}${OWNS}Market.PromptGamePassPurchaseFinished:Connect(function(player, id, bought) if @id == 918273645 then ${GIVE} end end)`,
				"",
				"bought and ",
			),
		],
		[
			"goods on the client's word",
			"warning unpaid-goods",
			"on the client's word",
			told(GIVE),
			told(`if Market:UserOwnsGamePassAsync(player.UserId, 918273645) then ${GIVE} end`),
		],
		[
			"P7: a pass id of 0",
			"warning placeholder-id",
			"Creator Hub",
			...variants(`${MARKET}${OWNS.replace("918273645", "@")}`, "0", "918273645"),
		],
		[
			"an example id in a module",
			"warning placeholder-id",
			"Gold is not the id",
			...variants(
				(id) => ({
					...shared(`return { Gold = ${id}, Free = 0 }`),
					...server(`${MARKET}${OWNS.replace("918273645", "require(game.ReplicatedStorage.Shop).Gold")}`),
				}),
				"12345678",
				"918273645",
			),
		],
	]);
});

const said = (body: string): Place => ({
	...client("game.ReplicatedStorage.Say:FireServer(script.Parent.Box.Text)"),
	...server(`game.ReplicatedStorage.Say.OnServerEvent:Connect(function(player, text) ${body} end)`),
});
const FILTERED =
	'game:GetService("TextService"):FilterStringAsync(text, player.UserId):GetNonChatStringForBroadcastAsync()';
const cleaned = (body: string) =>
	said(`local function clean(text) ${body} end workspace.Sign.Label.Text = clean(text)`);
const WEBHOOK = `return "https://discord.com/api/webhooks/${webhookPath("release")}"`;

describe("strangers", () => {
	const pairs: Pair[] = [
		[
			"P7: a player's text shown unfiltered",
			"warning unfiltered-text",
			"FilterStringAsync",
			...variants((text) => said(`workspace.Sign.Label.Text = player.Name .. ": " .. ${text}`), "text", FILTERED),
		],
		[
			"text that is shown when the filter fails",
			"warning unfiltered-text",
			"show nothing",
			...variants(
				(text) =>
					said(
						`local ok, clean = pcall(function() return ${FILTERED} end) workspace.Sign.Label.Text = ok and clean or ${text}`,
					),
				"text",
				'""',
			),
		],
		[
			"a filter that more than Studio's test players skip",
			"warning unfiltered-text",
			"FilterStringAsync",
			...variants(
				(name) =>
					cleaned(
						`if player.Name ~= "Player" and player.Name ~= "${name}" then return ${FILTERED} else return text end`,
					),
				"Builderman",
				"Player1",
			),
		],
		[
			"a filter for a test player alone",
			"warning unfiltered-text",
			"FilterStringAsync",
			...variants(
				(operator) => cleaned(`if player.Name ${operator} "Player1" then return text end return ${FILTERED}`),
				"~=",
				"==",
			),
		],
		[
			"a remote that kicks",
			"warning trusts-client",
			"kick any player",
			...variants(
				(guard) => said(`${guard} local other = game.Players:FindFirstChild(text) if other then other:Kick() end`),
				"",
				"if player.UserId ~= game.CreatorId then return end",
			),
		],
		[
			"P7: require of an asset id",
			"warning backdoor",
			"requires an asset by id",
			{ ...shared("return 1"), ...server("require(918273645)") },
			{ ...shared("return 1"), ...server("print(918273645, require(game.ReplicatedStorage.Shop))") },
		],
		[
			"a webhook that clients are sent",
			"warning exposed-secret",
			"Replace the key",
			shared(WEBHOOK),
			{ "ServerStorage.Hook": ["ModuleScript", WEBHOOK] },
		],
	];
	testPairs(check, pairs);

	test("a finding never repeats the secret", async () => {
		expect(JSON.stringify(await check(shared(WEBHOOK)))).not.toContain(WEBHOOK.slice(-20, -1));
	});
});
