import type { Block } from "./ast";
import type { SpanListener } from "./syntax/context";
import { Cursor, SyntaxFailure } from "./syntax/cursor";
import { parseExpression } from "./syntax/expressions";
import { Scopes } from "./syntax/scopes";
import { parseStatements } from "./syntax/statements";

/** The script's tree, or its first syntax error. */
export type ParseResult = { ok: true; chunk: Block } | { ok: false; line: number; message: string };

function parseChunk(source: string, pause?: () => void, spans?: SpanListener): Block {
	// Luau reads no further than a zero byte.
	const [zeroByte] = source.find("\0", 1, true);
	const cursor = new Cursor(zeroByte === undefined ? source : source.sub(1, zeroByte - 1), pause);
	const chunk = parseStatements({ cursor, scopes: new Scopes(), spans, parseExpression, parseStatements });
	if (cursor.token.kind !== "eof") cursor.failExpecting("<eof>");
	return chunk;
}

/**
 * Parses a script and resolves its names. `pause` is called every hundred tokens; it may yield, and whatever it
 * throws reaches the caller. Limits that only the compiler meets, such as 200 locals in a function, are not checked.
 */
export function parse(source: string, pause?: () => void, spans?: SpanListener): ParseResult {
	try {
		return { ok: true, chunk: parseChunk(source, pause, spans) };
	} catch (err) {
		if (err instanceof SyntaxFailure) return { ok: false, line: err.line, message: err.message };
		throw err;
	}
}
