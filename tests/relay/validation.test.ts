import { expect, test } from "vitest";
import { NIL } from "../../plugin-src/protocol/declaration";
import { CHAT_ACTIONS } from "../../relay/reply/chat-actions";
import { PLAN_SCHEMA } from "../../relay/reply/plan-schema";
import { scan } from "./scan";

const check = (action: object, beside = {}) => scan(JSON.stringify({ id: 1, action, ...beside }));
const PART = { type: "create_instance", className: "Part", parent: "Workspace" };

test.each([
	[{ type: "deleteObject", path: "A" }, "Nearest: delete_object"],
	[{ type: "set_property" }, "Nearest: set_properties"],
	[{ path: "A" }, 'needs a "type"'],
	[{ type: "inspect" }, 'inspect: "path" is missing'],
	[{ type: "inspect", path: ["A"] }, '"path" must be a string, not ["A"]'],
	[{ type: "inspect", path: "A", skip: -1 }, '"skip" must be a whole number'],
	[{ type: "inspect", path: "A", skip: 1.5 }, '"skip" must be a whole number'],
	[{ type: "run_code", source: "f()" }, 'no argument "source" (the arguments are code)'],
	[{ type: "run_code", code: ["f()"] }, "one string of Luau"],
	[{ type: "delete_object" }, 'needs "path" or "paths"'],
	[{ type: "delete_object", path: "", paths: [] }, 'needs "path" or "paths"'],
	[{ type: "delete_object", paths: ["A", null] }, "a list of strings"],
	[{ type: "create_script", name: "A", parent: "B", scriptType: "Plugin" }, "one of Script, LocalScript, ModuleScript"],
	[{ ...PART, Anchored: true }, 'Roblox properties go inside "properties"'],
	[{ ...PART, properties: [1] }, '"properties" must be an object'],
	[{ ...PART, children: [{ className: "A", children: [{}] }] }, '"children[0].children[0].className" is missing'],
])("%j is refused with %s", (action, error) => {
	const { actions, errors } = check(action);
	expect(actions).toEqual([]);
	expect(errors).toEqual([expect.stringContaining(error)]);
});

test("an argument beside the action is an error even when it is optional", () => {
	expect(check(PART, { properties: { Anchored: true } }).errors).toEqual([
		'create_instance: "properties" must be inside "action", not beside it.',
	]);
});

test.each([
	[{ ...PART, name: null, unknown: null }, PART],
	[
		{ ...PART, name: 7, properties: [], tags: "Lava", children: {} },
		{ ...PART, name: "7", properties: {}, tags: ["Lava"], children: [] },
	],
	[
		{ ...PART, children: [{ className: "Weld", attributes: { A: null, B: [null] } }] },
		{ ...PART, children: [{ className: "Weld", attributes: { A: NIL, B: [NIL] } }] },
	],
	[
		{ type: "read_script", path: "A", startLine: "12" },
		{ type: "read_script", path: "A", startLine: 12 },
	],
	[
		{ type: "create_script", name: "A", parent: "B", scriptType: "localscript", source: "f()" },
		{ type: "create_script", name: "A", parent: "B", scriptType: "LocalScript", source: "f()" },
	],
])("%j has a certain meaning", (given, meant) => {
	expect(check(given).actions).toEqual([meant]);
});

test("a member named __proto__ stays a member", () => {
	const action = '{"type":"set_properties","path":"A","attributes":{"__proto__":{"a":1}}}';
	expect(JSON.stringify(scan(`{"action":${action}}`).actions)).toBe(`[${action}]`);
});

interface Schema {
	properties?: Record<string, Schema>;
	items?: Schema;
	enum?: string[];
}

function keywordsIn(schema: Schema): string[] {
	const inner = [...Object.values(schema.properties ?? {}), ...(schema.items ? [schema.items] : [])];
	expect(schema).toHaveProperty("type");
	return [...Object.keys(schema), ...inner.flatMap(keywordsIn)];
}

test("the plan's schema covers every declaration with keywords that all providers take", () => {
	const schema = PLAN_SCHEMA as Schema;
	expect(new Set(keywordsIn(schema))).toEqual(
		new Set(["type", "description", "properties", "required", "items", "enum"]),
	);
	const action = schema.properties?.steps?.items?.properties?.action?.properties ?? {};
	expect(action.type?.enum).toEqual(CHAT_ACTIONS.map(({ name }) => name));
	for (const { args } of CHAT_ACTIONS) for (const { name } of args) expect(action).toHaveProperty(name);
	expect(action.properties).not.toHaveProperty("properties");
	const inOrder = ["type", "path", "className", "name", "parent", "properties", "children", "source"];
	expect(Object.keys(action).filter((name) => inOrder.includes(name))).toEqual(inOrder);
});
