// Reads what a scenario passes to `test` and to its players. A mistake throws, and the scenario gets the blame.
import { describe } from "./describe";
import { boxOf, pointBox, type Place } from "./shapes";

/** What people call the keys whose names in `Enum.KeyCode` differ. */
const KEY_NAMES = new Map([
	["enter", "return"],
	["shift", "leftshift"],
	["ctrl", "leftcontrol"],
	["control", "leftcontrol"],
	["alt", "leftalt"],
	[" ", "space"],
]);
const DIGITS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

/** The names of the tables that `strict` has made. */
const apiNames = new WeakMap<object, string>();

export function refuse(wanted: string, given: unknown): never {
	const api = typeIs(given, "table") ? apiNames.get(given) : undefined;
	if (api !== undefined) error(`Expected ${wanted}, got ${api} itself. After "${api}" write a dot, not a colon.`, 0);
	error(`Expected ${wanted}, got ${describe(given)}.`, 0);
}

export function toText(given: unknown, wanted: string): string {
	return (typeIs(given, "string") && given !== "") || typeIs(given, "number") ? tostring(given) : refuse(wanted, given);
}

export function toSeconds(given: unknown): number | undefined {
	return given === undefined || (typeIs(given, "number") && given >= 0) ? given : refuse("seconds", given);
}

export function toCallback(given: unknown): Callback {
	return typeIs(given, "function") ? given : refuse("a function", given);
}

export function toKey(given: unknown): Enum.KeyCode {
	const typed = typeIs(given, "EnumItem") ? given.Name.lower() : toText(given, "a key").lower();
	const name = KEY_NAMES.get(typed) ?? DIGITS[tonumber(typed) ?? -1] ?? typed;
	return (
		Enum.KeyCode.GetEnumItems().find((key) => key.Name.lower() === name) ?? refuse("a name in Enum.KeyCode", given)
	);
}

/** The Player behind one of the scenario's players. */
export function toPlayer(given: unknown): Player | undefined {
	const isOurs = typeIs(given, "table") && rawget(given as { walkTo?: unknown }, "walkTo") !== undefined;
	return isOurs ? (given as { player: Player }).player : undefined;
}

/** A position, an object in the world, a Player, or one of the scenario's players. */
export function toPlace(given: unknown): Place {
	if (typeIs(given, "Vector3")) return { box: pointBox(given) };
	if (typeIs(given, "CFrame")) return { box: pointBox(given.Position) };
	const object = toPlayer(given) ?? given;
	const target = typeIs(object, "Instance") ? (object.IsA("Player") ? object.Character : object) : undefined;
	const box = target?.IsDescendantOf(game.Workspace) === true ? boxOf(target) : undefined;
	return box === undefined ? refuse("a part or model in Workspace, a player or a Vector3", given) : { box, target };
}

/**
 * The names that lead to an interface object on a client. The server's own copy will not do: a client may have changed
 * its copy, and StarterGui's is only the pattern for it.
 */
export function namesInGui(object: Instance): string[] | undefined {
	const { Parent: parent } = object;
	if (parent === undefined) return undefined;
	const above = parent.IsA("PlayerGui") || parent.IsA("StarterGui") ? [] : namesInGui(parent);
	return above && [...above, object.Name];
}

/** Makes a slip in a member's name say which there are. */
export function strict<T extends object>(api: T, name: string): T {
	const names: string[] = [];
	for (const [key] of pairs(api)) names.push(tostring(key));
	apiNames.set(api, name);
	const all = names.sort().join(", ");
	return setmetatable(api, {
		__index: (_, key) => error(`${name} has no ${tostring(key)}. It has: ${all}.`, 0),
	});
}
