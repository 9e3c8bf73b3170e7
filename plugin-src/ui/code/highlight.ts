import { createLexer, type TokenKind } from "../../luau/lexer";
import { drawable } from "../text/drawable";
import type { Span } from "../text/rich-text";
import type { ColorRole } from "../theme";
import { addLine, type CodeLine, type CodeRow } from "./code-rows";

const COLORS: Partial<Record<TokenKind, ColorRole>> = {
	keyword: "keyword",
	number: "number",
	comment: "comment",
	string: "string",
	interpolationStart: "string",
	interpolationMiddle: "string",
	interpolationEnd: "string",
};

/** JSON is included because the Luau lexer reads its strings and numbers too. */
const LEXED_LANGUAGES = ["", "lua", "luau", "json"];

function colouredSpans(source: string): Span[] {
	const spans = new Array<Span>();
	const nextToken = createLexer(source);
	let plainFrom = 1;
	for (let token = nextToken(); token.kind !== "eof"; token = nextToken()) {
		const color = COLORS[token.kind];
		if (color === undefined) continue;
		spans.push({ text: source.sub(plainFrom, token.start - 1) }, { text: token.text, color });
		plainFrom = token.start + token.text.size();
	}
	spans.push({ text: source.sub(plainFrom) });
	return spans;
}

/** Any code as numbered rows, in the script editor's colours if it is Luau. */
export function highlight(code: string, language: string, kind: CodeLine["kind"] = "same"): CodeRow[] {
	const source = drawable(code);
	const rows = new Array<CodeRow>();
	let spans = new Array<Span>();
	let lineNumber = 1;
	for (const span of LEXED_LANGUAGES.includes(language.lower()) ? colouredSpans(source) : [{ text: source }]) {
		span.text.split("\n").forEach((text, index) => {
			if (index > 0) {
				addLine(rows, { kind, lineNumber: lineNumber++, spans });
				spans = [];
			}
			if (text !== "") spans.push({ ...span, text });
		});
	}
	if (!spans.isEmpty()) addLine(rows, { kind, lineNumber, spans });
	return rows;
}
