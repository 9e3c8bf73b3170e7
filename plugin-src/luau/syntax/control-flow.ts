// The statements that hold blocks.

import type { Block, Local, NodeOf, Statement } from "../ast";
import type { Context } from "./context";
import { parseBinding } from "./functions";
import { parseExpressionList } from "./primary";

function parseScopedBlock(context: Context): Block {
	const scope = context.scopes.open();
	const block = context.parseStatements(context);
	context.scopes.close(scope);
	return block;
}

function parseLoopStatements(context: Context): Block {
	context.scopes.frame.loopDepth++;
	const block = context.parseStatements(context);
	context.scopes.frame.loopDepth--;
	return block;
}

function parseLoopBody(context: Context, variables: Local[], loop: string): Block {
	const { cursor, scopes } = context;
	const opener = cursor.expect("do", loop);
	const scope = scopes.open();
	for (const variable of variables) scopes.declare(variable);
	const body = parseLoopStatements(context);
	scopes.close(scope);
	cursor.close("end", opener);
	return body;
}

/** `do … end` */
export function parseDo(context: Context): Statement {
	const keyword = context.cursor.advance();
	const body = parseScopedBlock(context);
	context.cursor.close("end", keyword);
	return { kind: "do", line: keyword.line, body };
}

/** `if … elseif … else … end` */
export function parseIf(context: Context): Statement {
	const { cursor } = context;
	const keyword = cursor.advance();
	const clauses: NodeOf<"if">["clauses"] = [];
	do {
		const condition = context.parseExpression(context);
		cursor.expect("then", "if statement");
		clauses.push({ condition, body: parseScopedBlock(context) });
	} while (cursor.accept("elseif"));
	const otherwise = cursor.accept("else") ? parseScopedBlock(context) : undefined;
	cursor.close("end", keyword);
	return { kind: "if", line: keyword.line, clauses, otherwise };
}

/** `while … do … end` */
export function parseWhile(context: Context): Statement {
	const { line } = context.cursor.advance();
	const condition = context.parseExpression(context);
	return { kind: "while", line, condition, body: parseLoopBody(context, [], "while loop") };
}

/** `repeat … until …`, whose condition sees the locals of its body. */
export function parseRepeat(context: Context): Statement {
	const { cursor, scopes } = context;
	const keyword = cursor.advance();
	const scope = scopes.open();
	const body = parseLoopStatements(context);
	cursor.close("until", keyword);
	const condition = context.parseExpression(context);
	scopes.close(scope);
	return { kind: "repeat", line: keyword.line, body, condition };
}

/** Either sort of `for` loop. */
export function parseFor(context: Context): Statement {
	const { cursor } = context;
	const { line } = cursor.advance();
	const variables = [parseBinding(context, "loop")];
	if (cursor.accept("=")) {
		const from = context.parseExpression(context);
		cursor.expect(",", "index range");
		const to = context.parseExpression(context);
		const step = cursor.accept(",") ? context.parseExpression(context) : undefined;
		const body = parseLoopBody(context, variables, "for loop");
		return { kind: "numericFor", line, variable: variables[0], from, to, step, body };
	}
	while (cursor.accept(",")) variables.push(parseBinding(context, "loop"));
	cursor.expect("in", "for loop");
	const values = parseExpressionList(context);
	return { kind: "genericFor", line, variables, values, body: parseLoopBody(context, variables, "for loop") };
}
