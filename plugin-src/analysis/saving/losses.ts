// What a returning player has lost. A migration may rename or move anything, so a value counts as kept if it is where it
// was, or turns up somewhere new.
import type { Json } from "../../protocol/declaration";
import { shortened } from "../../std/wording";
import { decodeJson } from "../../studio/host/json";
import type { Save, SavedEntry } from "../../studio/playtest/report";
import { printJson } from "../../studio/values/print-json";

const MAX_LOSSES = 6;
const MAX_WORDS = 300;
const VALUE_BYTES = 60;
/** A number with one of these in its name may run down, or start afresh, while the player is in the game. */
const TIMERS = ["time", "left", "remaining", "cooldown", "second", "duration", "expir", "session"];

type Leaf = string | number | boolean;
type Field = readonly [path: string, leaf: Leaf];
type Leaves = ReadonlyMap<string, Leaf>;

/** Names an entry in the same way on every visit, whatever the players' ids. */
function labelOf({ store, scope, key }: SavedEntry, { players }: Save): string {
	const withoutIds = (part: string) =>
		players.reduce((text, { userId, name }, index) => {
			const id = `%f[%d-]${tostring(userId).gsub("%-", "%%-")[0]}%f[%D]`;
			return text
				.gsub(name.gsub("%p", "%%%0")[0], `<player ${string.char(65 + index)}>`)[0]
				.gsub(id, `<player ${string.char(65 + index)}>`)[0];
		}, part);
	const place = `${store}${scope === "global" ? "" : `/${scope}`}`;
	// If the key names the player, a number in the store's name is its version.
	return withoutIds(key) === key ? `${withoutIds(place)}[${key}]` : `${place}[${withoutIds(key)}]`;
}

function forEachLeaf(
	value: unknown,
	path: string,
	visit: (path: string, leaf: Leaf, key: unknown) => void,
	key?: unknown,
) {
	// Many games save their table as JSON text.
	const inner = typeIs(value, "string") && value.find("^[%[{]")[0] !== undefined ? (decodeJson(value) ?? value) : value;
	if (!typeIs(inner, "table")) return visit(path, inner as Leaf, key);
	for (const [name, item] of pairs(inner)) {
		if (typeIs(name, "string") && typeIs(item, "table")) visit(`${path}.${name}`, "", name);
		forEachLeaf(item, `${path}.${tostring(name)}`, visit, name);
	}
}

function leavesOf(save: Save): Map<string, Leaf> {
	const leaves = new Map<string, Leaf>();
	for (const entry of save.entries)
		forEachLeaf(entry.value, labelOf(entry, save), (path, leaf) => leaves.set(path, leaf));
	return leaves;
}

/** The keys and strings in a save's values that could be a name in the game. */
export function wordsIn({ entries }: Save): string[] {
	const words = new Set<string>();
	const add = (word: unknown) => typeIs(word, "string") && word.find("^%a[%w_ ]+$")[0] !== undefined && words.add(word);
	for (const { value } of entries)
		forEachLeaf(value, "", (_, leaf, key) => {
			// A field that holds nothing is nothing to lose.
			if (leaf !== 0 && leaf !== false) add(key);
			add(leaf);
		});
	return [...words].sort().filter((_, index) => index < MAX_WORDS);
}

function show(leaf: Leaf): string {
	return shortened(printJson(leaf as Json), VALUE_BYTES);
}

function lastKeyOf(path: string): string {
	return path.match("[^.%]]*$")[0] as string;
}

function isTimer(path: string): boolean {
	return TIMERS.some((word) => lastKeyOf(path).lower().find(word, 1, true)[0] !== undefined);
}

/** Those of the old values that do not turn up among what has changed. Each place accounts for a value once. */
function notFound(missing: readonly Field[], before: Leaves, after: Leaves): Field[] {
	const arrivals: { readonly key: string; readonly leaf: Leaf; left: number }[] = [];
	const names = new Map<string, number>();
	const addName = (name: string, count: number) => names.set(name, (names.get(name) ?? 0) + count);
	for (const [path, leaf] of after) {
		if (before.get(path) === leaf) continue;
		arrivals.push({ key: lastKeyOf(path), leaf, left: 1 });
		// A list of names may have become a table with those names as its keys, perhaps with counts, or one text.
		addName(lastKeyOf(path), typeIs(leaf, "number") ? math.max(leaf, 1) : 1);
		if (typeIs(leaf, "string"))
			for (const [name] of leaf.gmatch("[^,;|]+")) if (name !== leaf) addName(name as string, 1);
	}
	const take = (fits: (key: string, leaf: Leaf) => boolean) => {
		const arrival = arrivals.find(({ key, leaf, left }) => left > 0 && fits(key, leaf));
		return arrival !== undefined && arrival.left-- > 0;
	};
	const takeName = (old: Leaf) => {
		const isThere = typeIs(old, "string") && (names.get(old) ?? 0) >= 1;
		if (isThere) addName(old, -1);
		return isThere;
	};
	const takeGrown = ([path, old]: Field) =>
		typeIs(old, "number") &&
		!after.has(path) &&
		take((key, leaf) => key === lastKeyOf(path) && typeIs(leaf, "number") && leaf > old);
	// Equal values go first, or a smaller number would take the place of a larger one.
	return missing
		.filter(([, old]) => !take((_, leaf) => leaf === old) && !takeName(old))
		.filter((field) => !takeGrown(field));
}

/** How things stood after each of the visits. */
type Course = readonly [between: Leaves, after: Leaves, retraced: Leaves];

function valuesOf(leaves: Leaves): Set<Leaf> {
	return new Set([...leaves].map(([, leaf]) => leaf));
}

function lostValues(before: Leaves, [between, after, retraced]: Course, verb: string): string[] {
	const [oldValues, lastValues] = [valuesOf(before), valuesOf(retraced)];
	// It is no new name if the save had it too, or if the game still hands out the old one.
	const isRenamed = (old: string, now: Leaf) => now !== "" && !oldValues.has(now) && !lastValues.has(old);
	const isAsGood = (path: string, old: Leaf, now: Leaf) => {
		if (typeIs(old, "number")) {
			// What falls on each visit, such as hunger, was loaded. What is lost falls once.
			const middle = between.get(path);
			const runsDown = (last: number) => typeIs(middle, "number") && old > middle && middle > last;
			return typeIs(now, "number") && (now >= old || isTimer(path) || runsDown(now));
		}
		return now !== false && (now === old || !typeIs(old, "string") || isRenamed(old, now));
	};
	const missing = [...before]
		.sort(([a], [b]) => a < b)
		.filter(([, old]) => old !== 0 && old !== "" && old !== false)
		.filter(([path, old]) => !after.has(path) || !isAsGood(path, old, after.get(path)!));
	return notFound(missing, before, after).map(
		([path, old]) => `${path} ${verb} ${show(old)}, and is now ${after.has(path) ? show(after.get(path)!) : "gone"}.`,
	);
}

/** The numbers on each player that came from the save. Others, such as a round's score, start afresh each time. */
function lostNumbers(old: Save, between: Save, now: Save): string[] {
	const saved = valuesOf(leavesOf(old));
	const numbersOf = ({ players }: Save, isWanted: (value: number) => boolean = () => true) => {
		const numbers = new Map<string, Leaf>();
		players.forEach((player, index) => {
			for (const { name, value } of player.numbers)
				if (isWanted(value))
					numbers.set(`${players.size() > 1 ? `Player ${index + 1}` : "The player"}'s ${name}`, value);
		});
		return numbers;
	};
	// 1 turns up in a save by chance.
	const before = numbersOf(old, (value) => value !== 1 && saved.has(value));
	return lostValues(before, [numbersOf(between), numbersOf(now), new Map()], "was");
}

/** A player's own keys that the game used to load. A key that is a receipt's is read only if that receipt comes again. */
function unreadKeys(old: Save, visits: readonly Save[]): string[] {
	const read = new Set<string>();
	for (const save of visits)
		for (const entry of save.entries) if (entry.wasRead === true) read.add(labelOf(entry, save));
	return old.entries
		.filter(({ wasRead, isOrdered }) => wasRead === true && !isOrdered)
		.map((entry) => labelOf(entry, old))
		.filter((label) => label.find("<player")[0] !== undefined && !read.has(label))
		.filter((label) => !old.receipts.some(({ purchaseId }) => label.find(purchaseId, 1, true)[0] !== undefined))
		.map((label) => `${label} is no longer loaded, so every returning player starts again.`);
}

/**
 * A sentence for each loss. In the first two of `visits` the players only joined and left. `isKnown` says whether the
 * game still has a word, in a script or as a name.
 */
export function findLosses(old: Save, visits: readonly Save[], isKnown: (word: string) => boolean): string[] {
	const [first, second = first, third = second] = visits as readonly [Save, Save?, Save?];
	const orphans = wordsIn(second)
		.filter((word) => old.words?.includes(word) === true && !isKnown(word))
		.map((word) => `The save holds "${word}", which no script or object has any more.`);
	const all = [
		...unreadKeys(old, visits),
		...lostValues(leavesOf(old), [leavesOf(first), leavesOf(second), leavesOf(third)], "held"),
		...lostNumbers(old, first, second),
		...orphans,
	];
	const listed = all.filter((_, index) => index < MAX_LOSSES);
	return all.size() > listed.size() ? [...listed, `And ${all.size() - listed.size()} more.`] : listed;
}
