import { quietly } from "../../std/result";
import type { Codec } from "./codec";
import { asList, convertAll } from "./json-shapes";

export function enumItems(enumName: string): EnumItem[] | undefined {
	return quietly(() => (Enum as unknown as Record<string, Enum>)[enumName].GetEnumItems());
}

export function enumNames(): string[] {
	return Enum.GetEnums().map((each) => `Enum.${each}`);
}

/** Items of one enum, by name with or without `Enum.Material.`, or by number. */
export function enumCodec<T extends EnumItem = EnumItem>(enumName: string): Codec<T> {
	const items = () => (enumItems(enumName) ?? []) as T[];
	return {
		form: `the name of an Enum.${enumName} item`,
		decode: (json) => {
			if (!typeIs(json, "string")) return items().find((item) => item.Value === json);
			const [name] = json.gsub("^Enum%.", "")[0].gsub(`^${enumName}%.`, "");
			const alike = items().filter((item) => item.Name.lower() === name.lower());
			return alike.find((item) => item.Name === name) ?? alike[0];
		},
		encode: (value) => value.Name,
		words: () => items().map((item) => item.Name),
		lookUp: `class_info lists the items of Enum.${enumName}.`,
	};
}

/** An item of any enum, as an attribute can hold. */
export const enumItem: Codec<EnumItem> = {
	form: '"Enum.Material.Neon"',
	decode: (json) => {
		const enumName = typeIs(json, "string") ? json.match("^Enum%.(%w+)%.")[0] : undefined;
		return enumName === undefined ? undefined : enumCodec(enumName as string).decode(json);
	},
	encode: (value) => tostring(value),
};

/** A codec for a type that is a set of one enum's items, such as Faces. */
function flags<T, Item extends EnumItem>(
	enumName: string,
	build: (items: Item[]) => T,
	has: (value: T, item: Item) => boolean,
): Codec<T> {
	return {
		form: `a list of Enum.${enumName} names`,
		decode: (json) => {
			const items = convertAll(asList(json), enumCodec<Item>(enumName).decode);
			return items && build(items);
		},
		encode: (value) => (enumItems(enumName) as Item[]).filter((item) => has(value, item)).map((item) => item.Name),
	};
}

export const faces = flags<Faces, Enum.NormalId>(
	"NormalId",
	(items) => new Faces(...items),
	(value, item) => value[item.Name],
);

export const axes = flags<Axes, Enum.Axis>(
	"Axis",
	(items) => new Axes(...items),
	(value, item) => value[item.Name],
);

// @rbxts/types declares neither this constructor nor what `Contains` returns.
interface Capabilities {
	Contains(capability: Enum.SecurityCapability): boolean;
}
declare const SecurityCapabilities: new (...items: Enum.SecurityCapability[]) => Capabilities;

export const capabilities = flags<Capabilities, Enum.SecurityCapability>(
	"SecurityCapability",
	(items) => new SecurityCapabilities(...items),
	(value, item) => value.Contains(item),
);
