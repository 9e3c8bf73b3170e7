// The names that a game's scripts use, counted over the whole place. This reads text and not trees, since it covers every
// script. It counts comments too, and so errs towards calling a name established, which only suppresses a finding.
import { forEachMatch } from "../../std/matches";
import type { Pacer } from "../../std/pacer";
import { cacheByText } from "../../std/text-cache";
import { isA, lineageOf } from "../api/declared";
import { oncePerPlace, oncePerRun, type PlaceView } from "../place-view";

const CACHED_BYTES = 32_000_000;

const QUOTES = `"'` + "`";

type Counts = ReadonlyMap<string, number>;

/** The name is each pattern's capture. */
const PATTERNS = {
	/** `.name` and `:name`, whatever is done with them. */
	members: ["[.:]([%a_][%w_]*)"],
	/** `.name = …`, also among several targets. */
	assigned: ["%.([%a_][%w_]*)%s*[-+*/]?=%f[^=]", "%.([%a_][%w_]*),[%w_., ]+=%f[^=]"],
	/** Keys in a table or a type, and functions that are a table's field. */
	defined: ["[\n{,;]%s*([%a_][%w_]*)%s*[=:]%f[^%a=]", "[{,;]%s*([%a_][%w_]*)=%a", "function%s+[%w_.]+[.:]([%w_]+)"],
	/** Those of the functions that take their table first. */
	methods: [
		"function%s+[%w_.]+:([%w_]+)",
		"function%s+[%w_.]+%.([%w_]+)%s*%(%s*self%f[^%w_]",
		"%f[%w_]([%w_]+)%s*=%s*function%s*%(%s*self%f[^%w_]",
	],
	/** Short strings. The closing quote is left for the next match, since it may really be an opening one. */
	strings: [`[${QUOTES}]([%w_][%w_ ./:%-]*)%f[${QUOTES}]`],
};

export type NameUse = keyof typeof PATTERNS;

function counter(patterns: readonly string[]): (place: PlaceView) => Counts {
	const countsIn = cacheByText(CACHED_BYTES, (text, pace) => {
		const counts = new Map<string, number>();
		for (const pattern of patterns)
			forEachMatch(text, pattern, pace, (name) => counts.set(name, (counts.get(name) ?? 0) + 1));
		return counts;
	});
	return oncePerPlace((place) => {
		const total = new Map<string, number>();
		for (const target of place.scripts()) {
			place.pace();
			for (const [name, count] of countsIn(place.textOf(target), place.pace))
				total.set(name, (total.get(name) ?? 0) + count);
		}
		return total;
	});
}

const COUNTERS: Readonly<Record<NameUse, (place: PlaceView) => Counts>> = {
	members: counter(PATTERNS.members),
	assigned: counter(PATTERNS.assigned),
	defined: counter(PATTERNS.defined),
	methods: counter(PATTERNS.methods),
	strings: counter(PATTERNS.strings),
};

/** How often each name is used in this way, in all the place's scripts. */
export function namesUsed(use: NameUse, place: PlaceView): Counts {
	return COUNTERS[use](place);
}

export function countOf(name: string, use: NameUse, place: PlaceView): number {
	return namesUsed(use, place).get(name) ?? 0;
}

export function assignmentsOf(name: string, place: PlaceView): number {
	return countOf(name, "assigned", place);
}

/** Whether a script may assign to this property of this object: one that is near it, or names it, its class or what holds it. */
export function mayBeAssigned(instance: Instance, property: string, place: PlaceView): boolean {
	if (assignmentsOf(property, place) === 0) return false;
	return place.scriptsWith(`.${property}`).some((other) => {
		place.pace();
		if (place.textOf(other).find(`%.${property}%s*=[^=]`)[0] === undefined) return false;
		const isNear = place.ancestorsOf(instance).includes(place.parentOf(other)!) && place.ancestorsOf(other).size() > 1;
		const words = [
			...lineageOf(instance.ClassName).map((name) => `"${name}"`),
			...place.ancestorsOf(instance).map((each) => `${place.nameOf(each)}:Get`),
		];
		return (
			isNear ||
			other.IsDescendantOf(instance) ||
			[place.nameOf(instance), ...words].some((word) => place.mentions(other, word))
		);
	});
}

/** For each name that a script gives to an object: the class, if the object comes from `Instance.new` just before. */
function findMade(text: string, pace: Pacer): ReadonlyMap<string, string | false> {
	const made = new Map<string, string | false>();
	const matches = text.gmatch(`()%.Name%s*=%s*["']([^"'\n]+)["']`) as IterableFunction<LuaTuple<[number, string]>>;
	for (const [at, name] of matches) {
		pace();
		const before = text.sub(math.max(1, at - 600), at - 1);
		const variable = before.reverse().match("^[%w_]*")[0] as string;
		const [className] = before.match(`^.*%f[%w_]${variable.reverse()}%s*=%s*Instance%.new%s*%(?%s*["'](%w+)`);
		made.set(name, (made.get(name) ?? className) === className && ((className as string | undefined) ?? false));
	}
	return made;
}

export const madeIn = cacheByText(CACHED_BYTES, findMade);

/** The names that the scripts with this word give to objects, each with the class that all of those have, or false. */
const madeByScriptsWith = oncePerRun((word: string, place): ReadonlyMap<string, string | false> => {
	const made = new Map<string, string | false>();
	for (const target of place.scriptsWith(word)) {
		place.pace();
		for (const [name, className] of madeIn(place.textOf(target), place.pace))
			made.set(name, (made.get(name) ?? className) === className && className);
	}
	return made;
});

export function madeNames(place: PlaceView): ReadonlyMap<string, string | false> {
	return madeByScriptsWith(".Name", place);
}

/** The class of a stat, if the scripts that make leaderstats tell it. */
export function statClassOf(name: string, place: PlaceView): string | undefined {
	const className = madeByScriptsWith("leaderstats", place).get(name);
	return typeIs(className, "string") && isA(className, "ValueBase") ? className : undefined;
}

export function madeClassOf(name: string, place: PlaceView): string | undefined {
	const className = madeNames(place).get(name);
	return className === false ? undefined : className;
}
