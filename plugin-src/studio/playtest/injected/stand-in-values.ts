// What a data store accepts. The limits and error codes are those of Roblox's "Data store error codes and limits".

const MAX_NAME_CHARACTERS = 50;
const MAX_VALUE_CHARACTERS = 4_194_304;
const MAX_METADATA_CHARACTERS = 300;
const PLAIN_TYPES = new Set(["boolean", "number", "buffer"]);

export function toJson(value: unknown): string {
	return game.GetService("HttpService").JSONEncode(value);
}

export function fromJson(text: string): unknown {
	return game.GetService("HttpService").JSONDecode(text);
}

/** The engine turns a number into text where it wants text. */
export function toName(given: unknown, position: number): string {
	if (typeIs(given, "string") || typeIs(given, "number")) return tostring(given);
	error(given === undefined ? `Argument ${position} missing or nil` : `Unable to cast ${typeOf(given)} to string`, 0);
}

export function toStoreName(given: unknown, what: "name" | "scope"): string {
	const name = toName(given, what === "name" ? 1 : 2);
	if (name === "") error(`DataStore ${what} can't be empty string`, 0);
	return name.size() > MAX_NAME_CHARACTERS ? error(`DataStore ${what} is too long`, 0) : name;
}

export function toKeyName(given: unknown): string {
	const key = toName(given, 1);
	if (key === "") error("101: Key name can't be empty.", 0);
	return key.size() > MAX_NAME_CHARACTERS ? error("102: Key name exceeds the 50 character limit.", 0) : key;
}

/** What in a value cannot be stored, if anything. */
function findUnstorable(value: unknown, outer: Set<unknown>): string | undefined {
	if (typeIs(value, "string")) return typeIs(utf8.len(value)[0], "number") ? undefined : "text that is not UTF-8";
	if (!typeIs(value, "table")) return PLAIN_TYPES.has(type(value)) ? undefined : typeOf(value);
	if (outer.has(value)) return "a table that holds itself";
	outer.add(value);
	for (const [key, item] of pairs(value)) {
		const fault = findUnstorable(key, outer) ?? findUnstorable(item, outer);
		if (fault !== undefined) return fault;
	}
	outer.delete(value);
	return undefined;
}

/** As JSON, which drops metatables and the named keys of a mixed table, and turns number keys into text. */
export function toStored(value: unknown, isOrdered: boolean): string {
	if (value === undefined) error("Argument 2 missing or nil", 0);
	if (isOrdered && (!typeIs(value, "number") || value % 1 !== 0))
		error(`103: Can't allow ${typeIs(value, "number") ? "a fraction" : typeOf(value)} in an ordered DataStore.`, 0);
	const fault = findUnstorable(value, new Set());
	if (fault !== undefined) error(`104: Can't store ${fault} in DataStore.`, 0);
	const text = toJson(value);
	return text.size() > MAX_VALUE_CHARACTERS ? error("105: Serialized value exceeds 4MB limit.", 0) : text;
}

export function toUserIds(given: unknown = []): number[] {
	if (typeIs(given, "table") && (given as defined[]).every((id) => typeIs(id, "number")))
		return [...(given as number[])];
	error("513: Attribute userId format is invalid.", 0);
}

export function toMetadata(given: unknown = {}): string {
	if (!typeIs(given, "table")) error("513: Attribute metadata format is invalid.", 0);
	const text = toStored(given, false);
	return text.size() > MAX_METADATA_CHARACTERS ? error("511: Metadata attribute size exceeds 300 limit.", 0) : text;
}
