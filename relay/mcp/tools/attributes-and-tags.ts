import type { ActionOf } from "../../../plugin-src/protocol/actions";
import type { AssignedData, InspectData } from "../../../plugin-src/protocol/data";
import type { Json } from "../../../plugin-src/protocol/declaration";
import { isObject } from "../../json";
import type { Bridge } from "../bridge";
import { anyValue, nonEmptyText, optional, unquoted } from "./arguments";
import { defineTool } from "./define";
import { instancePath } from "./fields";
import { read, write } from "./results";

const attributeName = nonEmptyText("The attribute.");
const tagName = nonEmptyText("The tag.");

const TYPE_BY_KEYS: Readonly<Record<string, string>> = { "x,y,z": "Vector3", "x,y": "Vector2", "b,g,r": "Color3" };
const TYPE_BY_LENGTH = [undefined, undefined, "Vector2", "Vector3", "UDim2"];

type Changes = Omit<ActionOf<"set_properties">, "type" | "path">;

function applyChanges(
	bridge: Bridge,
	path: string,
	changes: Changes,
	details: (slot: AssignedData["slots"][number]) => object,
) {
	return write<AssignedData>(bridge, { type: "set_properties", path, ...changes }, ({ slots: [slot] }) => ({
		instancePath: path,
		...(slot && details(slot)),
	}));
}

async function attributesOf(bridge: Bridge, path: string) {
	return (await read<Required<InspectData>>(bridge, { type: "inspect", path, part: "attributes" })).attributes;
}

/** The type that an object value names in `_type`, or else the one that its keys imply. */
function inferType(value: Record<string, unknown>): unknown {
	if (value._type !== undefined) return value._type;
	if (isObject(value.X) || isObject(value.x)) return "UDim2";
	return TYPE_BY_KEYS[
		Object.keys(value)
			.map((key) => key.toLowerCase())
			.sort()
			.join()
	];
}

function typeOfList(value: readonly unknown[]): string | undefined {
	return value.flat().every((item) => typeof unquoted(item) === "number") ? TYPE_BY_LENGTH[value.length] : undefined;
}

/** The value that a client would have sent, had it not turned it into text. A long id would lose digits as a number. */
function meantBy(given: unknown): unknown {
	const value = unquoted(given);
	const isWhole = typeof value === "number" ? Math.abs(value) <= Number.MAX_SAFE_INTEGER : value !== null;
	return isWhole && typeof value !== "string" ? value : given;
}

/**
 * An attribute's value with its type, where the value alone does not settle that. "5" may be text or a number, and a list
 * a vector or a colour, so these take the attribute's present type if there is one.
 */
async function withType(given: unknown, valueType: string | undefined, presentType: () => Promise<string | undefined>) {
	if (given === null) return null;
	if (valueType !== undefined) return { type: valueType, value: given };
	const value = meantBy(given);
	const present = value !== given || Array.isArray(value) ? await presentType() : undefined;
	if (present === "string") return given;
	const type = Array.isArray(value) ? (present ?? typeOfList(value)) : isObject(value) && inferType(value);
	if (type) return { type, value };
	// JSON that is no value of Roblox's, such as a saved table, stays text.
	const namesType = isObject(value) && "type" in value && "value" in value;
	return typeof value === "object" && !namesType ? given : value;
}

export const ATTRIBUTE_AND_TAG_TOOLS = [
	defineTool({
		name: "get_attribute",
		effect: "reads",
		description: "Gives one attribute's value and type.",
		fields: { instancePath, attributeName },
		async run({ instancePath, attributeName }, bridge) {
			const found = (await attributesOf(bridge, instancePath)).find(({ name }) => name === attributeName);
			const [value, valueType] = [found?.value ?? null, found?.type ?? "nil"];
			return { body: { instancePath, attributeName, value, valueType, exists: found !== undefined } };
		},
	}),
	defineTool({
		name: "get_attributes",
		effect: "reads",
		description: "Gives all of an object's attributes, each with its value and type.",
		fields: { instancePath },
		async run({ instancePath }, bridge) {
			const all = await attributesOf(bridge, instancePath);
			const attributes = Object.fromEntries(all.map(({ name, value, type }) => [name, { value, type }]));
			return { body: { instancePath, attributes, count: all.length } };
		},
	}),
	defineTool({
		name: "set_attribute",
		effect: "overwrites",
		description:
			'Sets an attribute. One that exists keeps its type unless valueType or the value names another. To store "5" or "true" as text, give valueType string.',
		fields: {
			instancePath,
			attributeName,
			attributeValue: anyValue(
				'Text, a number, a boolean, or such as [1,2,3], {"X":1,"Y":2,"Z":3} or {"R":1,"G":0,"B":0}. null removes it.',
			),
			valueType: optional(nonEmptyText("Such as string, number, Vector3, Color3, UDim2 or BrickColor.")),
		},
		async run({ instancePath: path, attributeName: name, attributeValue: value, valueType }, bridge) {
			const presentType = async () => (await attributesOf(bridge, path)).find((each) => each.name === name)?.type;
			const attributes = { [name]: (await withType(value, valueType, presentType)) as Json };
			return applyChanges(bridge, path, { attributes }, ({ value: stored }) => ({
				attributeName: name,
				value: isObject(stored) ? (stored.value ?? stored) : stored,
			}));
		},
	}),
	defineTool({
		name: "delete_attribute",
		effect: "overwrites",
		description: "Removes an attribute.",
		fields: { instancePath, attributeName },
		run: ({ instancePath, attributeName }, bridge) =>
			applyChanges(bridge, instancePath, { removeAttributes: [attributeName] }, ({ existed }) => ({
				attributeName,
				existed,
			})),
	}),
	defineTool({
		name: "get_tags",
		effect: "reads",
		description: "Lists an object's CollectionService tags.",
		fields: { instancePath },
		async run({ instancePath: path }, bridge) {
			const { tags } = await read<Required<InspectData>>(bridge, { type: "inspect", path, part: "tags" });
			return { body: { instancePath: path, tags, count: tags.length } };
		},
	}),
	defineTool({
		name: "add_tag",
		effect: "adds",
		description: "Gives an object a CollectionService tag.",
		fields: { instancePath, tagName },
		run: ({ instancePath, tagName }, bridge) =>
			applyChanges(bridge, instancePath, { tags: [tagName] }, ({ existed }) => ({ tagName, alreadyHad: existed })),
	}),
	defineTool({
		name: "remove_tag",
		effect: "overwrites",
		description: "Takes a CollectionService tag off an object.",
		fields: { instancePath, tagName },
		run: ({ instancePath, tagName }, bridge) =>
			applyChanges(bridge, instancePath, { removeTags: [tagName] }, ({ existed }) => ({ tagName, hadTag: existed })),
	}),
];
