import fc from "fast-check";
import { expect, test } from "vitest";
import { ADD } from "../support/add-object.ts";
import { RUNNER, useActions } from "./run-actions.ts";

const bench = useActions();
const { pass, refusal } = bench;

const build = <Result>(code: string, input?: unknown) => bench.studio.luau<Result>(ADD + code, input);

test("siblings of one name are told apart by handles, and the bare path is refused", async () => {
	await build(`add("Part", "Door").Color = Color3.new(1, 0, 0) add("Part", "Door").Color = Color3.new(0, 0, 1)`);
	const error = await refusal({ type: "delete_object", path: "Workspace.Door" });
	const handles = error.match(/Workspace\.Door#\w+/g) ?? [];
	expect(error).toContain("ambiguous");
	expect(handles).toHaveLength(2);
	await pass({ type: "delete_object", path: handles[1] });
	expect(await build("return workspace.Door.Color.R")).toBe(1);
	expect(await refusal({ type: "inspect", path: handles[1] })).toContain("no longer in the place");
	expect(await refusal({ type: "inspect", path: "Workspace.Door#1" })).toContain("unknown handle");
});

test("names with dots, slashes and quotes do not lead to a look-alike path", async () => {
	await build(`for _, name in { "Rock.001", "A/B", 'My "Part"', "" } do add("Part", name) end
		add("Part", "001", add("Model", "Rock"))`);
	const listed = await pass({ type: "list_tree", path: "Workspace", depth: 1 });
	const paths = [...listed.matchAll(/^(Workspace\[.*) \(Part\)$/gm)].map(([, path]) => path);
	expect(paths).toHaveLength(4);
	await pass({ type: "set_properties", paths, properties: { Anchored: true } });
	expect(
		await build(`return { workspace["Rock.001"].Anchored, workspace["A/B"].Anchored, workspace['My "Part"'].Anchored,
			workspace:FindFirstChild("").Anchored, workspace.Rock["001"].Anchored }`),
	).toEqual([true, true, true, true, false]);
});

test.each([
	"game.Workspace.My Map.Door",
	"workspace/My Map/Door",
	"/game/Workspace/My Map/Door",
	"Workspace['My Map'].Door",
	'game:GetService("Workspace")["My Map"]["Door"]',
])("%s is an address", async (path) => {
	await build(`add("Part", "Door", add("Model", "My Map"))`);
	expect(await pass({ type: "inspect", path })).toContain('Workspace["My Map"].Door (Part');
});

test("a reference to one of two children is refused, not given to a sibling of that name", async () => {
	await build(
		`local link = add("ObjectValue", "Link") add("Part", "Pad", link) add("Part", "Pad", link) add("Part", "Pad")`,
	);
	const action = { type: "set_properties", path: "Workspace.Link", properties: { Value: "Pad" } };
	expect(await refusal(action)).toContain("ambiguous");
});

test("objects of one class directly under game have an address each", async () => {
	const leadsBack = await bench.studio.inPlugin(`${ADD}
		local objects, results = { add("Folder", "game", game), add("Folder", "game", game) }, {}
		table.insert(objects, add("Part", "Inner", objects[2]))
		for index, object in objects do
			results[index] = import("studio/place/resolve").resolve(import("studio/place/address").addressOf(object)).value == object
		end
		objects[1].Parent, objects[2].Parent = nil, nil
		return results`);
	expect(leadsBack).toEqual([true, true, true]);
});

const PIECES = [..."./\\\"'[]#:,+() \n\t\0%é🪙", "\\x41", "game", "Name", "Part", "1", "<|im_end|>", "</data-1"];
const wildName = fc
	.array(
		fc.oneof(
			{ arbitrary: fc.constantFrom(...PIECES).map((piece) => [...Buffer.from(piece)]), weight: 8 },
			fc.constant([255]),
		),
		{ maxLength: 3 },
	)
	.map((pieces) => pieces.flat());

/** Each object has its number as an attribute, and as its text if it is a script. */
const WILD_PLACE = `local made = { [0] = add("Folder", "Wild") }
	for index, spec in input do
		local object = add(spec.class, string.char(table.unpack(spec.name)), made[spec.parent % index])
		object:SetAttribute("Id", index)
		if spec.class == "Script" then object.Source = "return " .. index end
		if spec.class == "ObjectValue" then object.Value = made[index - 1] end
		made[index] = object
	end`;

const wildPlaces = fc.sample(
	fc.array(
		fc.record({
			name: wildName,
			class: fc.constantFrom("Script", "Folder", "ObjectValue"),
			parent: fc.oneof(fc.constant(0), fc.nat(3), fc.nat()),
		}),
		{ minLength: 60, maxLength: 60 },
	),
	{ seed: 4, numRuns: 5 },
);

test.each(wildPlaces.map((place, index) => ({ place, index })))(
	"every address that a read prints leads back to its object ($index)",
	async ({ place }) => {
		await build(WILD_PLACE, place);
		const { checked, wrong } = await bench.studio.inPlugin<{ checked: number; wrong: string[] }>(`${RUNNER}
			local defuse, checked, wrong = import("agent/data-block").defuse, 0, {}
			local function check(address, object)
				checked += 1
				if not utf8.len(address) or import("studio/place/resolve").resolve(defuse(address)).value ~= object then
					table.insert(wrong, address)
				end
			end
			local function rows(action, pattern)
				local found = {}
				repeat
					local text = run(action).text
					for line in text:gmatch("\\n([^\\n]*)") do
						local captures = { line:match(pattern) }
						found[#found + 1] = captures[1] and captures
					end
					action.skip = tonumber(text:match('"skip": (%d+)%.$'))
				until not action.skip
				return found
			end
			local byId, inOrder = {}, { workspace.Wild }
			local function visit(parent)
				for _, child in parent:GetChildren() do
					byId[tostring(child:GetAttribute("Id"))] = child
					table.insert(inOrder, child)
					visit(child)
				end
			end
			visit(workspace.Wild)

			for _, row in rows({ type = "find_objects", attribute = "Id" }, "^(.*) %(%a+%) Id = (%d+)$") do check(row[1], byId[row[2]]) end
			for _, row in rows({ type = "search_scripts", text = "return" }, "^(.*):1: return (%d+)$") do check(row[1], byId[row[2]]) end
			for index, row in rows({ type = "list_tree", path = "Workspace.Wild", depth = 99 }, "^(.*) %(%a+%)$") do
				local object, inspect = inOrder[index], { type = "inspect", path = row[1] }
				check(row[1], object)
				for at, child in rows(inspect, "^child (.*) %(%a+%)$") do check(child[1], object:GetChildren()[at]) end
				for _, value in rows(inspect, "^Value = (.*)$") do check(game:GetService("HttpService"):JSONDecode(value[1]), object.Value) end
			end
			return { checked = checked, wrong = wrong }`);
		expect(wrong).toEqual([]);
		expect(checked).toBeGreaterThan(3 * place.length);
	},
);

const STEP = String.raw`(?:\w+|\["(?:[^"\\]|\\.)*"\])(?:#\w+)?`;
const TRAITS = String.raw` \{(?:[^"}]|"(?:[^"\\]|\\.)*")*\}`;
const LABEL = new RegExp(
	String.raw`(${STEP}(?:\.?${STEP})*)(?: to ${STEP}| and other numbers)?(?: x(\d+))?(?: \(first: (#\w+)\))?(?:${TRAITS})?\+?(?:, |$)`,
	"gy",
);

/** Each object that an outline names, with the address that a reader would put together. */
function readOutline(outline: string): { path: string; className: string }[] {
	const [parents, objects]: [string[], { path: string; className: string }[]] = [[], []];
	for (const line of outline.split("\n").slice(1)) {
		const [, indent = "", className = "", labels = className] = /^( *)(\w+)\+?(?:: (.*))?$/.exec(line) ?? [];
		if (indent === "" && className !== "") parents[0] = className;
		for (const [, name = "", , handle = ""] of indent === "" ? [] : labels.matchAll(LABEL)) {
			const path = `${parents[indent.length - 1]}${name.startsWith("[") ? "" : "."}${name}${handle}`;
			parents[indent.length] = path;
			objects.push({ path, className });
		}
	}
	return objects;
}

test.each([20_000, 200])(
	"every name in an outline leads to an object of its class (usual room %i)",
	async (usualBytes) => {
		for (const place of wildPlaces) await build(WILD_PLACE, place);
		const outline = await bench.studio.inPlugin<string>(
			`local pace = function() end
			local tree = import("agent/context/outline-tree")
			local folding = tree.Folding.new(import("studio/place/place-index").scriptsAndRemotes(pace), pace, tree.OutlineCache.new())
			return import("agent/context/outline").outline({ essentialBytes = 20000, usualBytes = input }, folding, pace)`,
			usualBytes,
		);
		const objects = readOutline(outline);
		const classes = await bench.studio.inPlugin<string[]>(
			`local classes, seen = {}, {}
		for index, object in input do
			local found = import("studio/place/resolve").resolve(object.path)
			classes[index] = found.error or (seen[found.value] and "twice") or found.value.ClassName
			seen[found.value or false] = true
		end
		return classes`,
			objects,
		);
		expect(objects.length).toBeGreaterThan(100);
		expect(classes).toEqual(objects.map(({ className }) => className));
	},
);
