import type { Block, Expression } from "../ast";
import type { Cursor } from "./cursor";
import type { Scopes } from "./scopes";

/**
 * The state of one parse. Statements, expressions and types contain one another and modules cannot import in a
 * circle, so the two ways back up the grammar travel here.
 */
export interface Context {
	readonly cursor: Cursor;
	readonly scopes: Scopes;
	readonly parseExpression: (context: Context) => Expression;
	/** Leaves the block's locals in scope: the caller opens and closes it. */
	readonly parseStatements: (context: Context) => Block;
}
