import { isObject } from "../json";

/** Clients cut the middle out of a result at about 40,000 characters, without telling the server. */
export const MAX_RESULT_CHARACTERS = 30_000;

const CUT_NOTE = "This result was too long, and was cut. Ask for less at a time.";
/** When a result is cut with no regard to its meaning, a string keeps this many characters for each item of a list. */
const CHARACTERS_PER_ITEM = 100;
const MIN_STRING_CHARACTERS = 200;

/**
 * The body with as many of `count` items as fit in a result, and at least `min`. `build` makes the body from a number
 * of items, and says in it how to get the others.
 */
export function fitItems(count: number, build: (kept: number) => object, min = 1): object {
	const fits = (body: object) => JSON.stringify(body).length <= MAX_RESULT_CHARACTERS;
	const whole = build(count);
	if (count <= min || fits(whole)) return whole;
	let [kept, tooMany] = [min, count];
	while (tooMany - kept > 1) {
		const middle = Math.floor((kept + tooMany) / 2);
		if (fits(build(middle))) kept = middle;
		else tooMany = middle;
	}
	return build(kept);
}

function cutText(text: string, length: number): string {
	return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;
}

function cutValue(value: unknown, items: number): unknown {
	if (typeof value === "string") return cutText(value, Math.max(items * CHARACTERS_PER_ITEM, MIN_STRING_CHARACTERS));
	if (Array.isArray(value)) return value.slice(0, items).map((item) => cutValue(item, items));
	return isObject(value) ? cutMembers(Object.entries(value).slice(0, items), items) : value;
}

function cutMembers(members: [string, unknown][], items: number): object {
	return Object.fromEntries(members.map(([key, value]) => [key, cutValue(value, items)]));
}

/** A result's text. One that its tool has not kept short is cut here and says so. JSON stays JSON, with all its keys. */
export function resultText(body: string | object): string {
	const text = typeof body === "string" ? body : JSON.stringify(body);
	if (text.length <= MAX_RESULT_CHARACTERS) return text;
	if (typeof body === "string") return `${cutText(text, MAX_RESULT_CHARACTERS - CUT_NOTE.length - 2)}\n${CUT_NOTE}`;
	const cut = (items: number) => ({ ...cutMembers(Object.entries(body), items), truncated: true, note: CUT_NOTE });
	return JSON.stringify(fitItems(MAX_RESULT_CHARACTERS, cut, 0));
}
