import { unwrap, resolveAlias, type Tree } from "../../analysis/tree";
import type { Expression, FunctionExpression, Local, Node } from "../../luau/ast";
import type { Rule } from "./rule";

const PRICES = ["price", "cost"];
const AMOUNTS = ["amount", "damage", "reward", "coins", "cash", "money", "gold", "gems", "points", "quantity"];
const ORDERINGS = new Set(["<", "<=", ">", ">="]);

function hasWord(name: string, words: readonly string[]): boolean {
	return words.some((word) => name.lower().find(word, 1, true)[0] !== undefined);
}

/** The functions that receive what clients send. */
function serverHandlers(tree: Tree): FunctionExpression[] {
	return tree.all("member").mapFiltered((node) => {
		let handler: Expression | undefined;
		if (node.name === "OnServerInvoke") handler = tree.assignedValue(node);
		const access = node.name === "OnServerEvent" ? tree.accessOn(node) : undefined;
		if (access?.kind === "methodCall") handler = access.args[0];
		const found = handler && resolveAlias(handler);
		if (found?.kind !== "local") return found?.kind === "function" ? found : undefined;
		return tree.all("localFunction").find(({ declaration }) => declaration === found.declaration)?.value;
	});
}

/** Whether the value is added to, taken from or stored in something. */
function isApplied(use: Node, tree: Tree): boolean {
	let node = use;
	let parent = tree.parentOf(node);
	while (parent?.kind === "binary" && ["+", "-", "*"].includes(parent.operator)) {
		node = parent;
		parent = tree.parentOf(node);
	}
	if (parent?.kind === "methodCall") return parent.name === "TakeDamage" || parent.name === "IncrementAsync";
	if (parent?.kind === "compoundAssignment") return unwrap(parent.value) === node;
	return parent?.kind === "assignment" && parent.targets[0].kind !== "local" && !tree.isAssigned(node);
}

/**
 * Whether this use validates the value. A price must be tested for equality; for an amount, a range check is enough.
 */
function isValidated(use: Node, isPrice: boolean, tree: Tree): boolean {
	const parent = tree.parentOf(use);
	if (parent?.kind === "call") {
		const { callee } = parent;
		return !isPrice && !(callee.kind === "global" && ["type", "typeof", "print"].includes(callee.name));
	}
	if (parent?.kind !== "binary") return false;
	if (parent.operator !== "==" && parent.operator !== "~=") return !isPrice && ORDERINGS.has(parent.operator);
	return parent.right.kind !== "nil" && unwrap(parent.left) !== unwrap(parent.right);
}

/** Groups a parameter's uses by name. A use such as `order.price` is grouped under the field's name. */
function valuesIn(parameter: Local, tree: Tree): Map<string, Node[]> {
	const values = new Map<string, Node[]>();
	for (const use of tree.usesOf(parameter)) {
		const access = tree.accessOn(use);
		const node = access?.kind === "member" ? access : use;
		values.set(node.name, [...(values.get(node.name) ?? []), node]);
	}
	return values;
}

/** Prices and amounts that a server handler takes straight from the client. */
export const clientTrust: Rule = ({ tree }, report) => {
	for (const { parameters } of serverHandlers(tree)) {
		for (const parameter of parameters) {
			if (parameter === parameters[0] || parameter.reassigned) continue;
			valuesIn(parameter, tree).forEach((uses, name) => {
				const isPrice = hasWord(name, PRICES);
				if ((!isPrice && !hasWord(name, AMOUNTS)) || uses.some((use) => isValidated(use, isPrice, tree))) return;
				const applied = uses.find((use) => isApplied(use, tree));
				if (applied === undefined) return;
				report(applied, {
					rule: "trusts-client",
					severity: "warning",
					subject: name,
					message: `${name} comes from the client, and an exploiter can send any value.`,
					fix: "Have the client send only what it wants, and look the number up on the server.",
				});
			});
		}
	}
};
