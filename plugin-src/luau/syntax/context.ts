import type { Block, Expression } from "../ast";
import type { Cursor } from "./cursor";
import type { Scopes } from "./scopes";

/**
 * The state of one parse. Statements, expressions and types contain one another, but modules cannot import each other
 * in a cycle, so the two recursive entry points are passed here.
 */
export interface Context {
	readonly cursor: Cursor;
	readonly scopes: Scopes;
	readonly parseExpression: (context: Context) => Expression;
	/** Leaves the block's locals in scope: the caller opens and closes it. */
	readonly parseStatements: (context: Context) => Block;
}
