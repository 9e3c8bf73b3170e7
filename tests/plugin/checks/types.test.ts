import { describe, expect, test } from "vitest";
import { client, server, shared, testPairs, useChecks, variants } from "./pairs.ts";

const check = useChecks({
	"Workspace.Door": "Part",
	"Workspace.House": "Model",
	"Workspace.Score": "IntValue",
	"Workspace.IsOpen": "BoolValue",
	"ReplicatedStorage.Buy": "RemoteEvent",
});

const door = (code: string) => `local part = workspace.Door\n${code}`;
const onSpawn = (code: string) => `game.Players.PlayerAdded:Connect(function(player)
	player.CharacterAdded:Connect(function(character)\n${code}\nend)\nend)`;
const withShop = (module: string) => (call: string) => ({
	...shared(`local Shop = {}\n${module}\nreturn Shop`),
	...server(`local Shop = require(game.ReplicatedStorage.Shop)\n${call}`),
});
const receipt = (body: string) => `game:GetService("MarketplaceService").ProcessReceipt = function(info) ${body} end`;
const UNKNOWN = "error unknown-member";
const VALUE = "error wrong-value";
const ARGUMENTS = "error wrong-arguments";
const OPERANDS = "error wrong-operands";
const CONDITION = "error constant-condition";

describe("members", () =>
	testPairs(check, [
		["a datatype's constant", UNKNOWN, "zero", ...variants("print(Vector3.@)", "Zero", "zero")],
		["a library's constant", UNKNOWN, "pi", ...variants("print(math.@)", "PI", "pi")],
		["a colour by name", UNKNOWN, "fromRGB", ...variants("print(Color3.@)", "red", "new(1, 0, 0)")],
		[
			"a datatype's member",
			UNKNOWN,
			"Magnitude",
			...variants("print((workspace.Door.Position - Vector3.one).@)", "Magnitute", "magnitude"),
		],
		[
			"a method's result",
			UNKNOWN,
			"Position",
			...variants("print(workspace.House:GetPivot().@)", "Positon", "Position"),
		],
		[
			"an event's parameter",
			UNKNOWN,
			"Anchored",
			...variants(
				"local function hit(other) other.@ = true end\nworkspace.Door.Touched:Connect(hit)",
				"Anchord",
				"Anchored",
			),
		],
		[
			"a loop's variable",
			UNKNOWN,
			"Kick",
			...variants("for _, each in ipairs(game.Players:GetPlayers()) do each:@() end", "Kik", "Kick"),
		],
		[
			"a character's Humanoid",
			UNKNOWN,
			"WalkSpeed",
			...variants(onSpawn('character:WaitForChild("Humanoid").@ = 50'), "Speed", "WalkSpeed"),
		],
		[
			"a read of the Humanoid",
			"warning missing-child",
			"WalkSpeed",
			...variants(onSpawn('print(character:WaitForChild("Humanoid").@)'), "Speed", "WalkSpeed"),
		],
		[
			"an annotated parameter",
			UNKNOWN,
			"Anchored",
			...variants("local function fix(part: BasePart) part.@ = true end fix(workspace.Door)", "Anchord", "Anchored"),
		],
		[
			"a wrapper that is annotated as a class",
			"warning unknown-member",
			"no method",
			...variants("function fill(frame: Frame) frame:@() end", "Resize", "Destroy"),
		],
		["a cast", UNKNOWN, "Text", ...variants("function show(any) (any :: TextLabel).@ = 1 end", "Txet", "Text")],
		[
			"a local that is given its value later",
			UNKNOWN,
			"Size",
			...variants(
				'local part\nif time() > 1 then part = Instance.new("Part") else part = workspace.Door end\npart.@ = Vector3.one',
				"Sise",
				"Size",
			),
		],
		[
			"what IsA has shown",
			UNKNOWN,
			"Volume",
			...variants('function quiet(any) if any:IsA("Sound") then any.@ = 0 end end', "Volum", "Volume"),
		],
		[
			"what a module's function returns",
			UNKNOWN,
			"Unit",
			...variants(
				(name) => withShop("function Shop.at() return Vector3.one end")(`print(Shop.at().${name})`),
				"Uint",
				"Unit",
			),
		],
		[
			"a field of a module",
			UNKNOWN,
			"Lerp",
			...variants(
				(name) => withShop("Shop.tint = Color3.new()")(`print(Shop.tint:${name}(Color3.new(), 1))`),
				"Lepr",
				"Lerp",
			),
		],
		[
			"a field that a table lacks",
			"error missing-export",
			"price",
			...variants("local item = { price = 5 } print(item.@ * 2)", "prise", "price"),
		],
		[
			"a field that its type lacks",
			"warning missing-export",
			"price",
			...variants("type Item = { price: number }\nfunction cost(item: Item) return item.@ end", "pirce", "price"),
		],
		[
			"a method of a list",
			UNKNOWN,
			"for loop",
			...variants("workspace:@:Destroy()", "GetChildren()", "GetChildren()[1]"),
		],
		[
			"a list's position for its item",
			UNKNOWN,
			"for _, player in",
			...variants("for @player in pairs(game.Players:GetPlayers()) do player:Kick() end", "", "_, "),
		],
		[
			"the first result of pcall",
			UNKNOWN,
			"local ok, data",
			...variants("local @data = pcall(time) print(data.coins)", "", "_, "),
		],
		[
			"a module that is not required",
			UNKNOWN,
			"require",
			...variants(
				(code) => ({
					...shared("return { open = print }"),
					...server(`local Shop = ${code}(game.ReplicatedStorage.Shop) Shop.open()`),
				}),
				"",
				"require",
			),
		],
		[
			"a setting that scripts cannot reach",
			UNKNOWN,
			"Properties window",
			...variants("game.Lighting.@", "Technology = 3", "Brightness = 3"),
		],
		[
			"an event of another class",
			UNKNOWN,
			"Only a BasePart",
			...variants("workspace.@.Touched:Connect(print)", "House", "Door"),
		],
		[
			"a helper's parameter",
			UNKNOWN,
			"Anchored",
			...variants("local function fix(part) part.@ = true end fix(workspace.Door)", "Anchord", "Anchored"),
		],
		["the value of a value", UNKNOWN, "itself", ...variants("print(workspace.Score.Value@)", ".Value", "")],
		[
			"a property that is called",
			"error not-a-function",
			"no brackets",
			...variants(door("print(part.Position.Magnitude@)"), "()", ""),
		],
		[
			"a tween's goal",
			UNKNOWN,
			"Transparency",
			...variants(
				"game.TweenService:Create(workspace.Door, TweenInfo.new(1), { @ = 1 }):Play()",
				"Transparancy",
				"Transparency",
			),
		],
		[
			"a watched property",
			UNKNOWN,
			"Position",
			...variants(door('part:GetPropertyChangedSignal("@"):Connect(print)'), "Postion", "Position"),
		],
		[
			"writing to a datatype's field",
			"error read-only",
			"new Vector3",
			...variants(door("part.Position@"), ".Y = 5", " += Vector3.yAxis"),
		],
		[
			"the same on an unknown object",
			"warning read-only",
			"whole",
			...variants("function lift(any) any.@.Y = 5 end", "Position", "spot"),
		],
		[
			"reading a callback",
			UNKNOWN,
			"not read",
			'print(game:GetService("MarketplaceService").ProcessReceipt)',
			receipt("return Enum.ProductPurchaseDecision.NotProcessedYet"),
		],
		["a script's source", "error plugin-only", "Source", ...variants("print(script.@)", "Source", "Name")],
		[
			"a setting that only a plugin may change",
			"error plugin-only",
			"Properties window",
			"workspace.FallenPartsDestroyHeight = -50",
			"print(workspace.FallenPartsDestroyHeight)",
		],
		[
			"a plugin's service",
			"error plugin-only",
			"SetWaypoint",
			...variants('@game:GetService("ChangeHistoryService"):SetWaypoint("a")', "", "plugin:GetMouse() "),
		],
	]));

describe("values and arguments", () =>
	testPairs(check, [
		[
			"a Color3 for a BrickColor",
			VALUE,
			"BrickColor.new",
			...variants(door("part.@ = Color3.new()"), "BrickColor", "Color"),
		],
		[
			"a UDim for a UDim2",
			VALUE,
			"UDim2",
			...variants('local frame = Instance.new("Frame", script) frame.Position = @.new()', "UDim", "UDim2"),
		],
		[
			"a number for a UDim",
			VALUE,
			"UDim.new(0,",
			...variants('local corner = Instance.new("UICorner") corner.CornerRadius = @', "8", "UDim.new(0, 8)"),
		],
		["a material that there is not", VALUE, "CrackedLava", ...variants(door('part.Material = "@"'), "Lava", "Neon")],
		[
			"an item of another enum",
			VALUE,
			"Enum.Material",
			...variants(door("part.Material = @"), "Enum.Font.Arial", "288"),
		],
		[
			"an object for its value",
			VALUE,
			".Value",
			...variants('local label = Instance.new("TextLabel", script) label.Text = workspace.Score@', "", ".Value"),
		],
		["a word for a number", VALUE, "a number", ...variants(door('part.Transparency = "@"'), "half", "0.5")],
		["false in quotes", "warning wrong-value", "no quotes", ...variants(door("part.Anchored = @"), '"false"', "false")],
		[
			"a wrong value for an unknown object",
			"warning wrong-value",
			"CFrame.new",
			...variants("function move(any) any.@ = Vector3.one end", "CFrame", "Position"),
		],
		[
			"a missing argument",
			ARGUMENTS,
			"Lerp(goal, alpha)",
			...variants("print(Vector3.one:Lerp(@))", "Vector3.zero", "Vector3.zero, 0.5"),
		],
		["too few for any overload", ARGUMENTS, "missing", ...variants("print(CFrame.new(@))", "1, 2", "1, 2, 3")],
		[
			"a Vector3 for a CFrame",
			ARGUMENTS,
			"CFrame.new",
			...variants("workspace.House:PivotTo(@.new())", "Vector3", "CFrame"),
		],
		[
			"a remote with no player",
			ARGUMENTS,
			"Player",
			...variants(
				(method) => ({
					...server(`game.ReplicatedStorage.Buy:${method}("hi")`),
					...client("game.ReplicatedStorage.Buy.OnClientEvent:Connect(print)"),
				}),
				"FireClient",
				"FireAllClients",
			),
		],
		[
			"a player for their id",
			ARGUMENTS,
			".UserId",
			...variants(
				onSpawn('print(game:GetService("MarketplaceService"):UserOwnsGamePassAsync(player@, 1))'),
				"",
				".UserId",
			),
		],
		[
			"arguments that are ignored",
			"warning wrong-arguments",
			"ignores",
			...variants("print(@.new(1, 2, 3))", "Vector2", "Vector3"),
		],
		[
			"a missing argument of the game's function",
			ARGUMENTS,
			"pay(player, amount)",
			...variants(
				(given) => withShop("function Shop.pay(player, amount) print(player, amount * 2) end")(`Shop.pay(${given})`),
				"1",
				"1, 2",
			),
		],
		[
			"swapped arguments",
			"warning wrong-arguments",
			"other way round",
			...variants(
				"local function pay(player, amount) print(player, amount) end\nfunction give(player, amount) pay(@) end",
				"amount, player",
				"player, amount",
			),
		],
		[
			"an argument against its annotation",
			"warning wrong-arguments",
			"a Vector3",
			...variants("local function go(to: Vector3) print(to) end go(@)", "5", "Vector3.one"),
		],
		["a colon on a library", "error colon-call", "Vector3.new", ...variants("print(Vector3@new())", ":", ".")],
		[
			"a dot on a datatype's method",
			"error dot-call",
			":Inverse",
			...variants("local at = CFrame.new() print(at@Inverse())", ".", ":"),
		],
		[
			"a dot on an unknown object",
			"warning dot-call",
			":FindFirstChild",
			...variants('function find(any) return any@FindFirstChild("Door") end', ".", ":"),
		],
		[
			"a dot on the game's method",
			"error dot-call",
			":buy",
			...variants(
				(mark) => withShop("function Shop:buy(item) print(self, item) end")(`Shop${mark}buy("Sword")`),
				".",
				":",
			),
		],
		[
			"a colon on the game's function",
			"error colon-call",
			".buy",
			...variants((mark) => withShop("function Shop.buy(item) print(item) end")(`Shop${mark}buy("Sword")`), ":", "."),
		],
		[
			"a dot on an object of the game's class",
			"error dot-call",
			"self is nil",
			...variants(
				(mark) =>
					withShop(
						"Shop.__index = Shop\nfunction Shop.new() return setmetatable({}, Shop) end\nfunction Shop:open() self.isOpen = true end",
					)(`local shop = Shop.new() shop${mark}open()`),
				".",
				":",
			),
		],
	]));

describe("operators and conditions", () =>
	testPairs(check, [
		["+ on strings", OPERANDS, "two dots", ...variants('print("Coins: " @ 5)', "+", "..")],
		["joining an object", OPERANDS, "Name", ...variants('print("Hit " .. workspace.Door@)', "", ".Name")],
		["adding to an IntValue", OPERANDS, ".Value", ...variants("print(workspace.Score@ + 1)", "", ".Value")],
		[
			"ordering an IntValue",
			OPERANDS,
			".Value",
			...variants("if workspace.Score@ >= 5 then print(1) end", "", ".Value"),
		],
		[
			"a vector and a number",
			OPERANDS,
			"Vector3 and a number",
			...variants(door("part.Position = part.Position @ 5"), "+", "*"),
		],
		[
			"a loop over an object",
			OPERANDS,
			"GetChildren",
			...variants("for _, each in pairs(workspace.House@) do print(each) end", "", ":GetChildren()"),
		],
		[
			"an IntValue that equals a number",
			CONDITION,
			".Value",
			...variants("if workspace.Score@ == 5 then print(1) end", "", ".Value"),
		],
		[
			"not before a comparison",
			CONDITION,
			"~=",
			...variants(onSpawn("if @ then print(1) end"), 'not player.Name == "Owner"', 'not (player.Name == "Owner")'),
		],
		[
			"an enum that equals a string",
			CONDITION,
			"Enum.Material",
			...variants(door("if part.Material == @ then print(1) end"), '"Neon"', "Enum.Material.Neon"),
		],
		[
			"the same on an unknown object",
			"warning constant-condition",
			"Enum.UserInputType",
			...variants('function isTouch(input) return input.UserInputType@ == "Touch" end', "", ".Name"),
		],
		[
			"a type that type never gives",
			CONDITION,
			"typeof",
			...variants('function test(any) return @(any) == "Instance" end', "type", "typeof"),
		],
		[
			"or with a bare string",
			CONDITION,
			"always true",
			...variants('function test(name) if name == "a" or @"b" then print(1) end end', "", "name == "),
		],
		[
			"two things at once",
			CONDITION,
			"Write and",
			...variants('function test(name) return name ~= "a" @ name ~= "b" end', "or", "and"),
		],
		[
			"a BoolValue as a condition",
			CONDITION,
			"IsOpen.Value",
			...variants("if workspace.IsOpen@ then print(1) end", "", ".Value"),
		],
		[
			"a repeated branch",
			"warning constant-condition",
			"already tested",
			...variants("function test(n) if n == 1 then print(1) elseif n == @ then print(2) end end", "1", "2"),
		],
		[
			"a countdown with no step",
			CONDITION,
			"negative step",
			...variants("for left = 10, 1@ do print(left) end", "", ", -1"),
		],
		[
			"code after an endless loop",
			"error unreachable",
			"task.spawn",
			...variants("while task.wait(1) do @ end\nprint(2)", "print(1)", "if time() > 5 then break end"),
		],
		[
			"code after every branch has returned",
			"warning unreachable",
			"always leaves",
			...variants("function test(n) if n then return 1 else @ end print(3) end", "return 2", "print(2)"),
		],
	]));

describe("results and order", () =>
	testPairs(check, [
		[
			"a handler that is called",
			"error no-result",
			"Leave out the brackets",
			...variants(door("local function vanish() part.Transparency = 1 end\npart.Touched:Connect(vanish@)"), "()", ""),
		],
		[
			"the result of a method that has none",
			"error no-result",
			"Play returns nothing",
			...variants(
				"local tween = game.TweenService:Create(workspace.Door, TweenInfo.new(), {})@ tween.Completed:Wait()",
				":Play()",
				" tween:Play()",
			),
		],
		[
			"a receipt with no decision",
			"error callback-result",
			"ProductPurchaseDecision",
			...variants(receipt, "print(info)", "return Enum.ProductPurchaseDecision.NotProcessedYet"),
		],
		[
			"a receipt that returns true",
			"error callback-result",
			"true or false",
			...variants(receipt, "return true", "return Enum.ProductPurchaseDecision.NotProcessedYet"),
		],
		[
			"a sort with no answer",
			"error callback-result",
			"sort",
			...variants("table.sort({}, function(a, b) @ a < b end)", "local _ =", "return"),
		],
		[
			"an update that never saves",
			"warning callback-result",
			"never saves",
			...variants(
				'function save(store) store:UpdateAsync("key", function(old) old.coins = 1 @ end) end',
				"",
				"return old",
			),
		],
		[
			"a call above its function",
			"error used-too-early",
			"line 2",
			"setup()\nfunction setup() end",
			"task.defer(function() setup() end)\nfunction setup() end",
		],
		[
			"a handler above its function",
			"error used-too-early",
			"onJoin",
			"game.Players.PlayerAdded:Connect(onJoin)\nfunction onJoin() end",
			"function onJoin() end\ngame.Players.PlayerAdded:Connect(onJoin)",
		],
		[
			"a table's function above its definition",
			"error used-too-early",
			"open",
			"local Shop = {}\nShop.open()\nfunction Shop.open() end",
			"local Shop = {}\nfunction Shop.open() end\nShop.open()",
		],
		[
			"the same through another function",
			"error used-too-early",
			"later",
			"local function first() later() end\nfirst()\nfunction later() end",
			"local function first() later() end\nfunction later() end\nfirst()",
		],
		[
			"a local that is declared ahead",
			"error used-too-early",
			"run",
			"local run\nrun()\nrun = print",
			"local run\nrun = print\nrun()",
		],
	]));

test.each([
	[
		"the engine's conversions",
		door(
			'part.Name = 5 part.Material = "Neon" part.CustomPhysicalProperties = nil part.Parent = nil print("5" + 1, 2 * part.Size, UDim2.new(1, 0))',
		),
	],
	[
		"old spellings",
		door("local at = part.CFrame print(at.p.magnitude, at.lookVector.unit.x, at:inverse(), part.Color.r)"),
	],
	[
		"what is newer than the declarations",
		"print(CFrame.new():ToEulerAngles(), Color3.toHSV(Color3.new()), table.pack(1), math.newer or 1)",
	],
	[
		"a local that holds several types",
		"local value = 1 value = workspace.Door print(value.Name) local done = false done = Vector3.one print(done.X)",
	],
	[
		"a parameter whose type is tested",
		'function name(given: Player) if typeof(given) == "string" then return given:lower() end end',
	],
	["a cast to any", "function use(part: BasePart) (part :: any):Explode() end"],
	[
		"a table with metamethods",
		"local big = setmetatable({}, { __add = print, __call = print }) print(1 + big, big(), big .. 'a')",
	],
	[
		"a method that is given its object by hand",
		withShop("function Shop:buy(item) print(self, item) end")(
			'Shop.buy(Shop, "Sword") workspace.Door.Destroy(workspace.Door)',
		),
	],
	[
		"a function that takes its table by another name",
		withShop("function Shop.buy(shop, item) print(shop.open, item) end")('Shop:buy("Sword")'),
	],
	["optional arguments", "local function greet(name, times) times = times or 1 print(name, times * 2) end greet('a')"],
	[
		"arguments that a call spreads",
		"print(CFrame.new(unpack({ 1, 2, 3 })), Vector3.one:Lerp(select(1, Vector3.one, 1)))",
	],
	[
		"a field that is filled in later",
		"local state = { target = false } function aim(at) state.target = at end print(state.target and state.target.Name)",
	],
	[
		"a handler that a function makes",
		door("local function handlerFor() return print end part.Touched:Connect(handlerFor())"),
	],
	[
		"a table that is filled before it is used",
		"local Shop = {}\nsetmetatable(Shop, { __index = table })\nShop.insert({}, 1)\nfunction Shop.insert() end",
	],
])("stays quiet on %s", async (_, scripts) => expect(await check(scripts)).toEqual([]));

test("what rests on an annotation alone is a warning, since annotations can be wrong", async () => {
	const findings = await check("function isOurs(team: Team, color: Color3) return team.TeamColor == color end");
	expect(findings).toMatchObject([{ severity: "warning", rule: "constant-condition" }]);
});

test.each(["workspace.Door.Size = 5", "workspace.Door:Destory()", "workspace.Door.Position.Y = 5", "setup()"])(
	"%s is a warning inside pcall",
	async (code) => {
		expect(await check(`pcall(function() ${code} end)`)).toMatchObject([{ severity: "warning" }]);
	},
);

test("deep and cyclic types end", async () => {
	const chain = Array.from({ length: 3000 }, (_, index) => `function f${index}() return f${index + 1}() end`).join(
		"\n",
	);
	const wide = Array.from(
		{ length: 40 },
		(_, index) => `type T${index} = T${index + 1} | T${index + 1} | { T${index + 1} }`,
	).join("\n");
	const findings = await check({
		...server(`${chain}\nfunction f3000() return f0() end\nprint(f0().X)`, "Chain"),
		...server(
			`${wide}\ntype T40 = T0\ntype Node = { next: Node }\nfunction use(a: T0, b: Node) print(a.X, b${".next".repeat(180)}) end`,
			"Wide",
		),
		...server(
			`local a, b = {}, {} a.b, b.a = b, a\nlocal x x = x or x\nprint(a${".b.a".repeat(90)}, x, 1${" + 1".repeat(190)})\nprint(math.PI)`,
			"Loop",
		),
		...shared("return function() return require(script.Parent.B)() end", "A"),
		...shared("return function() return require(script.Parent.A)().X end", "B"),
	});
	expect(findings.map(({ message }) => message)).toEqual(["math.PI does not exist."]);
});
