import type { Block, Statement } from "../ast";
import type { Context } from "./context";
import { parseDo, parseFor, parseIf, parseRepeat, parseWhile } from "./control-flow";
import {
	parseAssignment,
	parseFunctionStatement,
	parseLocal,
	parseLocalFunction,
	parseTypeDeclaration,
} from "./declarations";
import { atAttribute, parseAttributes } from "./functions";
import { parseExpressionList, parsePrimary } from "./primary";

const BLOCK_ENDS = new Set(["end", "else", "elseif", "until"]);

function atBlockEnd({ cursor }: Context): boolean {
	return cursor.token.kind === "eof" || BLOCK_ENDS.has(cursor.token.text);
}

function jump({ cursor, scopes }: Context, kind: "break" | "continue", line: number): Statement {
	if (scopes.frame.loopDepth === 0) cursor.fail(`${kind} statement must be inside a loop`, line);
	return { kind, line };
}

function parseReturn(context: Context): Statement {
	const { line } = context.cursor.advance();
	const values = atBlockEnd(context) || context.cursor.at(";") ? [] : parseExpressionList(context);
	return { kind: "return", line, values };
}

function parseAttributed(context: Context): Statement {
	const { cursor } = context;
	const { start } = cursor.token;
	const attributes = parseAttributes(context);
	if (cursor.at("function")) return parseFunctionStatement(context, attributes, start);
	if (cursor.accept("local")) return parseLocalFunction(context, "function", attributes);
	if (cursor.accept("const")) return parseLocalFunction(context, "constant", attributes);
	return cursor.failExpecting("'function' or 'local function' after attribute");
}

/** `type`, `export`, `const` and `continue` are keywords only where they begin no call and no assignment. */
function parseFromExpression(context: Context): Statement {
	const { cursor } = context;
	const { line } = cursor.token;
	const first = parsePrimary(context);
	if (first.kind === "call" || first.kind === "methodCall") return { kind: "callStatement", line, call: first };
	const assignment = parseAssignment(context, first, line);
	if (assignment !== undefined) return assignment;
	const word = first.kind === "global" || first.kind === "local" ? first.name : undefined;
	if (word === "continue") return jump(context, word, line);
	if (word === "const") return parseLocal(context, "constant");
	if (word === "type") return parseTypeDeclaration(context, false);
	if (word === "export" && cursor.accept("type")) return parseTypeDeclaration(context, true);
	return cursor.fail("Incomplete statement: expected assignment or a function call", line);
}

function parseStatement(context: Context): Statement {
	const { cursor } = context;
	if (cursor.token.kind === "name") return parseFromExpression(context);
	switch (cursor.token.text) {
		case "local":
			cursor.advance();
			return parseLocal(context, "variable");
		case "if":
			return parseIf(context);
		case "return":
			return parseReturn(context);
		case "function":
			return parseFunctionStatement(context, [], cursor.token.start);
		case "for":
			return parseFor(context);
		case "while":
			return parseWhile(context);
		case "repeat":
			return parseRepeat(context);
		case "do":
			return parseDo(context);
		case "break":
			return jump(context, "break", cursor.advance().line);
		default:
			return atAttribute(context) ? parseAttributed(context) : parseFromExpression(context);
	}
}

/** Parses statements up to the end of the block, or through a `return`, `break` or `continue`. */
export function parseStatements(context: Context): Block {
	const { cursor } = context;
	const block: Block = { kind: "block", line: cursor.token.line, statements: [] };
	cursor.descend("block");
	while (!atBlockEnd(context)) {
		const statement = parseStatement(context);
		block.statements.push(statement);
		cursor.accept(";");
		if (statement.kind === "return" || statement.kind === "break" || statement.kind === "continue") break;
	}
	cursor.ascend();
	return block;
}
