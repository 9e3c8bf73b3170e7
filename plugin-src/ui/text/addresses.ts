import type { Span } from "./rich-text";

/** A stretch of text that is written like an address. Only the place can say whether it is one. */
export interface Mention {
	/** Its first and last byte, in the text of all the spans together. */
	readonly first: number;
	readonly last: number;
	/** A path, or the bare name of a script. */
	readonly address: string;
	readonly line?: number;
}

const MAX_ADDRESS_BYTES = 300;
const MAX_MENTIONS = 100;
const PATH_STEPS = ["^[./][%w_]+", '^%["[^"]+"%]', "^%['[^']+'%]", "^#%w+"];
const LINES_AFTER = ["^:(%d+)", "^,? [Ll]ines? (%d+)", "^ %([Ll]ines? (%d+)%)", "^ at line (%d+)", "^ on line (%d+)"];
const LINES_BEFORE = ["[Ll]ine (%d+) of $", "[Ll]ine (%d+) in $"];
/** Enough to hold any of `LINES_BEFORE`. */
const LOOK_BACK = 20;

const SIGNS = ["%w[./%[][%w_\x80-\xFF]", "%w%[%p", "[%w_`]:[%d/]", "[Ll]ines? %d"];

/** A quick test on Markdown, which may say yes in error. It spares most paragraphs the search. */
export function mayHoldLink(text: string): boolean {
	return SIGNS.some((sign) => text.find(sign)[0] !== undefined);
}

function endOfPath(text: string, endOfName: number): number {
	let last = endOfName;
	for (;;) {
		const stop = PATH_STEPS.mapFiltered((step) => text.find(step, last + 1)[1])[0] as number | undefined;
		if (stop === undefined) return last;
		last = stop;
	}
}

/** The mention of the address at these bytes, with any line number that is written beside it. */
function mentionAt(text: string, first: number, last: number): Mention {
	const address = text.sub(first, last);
	for (const pattern of LINES_AFTER) {
		const [, stop, digits] = text.find(pattern, last + 1);
		if (stop !== undefined) return { first, last: stop, address, line: tonumber(digits) };
	}
	const before = text.sub(math.max(first - LOOK_BACK, 1), first - 1);
	for (const pattern of LINES_BEFORE) {
		const [start, , digits] = before.find(pattern);
		if (start !== undefined) return { first: first - before.size() + start - 1, last, address, line: tonumber(digits) };
	}
	return { first, last, address };
}

/** A bare name counts only with a line number, since many objects are named with everyday words. */
function isPlausible({ address, line }: Mention): boolean {
	if (address.size() > MAX_ADDRESS_BYTES || address.find("\n")[0] !== undefined) return false;
	const [root] = address.match("^(%a+)[./%[:]") as LuaTuple<[string?]>;
	if (root === undefined) return line !== undefined;
	return root === "game" || root === "workspace" || root.find("^%u")[0] !== undefined;
}

/**
 * Everything in the spans that may be an address. Whole code spans come first, since only there can a name hold spaces
 * or letters beyond ASCII. Mentions can overlap.
 */
export function findMentions(spans: readonly Span[]): Mention[] {
	// The text of a web link is blanked out, because it already leads somewhere.
	const text = spans.map((span) => (span.link === undefined ? span.text : "\n".rep(span.text.size()))).join("");
	const mentions = new Array<Mention>();
	let offset = 0;
	for (const span of spans) {
		if (span.mono && span.link === undefined) {
			const length = (span.text.find(":%d+$")[0] ?? span.text.size() + 1) - 1;
			mentions.push(mentionAt(text, offset + 1, offset + length));
		}
		offset += span.text.size();
	}
	let [first, endOfName] = text.find("[%w_]+");
	while (first !== undefined) {
		const last = endOfPath(text, endOfName!);
		mentions.push(mentionAt(text, first, last));
		[first, endOfName] = text.find("[%w_]+", last + 1);
	}
	return mentions.filter(isPlausible).filter((_, index) => index < MAX_MENTIONS);
}

/** The spans with each mention made a link. Of two that overlap, the earlier in the list wins. */
export function linkMentions(spans: readonly Span[], mentions: readonly Mention[]): Span[] {
	const kept = new Array<Mention>();
	for (const mention of mentions) {
		if (kept.every(({ first, last }) => mention.last < first || mention.first > last)) kept.push(mention);
	}
	kept.sort((left, right) => left.first < right.first);
	const links = kept.map(({ address, line }) => ({ kind: "place" as const, address, line }));

	const linked = new Array<Span>();
	let offset = 0;
	for (const span of spans) {
		let from = 1;
		kept.forEach((mention, index) => {
			const [first, last] = [math.max(mention.first - offset, 1), math.min(mention.last - offset, span.text.size())];
			if (first > last) return;
			if (first > from) linked.push({ ...span, text: span.text.sub(from, first - 1) });
			linked.push({ ...span, text: span.text.sub(first, last), link: links[index] });
			from = last + 1;
		});
		if (from <= span.text.size()) linked.push({ ...span, text: span.text.sub(from) });
		offset += span.text.size();
	}
	return linked;
}
