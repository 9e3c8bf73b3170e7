import type { ActionOf } from "../../../plugin-src/protocol/actions";
import type { AssignedData, InspectData } from "../../../plugin-src/protocol/data";
import type { Json } from "../../../plugin-src/protocol/declaration";
import { isObject } from "../../json";
import type { Bridge } from "../bridge";
import { anyValue, defineTool, nonEmptyText, optional, text } from "./define";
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

/** A list could be a vector or a colour, so it takes the attribute's present type if there is one. */
async function typeOfList(bridge: Bridge, path: string, name: string, value: readonly unknown[]) {
	const present = (await attributesOf(bridge, path)).find((attribute) => attribute.name === name);
	return present?.type ?? TYPE_BY_LENGTH[value.length];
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
		description: "Sets an attribute. One that exists keeps its type unless valueType or the value names another.",
		fields: {
			instancePath,
			attributeName,
			attributeValue: anyValue(
				'Text, a number, a boolean, or such as [1,2,3], {"X":1,"Y":2,"Z":3} or {"R":1,"G":0,"B":0}.',
			),
			valueType: optional(text("Such as string, number, Vector3, Color3, UDim2 or BrickColor.")),
		},
		async run({ instancePath: path, attributeName: name, attributeValue: value, valueType }, bridge) {
			let type: unknown = valueType || (isObject(value) ? inferType(value) : undefined);
			if (Array.isArray(value)) type ??= await typeOfList(bridge, path, name, value);
			const attributes = { [name]: (type === undefined || value === null ? value : { type, value }) as Json };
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
