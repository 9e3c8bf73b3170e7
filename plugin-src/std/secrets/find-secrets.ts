// Recognises a secret from the text alone: by the shape that its issuer gives it, or by the name that it is given.
// Each search starts from a plain anchor, since a plain search is many times faster than a pattern.

import type { Pacer } from "../pacer";
import { holdsPlaceholder } from "./placeholder";
import { isRandom } from "./randomness";

/** The first and last byte of a secret, counted from 1. */
export interface Span {
	readonly first: number;
	readonly last: number;
}

interface Shape {
	readonly anchor: string;
	/** What follows the anchor. */
	readonly rest: string;
	/** What may come before the anchor, written backwards. Without it, the anchor must start a word. */
	readonly lead?: string;
	/** The anchor is part of an address. It stays readable, so that a model can tell the service, or change a proxy. */
	readonly isAddress?: boolean;
}

const WORD = "[%w_%-]";
const BASE64 = "[%w+/]";
const LEAD_BYTES = 80;

const atLeast = (count: number, characters: string) => `${characters.rep(count)}+`;
const prefixed = (anchor: string, rest: string): Shape => ({ anchor, rest: `^${rest}` });
const address = (anchor: string, rest: string): Shape => ({ anchor, rest: `^${rest}`, lead: "", isAddress: true });

const SHAPES: readonly Shape[] = [
	// Discord and Guilded. Proxies keep the path and change the host, or keep only Discord's id and token.
	address("/webhooks/", `${atLeast(15, "[%x%-]")}/${atLeast(8, WORD)}`),
	{ anchor: "/", lead: `^${atLeast(17, "%d")}`, rest: `^${atLeast(60, WORD)}` },
	// Telegram.
	address("/bot", `${atLeast(6, "%d")}:${atLeast(30, WORD)}`),
	// Slack.
	address("/services/", `T[%u%d]+/B[%u%d]+/${atLeast(16, "%w")}`),
	address("/workflows/", `T[%u%d]+/A[%u%d]+/%d+/${atLeast(16, "%w")}`),
	address("/triggers/", `[TE][%u%d]+/%d+/${atLeast(16, "%w")}`),
	prefixed("xox", `[abeprs]%-%d${atLeast(20, WORD)}`),
	// OpenAI, Anthropic and OpenRouter; Google; Groq.
	prefixed("sk-", atLeast(20, WORD)),
	prefixed("AIza", atLeast(30, WORD)),
	prefixed("gsk_", atLeast(20, "%w")),
	// GitHub.
	prefixed("gh", `[oprsu]_${atLeast(30, "%w")}`),
	prefixed("github_pat_", atLeast(30, "[%w_]")),
	// AWS key ids. The secret that goes with one has no shape, and is found by its name.
	prefixed("AKIA", `${"[%u%d]".rep(16)}%f[%W]`),
	prefixed("ASIA", `${"[%u%d]".rep(16)}%f[%W]`),
	// Stripe.
	...["sk_live_", "sk_test_", "rk_live_", "rk_test_"].map((anchor) => prefixed(anchor, atLeast(16, "%w"))),
	prefixed("whsec_", atLeast(24, BASE64)),
	// A Discord bot's token.
	{ anchor: ".", lead: `^${atLeast(22, WORD)}[MNO]`, rest: `^${WORD.rep(6)}%.${atLeast(27, WORD)}` },
	// A JSON Web Token, and a Roblox Open Cloud key, which ends with one in Base64.
	prefixed("eyJ", `${WORD}+%.eyJ${WORD}+%.${atLeast(16, WORD)}`),
	{ anchor: "ZXlKaGJHY2lP", lead: `^${BASE64}*`, rest: `^${atLeast(20, BASE64)}=*` },
	// The .ROBLOSECURITY cookie.
	{ anchor: "_|WARNING:-DO-NOT-SHARE-THIS", lead: "", rest: `^[%w.%-]*|_${atLeast(16, "[%w_.%-]")}` },
];

const NAMES = ["key", "secret", "token", "passw", "auth", "cookie", "credential", "webhook", "roblosecurity"];
/** A game has many keys. Only after one of these words is a GUID or a hash taken for a secret one. */
const KEY_KINDS = ["api", "access", "secret", "private", "auth", "app", "game", "client", "cloud", "license", "admin"];
/** Double and single quotes, and the backtick. */
const QUOTE = string.char(34, 39, 96);
const HIGH_BYTES = "\x80-\xff";
/** What may come between a name and its assignment, in this order: its own end, `.Value`, and a type. */
const AFTER_NAME = [`^[%w_]*[\\${QUOTE}%] \t]*`, "^%.value *", "^: *string%?? *%f[=]"];
/** In Luau, JSON, a call, a header, an address or a sentence. */
const ASSIGNMENTS = ["^[=:,]%s*", "^is:? +"];
const QUOTES = [`^\\*[${QUOTE}]`, "^%[%["];
const SCHEMES = ["^bearer ", "^bot ", "^basic ", "^token "];
const QUOTED_VALUE = `^[^%s%c\\${QUOTE}%]${HIGH_BYTES}]+`;
const BARE_VALUE = "^[%w_+/%-]+=*";
const MIN_VALUE_BYTES = 16;
/** A longer literal is data. */
const MAX_VALUE_BYTES = 2000;

/** Calls `visit` with the first and last byte of each occurrence. */
export function eachOccurrence(
	text: string,
	wanted: string,
	pace: Pacer,
	visit: (first: number, last: number) => void,
): void {
	pace();
	let [first, last] = text.find(wanted, 1, true);
	for (let count = 0; first !== undefined && last !== undefined; count++) {
		if (count % 32 === 0) pace();
		visit(first, last);
		[first, last] = text.find(wanted, last + 1, true);
	}
}

/** How many bytes before the anchor belong to the secret, or nothing if what is there rules a secret out. */
function leadOf(text: string, anchorAt: number, lead: string | undefined): number | undefined {
	const backwards = text.sub(math.max(1, anchorAt - LEAD_BYTES), anchorAt - 1).reverse();
	if (lead !== undefined) return backwards.find(lead)[1];
	// The letter of an escape, such as `\n`, is no part of a word.
	return backwards.find("^%w")[0] === undefined || backwards.find("^%a\\")[0] !== undefined ? 0 : undefined;
}

/** The position after the first of the patterns that matches at `position`. */
function after(text: string, position: number, patterns: readonly string[]): number | undefined {
	for (const pattern of patterns) {
		const [, last] = text.find(pattern, position);
		if (last !== undefined) return last + 1;
	}
	return undefined;
}

/** The long literal that starts at `assigned`, if one does. */
function valueAt(lower: string, assigned: number): Span | undefined {
	const quoted = after(lower, assigned, QUOTES);
	const start = after(lower, quoted ?? assigned, SCHEMES) ?? quoted ?? assigned;
	const [first, last] = lower.find(quoted === undefined ? BARE_VALUE : QUOTED_VALUE, start);
	if (first === undefined || last === undefined) return undefined;
	return last - first + 1 >= MIN_VALUE_BYTES && last - first < MAX_VALUE_BYTES ? { first, last } : undefined;
}

/** The long literals that are given to the name which goes on at `position`: alone, in an expression or in a list. */
function valuesAfter(lower: string, position: number): Span[] {
	let reached = position;
	for (const pattern of AFTER_NAME) reached = (lower.find(pattern, reached)[1] ?? reached - 1) + 1;
	const assigned = after(lower, reached, ASSIGNMENTS);
	if (assigned === undefined) return [];
	const starts = [assigned];
	if (lower.sub(reached, reached) === "=") {
		const rest = lower.sub(assigned, assigned + MAX_VALUE_BYTES);
		// A flat list, or else the rest of the line up to the next assignment.
		const expression = (rest.match("^{[^{}=]*}")[0] ?? rest.match("^[^\n=]*")[0]) as string;
		for (const [offset] of expression.gmatch(`[%s{(,.]()[${QUOTE}]`)) starts.push(assigned + (offset as number) - 1);
	}
	return starts.mapFiltered((start) => valueAt(lower, start));
}

function isSecretValue(value: string, name: string, beforeName: string): boolean {
	if (value.find("://", 1, true)[0] !== undefined || !isRandom(value)) return false;
	const isId = value.find("^[%x{}%-]+$")[0] !== undefined;
	const isInAddress = beforeName.find("[?&]$")[0] !== undefined;
	return (
		name !== "key" ||
		!isId ||
		isInAddress ||
		KEY_KINDS.some((kind) => beforeName.find(`${kind}[_ %-]?$`)[0] !== undefined)
	);
}

/** Where the secrets are, in no order. One secret may be found more than once. */
export function findSecrets(text: string, pace: Pacer): Span[] {
	const spans: Span[] = [];
	for (const { anchor, rest, lead, isAddress } of SHAPES) {
		eachOccurrence(text, anchor, pace, (anchorAt, anchorEnd) => {
			const [, last] = text.find(rest, anchorEnd + 1);
			if (last === undefined) return;
			const leadBytes = leadOf(text, anchorAt, lead);
			if (leadBytes !== undefined) spans.push({ first: isAddress ? anchorEnd + 1 : anchorAt - leadBytes, last });
		});
	}
	const lower = text.lower();
	for (const name of NAMES) {
		eachOccurrence(lower, name, pace, (nameAt, nameEnd) => {
			for (const span of valuesAfter(lower, nameEnd + 1)) {
				const beforeName = lower.sub(math.max(1, nameAt - LEAD_BYTES), nameAt - 1);
				if (isSecretValue(text.sub(span.first, span.last), name, beforeName)) spans.push(span);
			}
		});
	}
	return spans.filter(({ first, last }) => !holdsPlaceholder(text.sub(first, last)));
}
