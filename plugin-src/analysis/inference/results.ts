// What the game's own functions and modules return.
import type { FunctionExpression, Node, NodeOf } from "../../luau/ast";
import type { Analysis, InferredValue, ValueOf } from "../analysis";
import { oncePerTree, type Tree } from "../tree";
import { annotatedValue } from "./annotations";
import { anyOf, BOOLEAN, NIL } from "./values";

/** The `return` statements of each function, and of the script itself. */
const returnsIn = oncePerTree((tree) => {
	const returns = new Map<Node, NodeOf<"return">[]>();
	for (const node of tree.all("return")) {
		const owner = tree.functionAround(node) ?? tree.chunk;
		if (returns.has(owner)) returns.get(owner)!.push(node);
		else returns.set(owner, [node]);
	}
	return returns;
});

/** The `return` statements that give a value. With no function, those at the script's top level. */
export function valueReturns(node: FunctionExpression | undefined, tree: Tree): NodeOf<"return">[] {
	return (returnsIn(tree).get(node ?? tree.chunk) ?? []).filter(({ values }) => !values.isEmpty());
}

export function resultValue({ node, owner }: ValueOf<"function">): InferredValue | undefined {
	const returned = anyOf(valueReturns(node, owner.tree), ({ values }) => owner.infer(values[0]));
	// A function that only returns nil or false is usually a stub that something replaces.
	if (returned !== undefined) return returned === NIL || returned === BOOLEAN ? undefined : returned;
	const { returnType } = node;
	return annotatedValue(returnType?.kind === "typeList" ? returnType.types[0] : returnType, owner);
}

export function moduleValue(module: Analysis): InferredValue | undefined {
	const returns = valueReturns(undefined, module.tree);
	return returns.size() === 1 ? module.infer(returns[0].values[0]) : undefined;
}
