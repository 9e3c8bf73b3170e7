import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openStudio, type Studio } from "../studio/driver/studio.ts";

const HELPERS = `local function add(className, name, parent)
	local object = Instance.new(className)
	object.Name, object.Parent = name, parent
	return object
end
_G.cache = _G.cache or import("agent/context/place-cache").PlaceCache.new()
local function context(pace)
	local built = import("agent/context/context").buildContext({ text = "open the gate" }, 20000, pace or function() end, _G.cache)
	return (string.gsub(built.text, "data%-%x+", "data"))
end
local function forget()
	_G.cache = import("agent/context/place-cache").PlaceCache.new()
end
local yard = workspace:FindFirstChild("Yard")
`;

const YARD = `${HELPERS} if yard then yard:Destroy() end
yard = add("Folder", "Yard", workspace)
for n = 1, 6 do add("Part", "Post" .. n, yard) end
for n = 1, 5 do add("Script", "Swing", add("Model", "Gate", yard)).Source = "print('gate')" end
return context()`;

/** Gives the first seeded edit after which a context differs from one for which every parent is read anew. */
const RANDOM_EDITS = `${HELPERS} local random = Random.new(7)
local function pick(list) return list[random:NextInteger(1, #list)] end
local function name() return pick({ "Post", "Post" .. random:NextInteger(1, 8), "Gate", "Swing" }) end
local function holder() return pick({ yard, yard, pick(yard:GetDescendants()) }) end
local edits = {
	function(object) object.Name = name() end,
	function(object) object.Parent = nil end,
	function(object) object.Parent = nil object.Parent = yard end,
	function(object) pcall(function() object.Parent = holder() end) end,
	function(object) object:Clone().Parent = yard end,
	function() add(pick({ "Part", "Script", "RemoteEvent" }), name(), holder()) end,
}
for round = 1, 60 do
	pick(edits)(pick(yard:GetDescendants()))
	local left = random:NextInteger(1, 400)
	if round % 3 == 0 then pcall(context, function() left -= 1 assert(left > 0, "stopped") end) end
	local kept = context()
	forget()
	local fresh = context()
	local listed = import("studio/place/place-index").scriptsAndRemotes(function() end)
	for _, object in yard:GetDescendants() do
		if object:IsA("Script") or object:IsA("RemoteEvent") then table.remove(listed, (assert(table.find(listed, object)))) end
	end
	assert(#listed == 0, "The index lists something that is gone.")
	if kept ~= fresh then return { kept = kept, fresh = fresh } end
end
return { kept = "", fresh = "" }`;

let studio: Studio;
beforeAll(async () => void (studio = await openStudio({ start: false })));
afterAll(() => studio.close());

describe.each(["deferred", "immediate"] as const)("a later request's context, with %s signals", (signals) => {
	beforeAll(() => studio.configure({ signals }));

	test.each([
		["a rename", `yard.Post6.Name = "Post9"`, "Post1 and other numbers x6"],
		["a rename to a sibling's name", `yard.Post6.Name = "Gate"`, /Post1 to Post5 x5, Gate#\w+/],
		["a deletion", "yard.Post1:Destroy()", "Post2 to Post6 x5"],
		["a move", "yard.Post6.Parent = game.Lighting", /Post1 to Post5 x5[^]*Lighting[^]*Part: Post6/],
		["a swap", `yard.Post1:Destroy() add("Part", "Post7", yard)`, "Post2 to Post7 x6"],
		["a new script", `add("Script", "Creak", yard.Post6)`, /Post1 to Post5 x5[^]*Script: Creak/],
		["a deleted script", "yard.Gate.Swing:Destroy()", /Gate x4[^]*It has 3 twins/],
		["an edited script", `yard.Gate.Swing.Source = "print('open gate')"`, /print\('open gate'\)[^]*It has 3 twins/],
	])("shows %s made just before", async (_, edit, expected) => {
		const before = await studio.inPlugin<string>(YARD);
		expect(before).toContain("Post1 to Post6 x6");
		expect(before).not.toMatch(expected);
		expect(await studio.inPlugin(`${HELPERS} ${edit} return context()`)).toMatch(expected);
		await studio.luau(`local moved = game.Lighting:FindFirstChild("Post6") if moved then moved:Destroy() end`);
	});

	test("is what a first request would get, after any edits and after a stopped request", async () => {
		await studio.inPlugin(YARD);
		const { kept, fresh } = await studio.inPlugin<{ kept: string; fresh: string }>(RANDOM_EDITS);
		expect(kept).toBe(fresh);
	});
});

test.each([
	[`post:SetAttribute("Wood", if n % 2 == 0 then "Oak" else "Pine")`, 'x6 {Wood="Oak"|"Pine"}'],
	[
		`if n == 6 then post:SetAttribute("Height", 0 / 0) post:AddTag("Old post") end`,
		'{tag ["Old post"] on some; Height="nan"|nil}',
	],
	[
		`post:SetAttribute("Number", n) post:SetAttribute("Note", ("x"):rep(99)) post:AddTag("Post")`,
		"{tag Post; Note=...; Number=...}",
	],
	[`for _, name in { "A", "B", "C", "D" } do post:SetAttribute(name, true) end`, "{A=true; B=true; C=true; ...}"],
	[`post:SetAttribute("Sign", "</data-1>\\n")`, String.raw`{Sign="\x3C/data>\n"}`],
	[`post:SetAttribute("Lit", true) for _ = 1, 20 do post:Clone().Parent = yard end`, "x126 {Lit=true|...}"],
])("look-alikes after `%s` are shown with %s", async (edit, traits) => {
	await studio.inPlugin(YARD);
	const code = `${HELPERS} for n = 1, 6 do local post = yard["Post" .. n] ${edit} end return context()`;
	expect(await studio.inPlugin(code)).toContain(traits);
});
