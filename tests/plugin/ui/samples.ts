// Plain data for the widget's stores, in the shapes of plugin-src/store/view.ts.

export const LONG_WORD = "w".repeat(5000);
export const AWKWARD = `<b>bold?</b> & "quoted" 'too' 🪙 &amp;`;

export const SHOP_SOURCE = `-- Sells items. Prices stay on the server, so that players cannot change them.
local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local items = {
	Sword = { price = 50 },
	Shield = { price = 30 },
	Potion = { price = 10 },
}

local function buy(player, id)
	local item = items[id]
	local coins = player.leaderstats.Coins
	coins.Value -= 10
	print(\`{player.Name} bought {id}\`)
end

Players.PlayerAdded:Connect(function(player)
	print("Welcome", player.Name)
end)

ReplicatedStorage.BuyItem.OnServerEvent:Connect(buy)
`;

const REPLY = `I'll keep the prices **on the server**, so players can't change them.

## What you get
1. A \`BuyItem\` event in ReplicatedStorage
2. A shop window with *three* items, which opens from a button at the side of the screen
   - Sword, Shield and Potion

> Coins are not saved between visits.`;

export const REQUEST = { kind: "user", id: 1, text: "Add a shop with 3 items and coins" };

export const STREAMING_CHAT = [
	REQUEST,
	{ kind: "reads", id: 2, summary: "Read 2 scripts", details: ["ServerScriptService.Leaderstats", "StarterGui.Hud"] },
	{ kind: "prose", id: 3, text: REPLY },
];

export const CODE_ITEM = { kind: "code", id: 4, language: "luau", code: SHOP_SOURCE };

export const RESULT = {
	kind: "result",
	id: 9,
	requestId: "shop",
	tone: "ok",
	headline: "5/5 steps completed · 48s",
	lines: ["3 created · 1 edited · 1 deleted", "Every script compiles. Nothing was playtested."],
	changes: "applied",
};

export const PLAN = {
	goal: "Shop with 3 items and coins",
	updated: true,
	steps: [
		{ id: "1", title: "Create BuyItem event", state: "done", reviewable: true },
		{
			id: "2",
			title: "Write ShopManager",
			description: "Checks the price.",
			state: "done",
			status: "Fixed on try 2",
			reviewable: true,
			linesAdded: 48,
		},
		{ id: "3", title: "Add coin sound", state: "failed", cause: "The sound could not be loaded." },
		{ id: "4", title: "Build ShopGui", state: "fixing", status: "Fixing, try 2 of 3", cause: "Line 14: Price is nil." },
		{ id: "5", title: "Remove the old shop", state: "pending" },
	],
};

export const SCRIPT_ENTRY = {
	kind: "script",
	id: "script",
	name: "ShopManager",
	address: "ServerScriptService.ShopManager",
	reverted: false,
	before: SHOP_SOURCE,
	after: SHOP_SOURCE.replace("-= 10\n", "-= item.price\n\tplayer:SetAttribute(id, true)\n"),
};

export const ENTRIES = [
	SCRIPT_ENTRY,
	{
		kind: "values",
		id: "values",
		name: "Counter",
		address: "Workspace.Shop.Counter",
		reverted: true,
		values: [
			{ label: "Size", before: "[4, 1, 2]", after: "[8, 3, 2]" },
			{ label: "attribute Tier", before: "1", after: "2" },
		],
	},
	{
		kind: "created",
		id: "created",
		name: "ShopGui",
		address: "StarterGui.ShopGui",
		reverted: false,
		className: "ScreenGui",
		inside: 12,
	},
	{
		kind: "deleted",
		id: "deleted",
		name: "OldShop",
		address: "ServerScriptService.OldShop",
		reverted: false,
		className: "Script",
		inside: 0,
		source: SHOP_SOURCE,
	},
];

export const RUN_QUESTION = {
	id: 7,
	title: "Run code in your place?",
	lines: ["Studwright says: anchors every tree.", "Code can change anything here, and Undo may not reverse all of it."],
	code: SHOP_SOURCE,
	choices: [
		{ id: "no", label: "Don't run" },
		{ id: "always", label: "Run, and don't ask again in this chat", sheetOnly: true },
		{ id: "yes", label: "Run", primary: true },
	],
};

export const DELETE_QUESTION = {
	id: 8,
	title: "Delete 2 objects?",
	lines: [],
	rows: [
		{ text: "Workspace.OldShop", note: "37 inside" },
		{ text: "ServerScriptService.Shop", note: "script" },
	],
	showable: true,
	choices: [
		{ id: "no", label: "Keep" },
		{ id: "yes", label: "Delete 2", primary: true },
	],
};

export const PROBLEMS = {
	kind: "problems",
	id: 90,
	tone: "error",
	headline: "Your playtest found 2 errors · 10s",
	rows: [
		{
			tone: "error",
			title: "ShopManager, line 14 (server, 3 times)",
			text: "attempt to index nil with 'Price'",
			opens: true,
		},
		{ tone: "warning", title: "ShopGui, line 3", text: "wait is deprecated. Use task.wait.", opens: true },
	],
	notes: ["The client did not report."],
	output: "Shop ready",
	fixable: true,
};

export const RELAY_INFO = {
	command: "npm start",
	address: "127.0.0.1:31741",
	paired: true,
	pluginVersion: "0.2.0",
	relayVersion: "0.2.0",
};

export const CHIPS = [
	{ id: "selection", kind: "selection", label: "Lava" },
	{ id: "script", kind: "script", label: "ShopManager" },
];

export const mentionChips = (...labels: string[]) =>
	labels.map((label, n) => ({ id: `mention ${n}`, kind: "mention", label }));

export const MENTIONS = [
	{ name: "ShopManager", className: "Script", where: "ServerScriptService" },
	{ name: "ShopGui", className: "ScreenGui", where: "StarterGui" },
	{ name: "ShopSign", className: "Part", where: "Workspace.Town.Market.Stalls.North" },
];

export const MODELS = [
	{ id: "gemini-flash", provider: "Gemini", usable: true },
	{ id: "gemini-pro", provider: "Gemini", usable: true },
	{ id: "llama-large", provider: "Groq", usable: false },
];

export const PROMPT_WINDOW = 128_000;

export const USAGE = {
	context: 15_200,
	request: { input: 9100, output: 1200 },
	chat: { input: 41_000, output: 6040, cached: 24_600 },
};

const minutesAgo = (minutes: number) => Math.floor(Date.now() / 1000) - minutes * 60;

export const CHATS = [
	{ id: "shop", title: "Coin shop", place: "Town", here: true, updatedAt: minutesAgo(2), progress: "5/5" },
	{ id: "lava", title: "Lava floor", place: "Town", here: true, updatedAt: minutesAgo(190), progress: "2/3" },
	{ id: "obby", title: "Checkpoints", place: "Sky Obby", here: false, updatedAt: minutesAgo(4400) },
	{
		id: "bad",
		title: "Unreadable chat",
		place: "",
		here: true,
		updatedAt: 0,
		problem: "This chat is damaged and cannot be opened. It is kept as it is.",
	},
];

export const LOG = [
	["CONN", "Connected to the relay: Gemini, gemini-flash"],
	["POLL", "Poll 1 answered in 4 ms"],
	["REQ", "create_script ShopManager"],
	["RESP", "create_script done in 12 ms"],
	["WARN", "Gemini is busy. Trying again in 20s."],
	["ERR", "create_instance CoinSound: the sound could not be loaded"],
].map(([category, text], id) => ({ id, time: `14:02:1${id}`, category, text }));
