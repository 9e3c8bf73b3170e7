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
/** A number with one of these in its name may run down while the player is in the game. */
const TIMERS = ["time", "left", "remaining", "cooldown", "second", "duration", "expir"];

type Leaf = string | number | boolean;

/** Names an entry in the same way on every visit, whatever the players' ids. */
function labelOf({ store, scope, key }: SavedEntry, { players }: Save): string {
	const label = `${store}${scope === "global" ? "" : `/${scope}`}[${key}]`;
	return players.reduce((text, { userId, name }, index) => {
		const id = `%f[%d-]${tostring(userId).gsub("%-", "%%-")[0]}%f[%D]`;
		return text
			.gsub(name.gsub("%p", "%%%0")[0], `<player ${string.char(65 + index)}>`)[0]
			.gsub(id, `<player ${string.char(65 + index)}>`)[0];
	}, label);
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

function isTimer(name: string): boolean {
	const last = name.lower().match("[^.%]]*$")[0] as string;
	return TIMERS.some((word) => last.find(word, 1, true)[0] !== undefined);
}

/** Text that has changed where it stands is taken to have been renamed. */
function isAsGood(old: Leaf, now: Leaf, name: string): boolean {
	if (typeIs(old, "number")) return typeIs(now, "number") && (now >= old || isTimer(name));
	return typeIs(old, "string") ? now !== "" && now !== false : now !== false;
}

function lostValues(before: ReadonlyMap<string, Leaf>, after: ReadonlyMap<string, Leaf>, verb: string): string[] {
	const arrivals = [...after].filter(([path, leaf]) => before.get(path) !== leaf);
	const claim = (old: Leaf) => {
		// A list of names may have become a table with those names as its keys.
		const index = arrivals.findIndex(
			([path, leaf]) => leaf === old || (typeIs(old, "string") && path.sub(-old.size() - 1) === `.${old}`),
		);
		return index >= 0 && arrivals.remove(index) !== undefined;
	};
	return [...before]
		.sort(([a], [b]) => a < b)
		.mapFiltered(([path, old]) => {
			const now = after.get(path);
			if (old === 0 || old === "" || old === false || (now !== undefined && isAsGood(old, now, path)) || claim(old))
				return undefined;
			return `${path} ${verb} ${show(old)}, and is now ${now === undefined ? "gone" : show(now)}.`;
		});
}

/** The numbers on each player that came from the save. Others, such as a round's score, start afresh each time. */
function lostNumbers(old: Save, now: Save): string[] {
	const saved = new Set([...leavesOf(old)].map(([, leaf]) => leaf));
	const numbersOf = ({ players }: Save, isWanted: (value: number) => boolean) => {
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
	return lostValues(
		before,
		numbersOf(now, () => true),
		"was",
	);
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
 * A sentence for each loss. In the first of `visits` the players only joined and left. `isKnown` says whether the game
 * still has a word, in a script or as a name.
 */
export function findLosses(old: Save, visits: readonly Save[], isKnown: (word: string) => boolean): string[] {
	const [idle] = visits;
	const orphans = wordsIn(idle)
		.filter((word) => old.words?.includes(word) === true && !isKnown(word))
		.map((word) => `The save holds "${word}", which no script or object has any more.`);
	const all = [
		...unreadKeys(old, visits),
		...lostValues(leavesOf(old), leavesOf(idle), "held"),
		...lostNumbers(old, idle),
		...orphans,
	];
	const listed = all.filter((_, index) => index < MAX_LOSSES);
	return all.size() > listed.size() ? [...listed, `And ${all.size() - listed.size()} more.`] : listed;
}
