import { expect, test } from "vitest";
import { fixture } from "../support/replies.ts";
import { useActions, RUNNER } from "./run-actions.ts";

const bench = useActions();
const { pass, refusal } = bench;

const create = (className: string, properties: object) => ({
	type: "create_instance",
	className,
	name: "It",
	parent: "Workspace",
	properties,
});

test.each([
	["Part", "Size", [4, 1, 2], "Vector3.new(4, 1, 2)"],
	["Part", "Size", { x: 4, y: 3, z: 2 }, "Vector3.new(4, 3, 2)"],
	["Frame", "Size", [0.5, 0, 0, 40], "UDim2.new(0.5, 0, 0, 40)"],
	["Part", "Color", [255, 0, 0], "Color3.new(1, 0, 0)"],
	["Part", "Color", [1, 0, 0], "Color3.new(1, 0, 0)"],
	["Part", "Color", "#00f", "Color3.new(0, 0, 1)"],
	["Part", "Material", "Enum.Material.neon", "Enum.Material.Neon"],
	["Part", "BrickColor", "bright red", 'BrickColor.new("Bright red")'],
	["Part", "Anchored", "true", "true"],
	["TextLabel", "Text", "true", '"true"'],
	["TextLabel", "Text", "[1,2,3]", '"[1,2,3]"'],
	["TextLabel", "FontFace", "Arcade", "Font.fromEnum(Enum.Font.Arcade)"],
	["ImageLabel", "Image", 123, '"rbxassetid://123"'],
	["Sound", "SoundId", "12345", '"rbxassetid://12345"'],
	["ImageLabel", "ImageContent", "12345", 'Content.fromUri("rbxassetid://12345")'],
	["TextLabel", "FontFace", { family: "12345" }, 'Font.new("rbxassetid://12345")'],
	["TextLabel", "Text", "12345", '"12345"'],
	["ParticleEmitter", "Size", [1, 0], "NumberSequence.new(1, 0)"],
	["ParticleEmitter", "Lifetime", 2, "NumberRange.new(2)"],
])("%s.%s takes %j by its declared type", async (className, name, value, expected) => {
	await pass(create(className, { [name]: value }));
	expect(await bench.studio.luau(`return workspace.It.${name} == ${expected}`)).toBe(true);
});

test("values are converted where Studio lists only the engine's names for types", async () => {
	await bench.studio.configure({ reflectionTypes: "engineOnly" });
	await pass(create("CornerWedgePart", { Material: "Neon", Transparency: 0.5, CFrame: [1, 2, 3], Anchored: true }));
	await bench.studio.configure({ reflectionTypes: undefined });
	const read = "local it = workspace.It return `{it.Material.Name} {it.Transparency} {it.Position} {it.Anchored}`";
	expect(await bench.studio.luau(read)).toBe("Neon 0.5 1, 2, 3 true");
	await bench.studio.reloadPlugin();
});

test("an unset reference takes a child, and null clears it", async () => {
	await pass({ ...create("Model", {}), children: [{ className: "Part", name: "Root" }] });
	await pass({ type: "set_properties", path: "Workspace.It", properties: { PrimaryPart: "Root" } });
	expect(await pass({ type: "inspect", path: "Workspace.It" })).toContain('PrimaryPart = "Workspace.It.Root"');
	await pass({ type: "set_properties", path: "Workspace.It", properties: { PrimaryPart: null } });
	expect(await bench.studio.luau("return workspace.It.PrimaryPart == nil")).toBe(true);
});

test.each([
	[
		"Part",
		{ Anchored: true, Colour: [1, 0, 0], Material: "Lava2" },
		/Colour\. Did you mean Color[^]*Lava2.*class_info/,
	],
	["Part", { Size: [1, 2] }, /Size takes \[X,Y,Z]/],
	["Part", { BrickColor: "Brigt red" }, /Did you mean Bright red/],
	["Part", { Mass: 3 }, /cannot be set/],
	["Part", { CFrame: { position: [0, 0, 0], orientaton: [0, 90, 0] } }, /CFrame takes/],
	["TextLabel", { FontFace: { family: "Montserrat", wieght: "Bold" } }, /FontFace takes/],
	["Model", { Position: [0, 0, 0] }, /Did you mean Pivot/],
])("a %s with %j is not created", async (className, properties, error) => {
	expect(await refusal(create(className, properties))).toMatch(error);
	expect(await bench.studio.luau(`return workspace:FindFirstChild("It") == nil`)).toBe(true);
});

const ROUND_TRIP = `${RUNNER}
${fixture("luau/random-values.luau")}
local function readRow(path, label)
	local skip = 0
	while skip do
		local text = run({ type = "inspect", path = path, skip = skip }).text
		local row = text:match("\\n" .. label .. " = ([^\\n]*)")
		if row then return row end
		skip = tonumber(text:match('"skip": (%d+)%.$'))
	end
end
local function decode(printed)
	if printed == "null" then return { type = "nil" } end
	return game:GetService("HttpService"):JSONDecode(printed)
end
local problems, types, count = {}, {}, 0
`;

interface Sweep {
	problems: string[];
	types: Record<string, true>;
	count: number;
}

test("every attribute that inspect prints can be written to another object", async () => {
	const { problems, count } = await bench.studio.inPlugin<Sweep>(`${ROUND_TRIP}
		local from, to = Instance.new("Folder", workspace), Instance.new("Folder", workspace)
		from.Name, to.Name = "From", "To"
		for _, typeName in string.split("string boolean number UDim UDim2 BrickColor Color3 Vector2 Vector3 CFrame "
			.. "NumberSequence ColorSequence NumberRange Rect Font EnumItem", " ") do
			for round = 1, 40 do
				local value = generate[typeName](true)
				from:SetAttribute("A", value)
				if round % 2 == 1 then to:SetAttribute("A", nil) end
				local printed = readRow("Workspace.From", "attribute A")
				local outcome = run({ type = "set_properties", path = "Workspace.To", attributes = { A = decode(printed) } })
				count += 1
				if not same(to:GetAttribute("A"), value) then table.insert(problems, printed .. " " .. outcome.text) end
			end
		end
		return { problems = problems, count = count }`);
	expect(problems).toEqual([]);
	expect(count).toBe(16 * 40);
});

test("every type survives printing, also those that only a rare property holds", async () => {
	const { problems } = await bench.studio.inPlugin<Sweep>(`${ROUND_TRIP}
		for _, typeName in import("studio/values/json-shapes").sortedKeys(generate) do
			local codec = import("studio/values/convert").codecNamed(typeName)
			for _ = 1, if typeName == "number" then 0 else 30 do
				local value = generate[typeName](true)
				local printed = import("studio/values/print-json").printJson(codec.encode(value))
				if not same(codec.decode(decode(printed)), value) then table.insert(problems, typeName .. " " .. printed) end
			end
		end
		return { problems = problems }`);
	expect(problems).toEqual([]);
});

test("every writable property of every creatable class can be written back as inspect prints it", async () => {
	const { problems, types, count } = await bench.studio.inPlugin<Sweep>(`${ROUND_TRIP}
		local reflection, done = import("studio/place/reflection"), {}
		local function sweep(className, property)
			local name, from, to = property.name, Instance.new(className), Instance.new(className)
			from.Name, to.Name, from.Parent, to.Parent = "From", "To", workspace, workspace
			local default = to[name]
			local make = generate[if default == nil then property.valueType else typeof(default)]
			if not make and property.valueType ~= "Instance" then error("No generator for " .. property.valueType) end
			local value = if property.enumName then pick(Enum[property.enumName]:GetEnumItems())
				elseif make then make(false) else workspace.Baseplate
			-- A bare asset id is meant to be written back with its prefix.
			if property.valueType == "ContentId" and tonumber(value) then value = "rbxassetid://" .. value end
			-- Studio refuses some values, such as a reference to the wrong class.
			if pcall(function() from[name] = value end) and from[name] ~= default and value ~= Enum.Font.Unknown then
				local printed = readRow("Workspace.From", name) or "null"
				local outcome = run({ type = "set_properties", path = "Workspace.To", properties = { [name] = decode(printed) } })
				count += 1
				types[typeof(value)] = true
				-- An axis is made a unit vector again on each write, which can move its last digit.
				local isAxis = typeof(value) == "Vector3" and name:find("Axis$") and to[name]:FuzzyEq(from[name], 1e-6)
				if not isAxis and not same(to[name], from[name]) then
					table.insert(problems, className .. "." .. name .. " = " .. printed .. " " .. outcome.text)
				end
			end
			from.Parent, to.Parent = nil, nil
		end
		for _, class in reflection.allClasses() do
			for _, property in if class.creatable then reflection.membersOf(class.name).properties else {} do
				local key = property.owner .. "." .. property.name
				local isPlain = not table.find({ "Name", "Parent", "Source", "PrimaryPart" }, property.name)
				if property.writable and not property.deprecated and isPlain and not done[key] then
					done[key] = true
					local swept, problem = pcall(sweep, class.name, property)
					if not swept then
						table.insert(problems, key .. ": " .. tostring(problem))
						for _, name in { "From", "To" } do (workspace:FindFirstChild(name) or {}).Parent = nil end
					end
				end
			end
		end
		return { problems = problems, types = types, count = count }`);
	expect(problems).toEqual([]);
	expect(count).toBeGreaterThan(1000);
	expect(Object.keys(types)).toEqual(expect.arrayContaining(["Instance", "Content", "Faces", "PhysicalProperties"]));
});

test.each([
	["Lighting", "Technology", "Properties window, with Lighting selected"],
	["Lighting", "LightingStyle", "Properties window, with Lighting selected"],
	["Workspace", "SignalBehavior", "Properties window, with Workspace selected"],
	["Workspace.Terrain", "Decoration", "Properties window, with Terrain selected"],
])("says that only the developer can set %s.%s, and where", async (path, name, where) => {
	const error = await refusal({ type: "set_properties", path, properties: { [name]: "x" } });
	expect(error).toContain(`Only the developer can set it, in Studio's ${where}`);
});

test("a new weld finds the new part that holds it, though an older one has its name", async () => {
	const weld = { className: "Weld", properties: { Part0: "Handle", Part1: "Blade" } };
	const handle = { ...create("Part", {}), name: "Handle", children: [weld, { className: "Part", name: "Blade" }] };
	await pass(handle);
	await pass(handle);
	const joined = await bench.studio.luau(`local count = 0
		for _, part in workspace:GetChildren() do
			if part.Name == "Handle" and part.Weld.Part0 == part and part.Weld.Part1 == part.Blade then count += 1 end
		end
		return count`);
	expect(joined).toBe(2);
});

test.each([
	["Workspace.It.Body", "new.Body"],
	["game.Workspace.It.Body", "new.Body"],
	["It.Body", "new.Body"],
	["It", "new"],
	["Seat", "new.Body.Seat"],
	["Lighting", "new.Lighting"],
	["game.Lighting", 'game:GetService("Lighting")'],
	["Workspace.Terrain", "workspace.Terrain"],
])("in a second model of the same name, the reference %s is %s", async (address, expected) => {
	const body = { className: "Part", name: "Body", children: [{ className: "Seat" }] };
	const link = {
		className: "Folder",
		children: [{ className: "ObjectValue", name: "Link", properties: { Value: address } }],
	};
	await pass({ ...create("Model", {}), children: [body] });
	await pass({ ...create("Model", {}), children: [link, body, { className: "Folder", name: "Lighting" }] });
	const code = `local link = workspace:FindFirstChild("Link", true) local new = link.Parent.Parent`;
	expect(await bench.studio.luau(`${code} return link.Value == ${expected}`)).toBe(true);
});
