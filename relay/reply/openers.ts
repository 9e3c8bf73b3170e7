import type { FenceOpening } from "./fence";

/** The result of checking whether some prose starts a fence, JSON or a reasoning tag. */
export type Opener =
	| { readonly kind: "undecided" }
	/** The first `length` characters are prose. The others may still open something. */
	| { readonly kind: "prose"; readonly length: number }
	/** `rest` is the start of the section's own text. */
	| { readonly kind: "fence"; readonly opening: FenceOpening; readonly rest: string }
	| { readonly kind: "json"; readonly rest: string }
	| { readonly kind: "reasoning"; readonly closer: string }
	/** A closing reasoning tag with no opening one. Some chat templates put the opening tag in the prompt. */
	| { readonly kind: "stray-closer" }
	/** A tag such as `<step>`, in which small models wrap their JSON. `rest` is what was read after it. */
	| { readonly kind: "wrapper"; readonly isClosing: boolean; readonly rest: string };

/** Limits how much text is scanned again, which keeps the scan linear. */
const MAX_OPENER_LENGTH = 200;

const TAGS = ["<think>", "<thinking>", "<thought>", "[THINK]"];
const closerOf = (tag: string) => `${tag.charAt(0)}/${tag.slice(1)}`;
export const CLOSING_TAGS = TAGS.map(closerOf);
const WRAPPERS = ["plan", "step", "steps", "action", "actions", "tool_call"];
const WRAPPER = /^<(\/?)(?:plan|steps?|actions?|tool_call)(?: [^<>\n]*)?>(\s*)(\S?)$/i;
const WRAPPER_SO_FAR = /^<\/?(?:([a-z_]*)|(?:plan|steps?|actions?) [^<>\n]*)$/i;
const UNDECIDED: Opener = { kind: "undecided" };

const JSON_START = /^ {0,3}(\[\s*)?\{\s*(["']|\w+:)/;
const JSON_START_SO_FAR = /^ {0,3}(\[\s*)?(\{\s*\w*)?$/;
const FENCE_LINE = /^([ \t>]*)(`{3,}|~{3,})(?![`~])[ \t]*([^\s`]*)(?![^\s`])[^`\n]*\n$/;
const FENCE_LINE_SO_FAR = /^[ \t>]*(`*|~*|(```+|~~~+)[^`\n]*)$/;
// Models also open a fence at the end of a sentence, and start JSON on the fence's own line.
const MID_LINE_FENCE = /^()(`{3,})([a-z]+)[ \r]*\n$/i;
const MID_LINE_FENCE_SO_FAR = /^(`+|```+[a-z]+[ \r]*)$/i;
const FENCE_WITH_JSON = /^([ \t]*)(`{3,})(json) *([{[])$/i;

/** Whether this character of prose could start a fence, JSON or a reasoning tag. */
export function mayOpen(char: string, atLineStart: boolean): boolean {
	return (atLineStart ? "<`~{[> \t" : "<`[").includes(char);
}

/** Whether a tag that follows this part of a line is being talked about, as in: strip the </think> tag. */
const IN_SENTENCE = /(["'“‘(]|[\p{L},] )$/u;

/**
 * Call this with one more character each time, until the result is not `undecided`. `before` is the end of the line so far,
 * without its indentation.
 */
export function readOpener(text: string, atLineStart: boolean, before: string): Opener {
	if (text.length > MAX_OPENER_LENGTH) return { kind: "prose", length: text.length };
	if (text.startsWith("<")) return readTag(text.toLowerCase(), before) ?? readWrapper(text, before === "");
	// In small letters, it may be the text of a link.
	const tag = text.startsWith("[") ? readTag(text, before) : undefined;
	if (tag !== undefined) return tag;

	const fence = atLineStart ? (FENCE_WITH_JSON.exec(text) ?? FENCE_LINE.exec(text)) : MID_LINE_FENCE.exec(text);
	if (fence !== null) {
		const [, indent = "", marker = "", language = "", rest = ""] = fence;
		return { kind: "fence", opening: { indent, marker, language: language.toLowerCase() }, rest };
	}
	if (!atLineStart) return MID_LINE_FENCE_SO_FAR.test(text) ? UNDECIDED : prose(text);
	if (JSON_START.test(text)) return { kind: "json", rest: text.trimStart() };
	return JSON_START_SO_FAR.test(text) || FENCE_LINE_SO_FAR.test(text) ? UNDECIDED : prose(text);
}

/** Whether undecided text at the very end of a reply is the start of a fence or of JSON. */
export function isSectionStart(text: string, atLineStart: boolean): boolean {
	return atLineStart ? /^\s*(`|~~~|[{[])/.test(text) : /^```+[a-z]/i.test(text);
}

function prose(text: string): Opener {
	return { kind: "prose", length: /^(`+|[ \t]+)/.exec(text)?.[0].length ?? 1 };
}

/** Within a sentence, a tag counts only if it ends the line. */
function readTag(text: string, before: string): Opener | undefined {
	const whole = IN_SENTENCE.test(before) ? /^(.*)[\r\n]$/.exec(text)?.[1] : text;
	if (whole !== undefined && TAGS.includes(whole)) return { kind: "reasoning", closer: closerOf(whole) };
	if (whole !== undefined && CLOSING_TAGS.includes(whole)) return { kind: "stray-closer" };
	return [...TAGS, ...CLOSING_TAGS].some((tag) => tag.startsWith(text)) ? UNDECIDED : undefined;
}

/** In a sentence, `<action>` is more likely a placeholder. So there it counts only if JSON follows. */
function readWrapper(text: string, isLineBlank: boolean): Opener {
	const [whole, slash, , next] = WRAPPER.exec(text) ?? [];
	if (whole === undefined) {
		const soFar = WRAPPER_SO_FAR.exec(text.toLowerCase());
		return soFar !== null && WRAPPERS.some((name) => name.startsWith(soFar[1] ?? "")) ? UNDECIDED : prose(text);
	}
	if (slash === "/" || isLineBlank || next === "{")
		return { kind: "wrapper", isClosing: slash === "/", rest: next ?? "" };
	return next === "" ? UNDECIDED : prose(text);
}
