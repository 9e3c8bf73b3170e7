import type { Expression, Node } from "../luau/ast";
import { visit } from "../luau/visit";
import type { Tree } from "./tree";

const CLASS_QUESTIONS = new Set(["IsA", "isA", "ClassName", "className"]);
const conditionsAsking = new WeakMap<Node, boolean>();

function asksForClass(condition: Expression): boolean {
	let asks = conditionsAsking.get(condition);
	if (asks !== undefined) return asks;
	asks = false;
	visit(condition, (node) => {
		if ((node.kind === "methodCall" || node.kind === "member") && CLASS_QUESTIONS.has(node.name)) asks = true;
	});
	conditionsAsking.set(condition, asks);
	return asks;
}

function isEarlyExit(statement: Node): boolean {
	return (
		statement.kind === "if" &&
		statement.clauses.some(
			({ condition, body }) => body.statements.some(({ kind }) => kind === "return") && asksForClass(condition),
		)
	);
}

/** Whether an `IsA` or `ClassName` test guards this node. Such code expects objects of several classes. */
export function isBehindClassTest(node: Node, tree: Tree): boolean {
	const guard = tree.enclosing(node, (outer) => {
		if (outer.kind === "if") return outer.clauses.some(({ condition }) => asksForClass(condition));
		if (outer.kind === "ifExpression") return outer.clauses.some(({ condition }) => asksForClass(condition));
		if (outer.kind === "binary")
			return (outer.operator === "and" || outer.operator === "or") && asksForClass(outer.left);
		return (
			outer.kind === "block" && outer.statements.some((earlier) => earlier.line < node.line && isEarlyExit(earlier))
		);
	});
	return guard !== undefined;
}
