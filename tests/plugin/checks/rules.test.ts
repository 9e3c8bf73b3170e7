import { describe, expect, test } from "vitest";
import { useActions } from "../run-actions.ts";
import { client, server, shared, testPairs, useChecks, type Pair } from "./pairs.ts";
import { build, checkPlace, verdicts, type Place } from "./places.ts";

const WORLD: Place = {
	"Workspace.Door": "Part",
	"Workspace.House": "Model",
	"Workspace.House.Roof": "Part",
	"ReplicatedStorage.Buy": "RemoteEvent",
	"ReplicatedStorage.Ask": "RemoteFunction",
	"ServerStorage.Sword": "Tool",
};
const at = (path: string, className: string, source = "print(1)", properties?: object): Place => ({
	[path]: [className, source, properties],
});
const BUY = "game.ReplicatedStorage.Buy";
const SHOP = "require(game.ReplicatedStorage.Shop)";
const CAN_BUY = shared("local Shop = {}\nfunction Shop.buy() end\nreturn Shop");
const handler = (body: string) => `${BUY}.OnServerEvent:Connect(function(player, price, amount)\n${body}\nend)`;

const check = useChecks(WORLD);

const PAIRS: Pair[] = [
	[
		"a method of the game",
		"error unknown-member",
		"GetService",
		'game:GetServise("Players")',
		'game:FindService("Players")',
	],
	["an old spelling", "warning deprecated", "Clone", "print(workspace.Door:clone())", "print(workspace.Door:Clone())"],
	[
		"a spelling that never was",
		"error unknown-member",
		"GetPivot",
		"workspace.Door:getPivot()",
		"workspace.Door:GetPivot()",
	],
	["bad syntax", "error syntax", "syntax", "if true then", "if true then end"],
	[
		"a misspelt local",
		"error undefined-global",
		"coins",
		"local coins = 1 print(coinz)",
		"local coins = 1 print(coins)",
	],
	[
		"a function used above its local",
		"error undefined-global",
		"line 2",
		"local function a() b() end\nlocal function b() end",
		"local function a() b() end\nfunction b() end",
	],
	[
		"a service never fetched",
		"error undefined-global",
		'GetService("Players")',
		"Players:GetPlayers()",
		"game.Players:GetPlayers()",
	],
	[
		"a global that is tested",
		"warning undefined-global",
		"Declare",
		"if VERBOSE then print(VERBOSE) end",
		"VERBOSE = true if VERBOSE then end",
	],
	[
		"a service",
		"error unknown-service",
		"TweenService",
		'game:GetService("TweenServise")',
		'game:GetService("TweenService")',
	],
	["a class", "error unknown-class", "TextLabel", 'Instance.new("TextLable")', 'Instance.new("TextLabel")'],
	["an abstract class", "error unknown-class", "", 'Instance.new("BasePart")', 'script:IsA("BasePart")'],
	[
		"a class test",
		"warning unknown-class",
		"BasePart",
		'script:IsA("BaseParts")',
		'local own = { IsA = print } own:IsA("BaseParts")',
	],
	[
		"an enum item",
		"error unknown-enum",
		"Neon",
		"print(Enum.Material.Neons)",
		"print(Enum.Material.Neon, Enum.Material:GetEnumItems())",
	],
	["an enum", "error unknown-enum", "Material", "print(Enum.Materials.Neon)", "print(Enum:GetEnums())"],
	[
		"a library function",
		"error unknown-member",
		"fromRGB",
		"Color3.fromRgb(1, 2, 3)",
		"local Color3 = { fromRgb = print } Color3.fromRgb()",
	],
	[
		"a property",
		"error unknown-member",
		"Color",
		'local p = Instance.new("Part", workspace) p.Colour = 1',
		'local p = Instance.new("Part") p = {} p.Colour = 1 print(p.Colour)',
	],
	[
		"a model's position",
		"error unknown-member",
		"PivotTo",
		"workspace.House.Position = Vector3.one",
		"workspace.House.Roof.Position = Vector3.one",
	],
	["a method", "error unknown-member", "Destroy", "workspace.Door:Destory()", "workspace.Door:Destroy()"],
	[
		"an event",
		"error unknown-member",
		"Touched",
		"workspace.Door.Touch:Connect(print)",
		"workspace.Door.Touched:Connect(print)",
	],
	[
		"a player's member",
		"error unknown-member",
		"Kick",
		"game.Players.PlayerAdded:Connect(function(p) p:Kik() end)",
		"game.Players.PlayerAdded:Connect(function(p) print(p.leaderstats.Coins) end)",
	],
	[
		"a callback connected",
		"error unknown-member",
		"= handler",
		"game.ReplicatedStorage.Ask.OnServerInvoke:Connect(print)",
		"game.ReplicatedStorage.Ask.OnServerInvoke = print",
	],
	[
		"another class's callback",
		"error unknown-member",
		"",
		`${BUY}.OnServerInvoke = print`,
		'game:GetService("MarketplaceService").ProcessReceipt = print',
	],
	["a read-only property", "error read-only", "", "workspace.Door.Mass = 1", "print(workspace.Door.Mass)"],
	[
		"an event assigned",
		"error read-only",
		"Connect",
		"workspace.Door.Touched = print",
		"workspace.Door.Anchored = true",
	],
	[
		"a dot for a colon",
		"error dot-call",
		":Destroy",
		"workspace.Door.Destroy()",
		"local door = workspace.Door door.Destroy(door)",
	],
	[
		"a dot on an event",
		"error dot-call",
		":Connect",
		"workspace.Door.Touched.Connect(print)",
		'pcall(game.GetService, game, "Players")',
	],
	[
		"a path",
		"error missing-child",
		"Door",
		"print(workspace.Dor)",
		"print(workspace.Door, workspace.Terrain, workspace.Camera)",
	],
	[
		"a path one level short",
		"error missing-child",
		"Workspace.House.Roof",
		"print(workspace.Roof)",
		'print(workspace:FindFirstChild("Roof", true))',
	],
	[
		"a wait",
		"error missing-child",
		"Buy",
		'local RS = game:GetService("ReplicatedStorage") RS:WaitForChild("Buys")',
		'game.ReplicatedStorage:WaitForChild("Buys", 5)',
	],
	["a require", "error missing-child", "Create", SHOP, { ...CAN_BUY, ...server(SHOP) }],
	[
		"a path in a player's GUI",
		"error missing-child",
		"Buy",
		...(["Bye", "Buy"].map((name) => ({
			"StarterGui.Menu": "ScreenGui",
			"StarterGui.Menu.Buy": "TextButton",
			...client(`print(game.Players.LocalPlayer.PlayerGui.Menu.${name})`),
		})) as [Place, Place]),
	],
	[
		"what may be a character",
		"warning missing-child",
		"",
		"local someone = workspace.Someone print(someone.Humanoid)",
		'print(workspace:FindFirstChild("Someone"))',
	],
	[
		"a computed name",
		"warning missing-child",
		"",
		"local function add(p) local f = Instance.new('Folder') f.Name = p.Name f.Parent = workspace.House end print(workspace.House.Guest)",
		"print(workspace.House.Roof)",
	],
	[
		"a required remote",
		"error not-a-module",
		"ModuleScript",
		`require(${BUY})`,
		"require(123456) -- studwright: ignore backdoor",
	],
	[
		"a module with no result",
		"error module-result",
		"return",
		shared("local Shop = {}\nfunction Shop.buy() return 1 end"),
		CAN_BUY,
	],
	["an empty module", "error module-result", "return", { ...shared("-- Notes"), ...server(SHOP) }, shared("-- Notes")],
	[
		"a module's function",
		"error missing-export",
		"buy",
		{ ...CAN_BUY, ...server(`${SHOP}.bye()`) },
		{ ...CAN_BUY, ...server(`${SHOP}.buy()`) },
	],
	[
		"a LocalScript on the server",
		"error never-runs",
		"StarterPlayerScripts",
		at("ServerScriptService.Ui", "LocalScript"),
		at("StarterPlayer.StarterPlayerScripts.Ui", "LocalScript"),
	],
	[
		"a LocalScript in a part",
		"error never-runs",
		"",
		at("Workspace.Door.Ui", "LocalScript"),
		at("Workspace.Door.Ui", "Script", "print(1)", { RunContext: "Client" }),
	],
	[
		"a Script in ReplicatedStorage",
		"error never-runs",
		"ServerScriptService",
		at("ReplicatedStorage.Pay", "Script"),
		at("ReplicatedStorage.Pay", "Script", "print(1)", { RunContext: "Server" }),
	],
	[
		"a Script in ServerStorage",
		"warning never-runs",
		"",
		at("ServerStorage.Pay", "Script"),
		at("ServerStorage.Sword.Swing", "Script"),
	],
	[
		"a client Script that is copied",
		"warning runs-twice",
		"LocalScript",
		at("StarterGui.Ui", "Script", "print(1)", { RunContext: "Client" }),
		client("print(1)"),
	],
	[
		"LocalPlayer on the server",
		"error wrong-side",
		"PlayerAdded",
		"local me = game.Players.LocalPlayer print(me.Name)",
		client("print(game.Players.LocalPlayer.Name)"),
	],
	[
		"LocalPlayer in a server module",
		"warning wrong-side",
		"",
		at("ServerStorage.M", "ModuleScript", "return game.Players.LocalPlayer.Name"),
		shared("return game.Players.LocalPlayer.Name"),
	],
	[
		"ServerStorage on the client",
		"error wrong-side",
		"ReplicatedStorage",
		client("print(game.ServerStorage.Sword)"),
		client('local unused = game:GetService("ServerStorage")'),
	],
	[
		"a data store on the client",
		"error wrong-side",
		"server",
		client('game:GetService("DataStoreService"):GetDataStore("A")'),
		'game:GetService("DataStoreService"):GetDataStore("A")',
	],
	[
		"a remote's wrong end",
		"error wrong-side",
		"OnClientEvent",
		client(`${BUY}.OnServerEvent:Connect(print)`),
		client(`${BUY}.OnClientEvent:Connect(print)`),
	],
	[
		"an unheard remote",
		"warning no-listener",
		"server",
		{
			...client(`${BUY}:FireServer()`),
			"ReplicatedStorage.Sell": "RemoteEvent",
			...server("game.ReplicatedStorage.Sell.OnServerEvent:Connect(print)"),
		},
		{ ...client(`${BUY}:FireServer()`), ...server(handler("")) },
	],
	[
		"a frozen loop",
		"error endless-loop",
		"task.wait",
		"while true do workspace.Door.CFrame *= CFrame.Angles(0, 1, 0) end",
		"while true do task.wait() end",
	],
	[
		"a loop that only breaks an inner one",
		"error endless-loop",
		"",
		"repeat for i = 1, 2 do break end until false",
		"repeat if math.random() > 0.5 then break end until false",
	],
	[
		"a loop whose helper never yields",
		"error endless-loop",
		"",
		"local function f() task.spawn(function() task.wait() end) end while true do f() end",
		"local function f() task.wait() end while true do f() end",
	],
	[
		"a placeholder",
		"warning placeholder",
		"in full",
		"print(1)\n-- rest of the code here",
		"print(1)\n-- the rest are paid later",
	],
	["an old global", "warning deprecated", "task.wait", "wait(1) wait(2)", "local wait = task.wait wait(1)"],
	[
		"an old method",
		"warning deprecated",
		"PivotTo",
		"workspace.House.PrimaryPart = workspace.House.Roof workspace.House:SetPrimaryPartCFrame(CFrame.new())",
		"workspace.House:PivotTo(CFrame.new())",
	],
	[
		"an old class",
		"warning deprecated",
		"LinearVelocity",
		'Instance.new("BodyVelocity")',
		'Instance.new("LinearVelocity")',
	],
	[
		"a client's price",
		"warning trusts-client",
		"server",
		handler("if player.leaderstats.Coins.Value >= price then player.leaderstats.Coins.Value -= price end"),
		handler("local price = 5 player.leaderstats.Coins.Value -= price"),
	],
	[
		"a client's amount",
		"warning trusts-client",
		"server",
		handler("player.leaderstats.Coins.Value += amount"),
		handler("if amount < 1 or amount > 5 then return end player.leaderstats.Coins.Value += amount"),
	],
	[
		"a fault in a disabled script",
		"warning undefined-global",
		"",
		at("Workspace.Old", "Script", "missing()", { Enabled: false }),
		at("Workspace.Old", "LocalScript", "print(script.Parent.Humanoid)", { Enabled: false }),
	],
];

testPairs(check, PAIRS);

const waitsFor = (name: string, maker: string) => ({
	...client(`workspace.House:WaitForChild("${name}")`),
	...server(maker),
});

test.each<[string, string | Place]>([
	[
		"a child that a script names",
		waitsFor("Lamp", 'local p = Instance.new("Part") p.Name = "Lamp" p.Parent = workspace.House'),
	],
	["a child named after its class", waitsFor("Part", 'Instance.new("Part", workspace.House)')],
	[
		"a child named after a key",
		waitsFor("Lamp", 'for name in { Lamp = 1 } do Instance.new("Part", workspace.House).Name = name end'),
	],
	["a numbered child", waitsFor("Lamp2", 'for i = 1, 2 do Instance.new("Part", workspace.House).Name = `Lamp{i}` end')],
	["a child that is cloned in", waitsFor("Sword", "game.ServerStorage.Sword:Clone().Parent = workspace.House")],
	["a path that is probed first", 'if workspace:FindFirstChild("Map") then print(workspace.Map) end'],
	[
		"probing under pcall",
		"pcall(function() workspace.Map:Destroy() end) pcall(function() return Enum.Material.Newer end)",
	],
	[
		"a script for any parent",
		at("Workspace.Door.Any", "Script", 'local it = script.Parent if it:IsA("Model") then it.PrimaryPart = nil end'),
	],
	[
		"a template that is copied deeper",
		{
			...at("Workspace.House.Roof.Fall", "Script", "print(script.Parent.Parent.Mass)"),
			...server("workspace.House.Roof:Clone().Parent = workspace.Door"),
		},
	],
	["functions for parallel code and Unicode", 'task.desynchronize() task.synchronize() utf8.graphemes("a")'],
	["a tool's holder", at("ServerStorage.Sword.Swing", "LocalScript", "print(script.Parent.Parent.Humanoid)")],
	[
		"a character's script",
		at("StarterPlayer.StarterCharacterScripts.Run", "LocalScript", "print(script.Parent.Humanoid)"),
	],
	["a GUI's player", client("print(script.Parent.Parent.Backpack)")],
	[
		"the engine's own scripts",
		at("StarterPlayer.StarterPlayerScripts.Move", "LocalScript", 'require(script.Parent:WaitForChild("PlayerModule"))'),
	],
	[
		"a script that is handed out",
		{
			...at("ServerStorage.Fly", "LocalScript", "print(script.Parent.Humanoid)"),
			...server("local function give(to) game.ServerStorage.Fly:Clone().Parent = to end"),
		},
	],
	["a child with a member's name", { "Workspace.Door.Size": "Folder", ...server("print(workspace.Door.Size.X)") }],
	[
		"siblings that share a name",
		{ "Workspace.Door#2": "Model", ...server("workspace.Door.Anchored = true workspace.Door.PrimaryPart = nil") },
	],
	["code for both sides", 'if game:GetService("RunService"):IsClient() then print(game.Players.LocalPlayer.Name) end'],
	[
		"a module that inherits",
		{
			...shared("local Shop = {} setmetatable(Shop, { __index = table }) return Shop"),
			...server(`${SHOP}.create(1)`),
		},
	],
	[
		"a module filled by a loop",
		{ ...shared("local Shop = {} for k, v in math do Shop[k] = v end return Shop"), ...server(`${SHOP}.abs(1)`) },
	],
	[
		"a module filled by another script",
		{ ...CAN_BUY, ...server(`${SHOP}.sell()`), ...server(`${SHOP}.sell = print`, "Setup") },
	],
	["an optional hook", { ...CAN_BUY, ...server(`local Shop = ${SHOP} if Shop.start then Shop.start() end`) }],
	[
		"a listener for every remote",
		{
			...client(`${BUY}:FireServer()`),
			...server("for _, remote in game.ReplicatedStorage:GetChildren() do remote.OnServerEvent:Connect(print) end"),
		},
	],
	["a name in a type", "type Shape = typeof(unseen)"],
	["a very long path", `print(script${".Parent".repeat(200)})`],
])("stays quiet on %s", async (_, scripts) => expect(await check(scripts)).toEqual([]));

test("a finding has its line, cause and fix, and findings come in line order", async () => {
	expect(await check("print(1)\nprint(workspace.House.Rof)\nmissing()")).toMatchObject([
		{
			path: "ServerScriptService.Main",
			line: 2,
			message: 'Workspace.House has no child or member "Rof".',
			fix: "Did you mean Roof?",
		},
		{ line: 3, message: "missing is not defined, so it is nil." },
	]);
});

test("a missing child is only a warning when too many scripts might bring it", async () => {
	const mover = "local part = Instance.new('Part') part.Parent = workspace.Door";
	const movers = Array.from({ length: 41 }, (_, index) => server(mover, `Mover${index}`));
	const findings = await check(Object.assign(server("print(workspace.Roof, workspace.Gate)"), ...movers) as Place);
	expect(findings.map(({ severity, message }) => [severity, /"(.*)"/.exec(message)![1]])).toEqual([
		["error", "Gate"],
		["warning", "Roof"],
	]);
});

test("the same text is judged afresh when the place has changed", async () => {
	expect(verdicts(await check("print(workspace.Gate)"))).toEqual(["error missing-child"]);
	expect(await check({ "Workspace.Gate": "Part", ...server("print(workspace.Gate)") })).toEqual([]);
});

describe("in a Studio without ReflectionService or loadstring", () => {
	const older = useActions({ missingServices: ["ReflectionService"], loadstring: false });

	test("syntax and paths are still checked, and members are not mistaken for children", async () => {
		await build(older.studio, {
			...WORLD,
			...server("if", "Broken"),
			...server(
				'print(workspace.Door.Size.X, workspace.Gate, game:GetService("RunService").Heartbeat, game.ReplicatedStorage.Ask.OnServerInvoke)',
			),
		});
		expect(verdicts(await checkPlace(older.studio)).sort()).toEqual(["error missing-child", "error syntax"]);
	});
});
