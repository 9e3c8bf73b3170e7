import type { Analysis } from "../../analysis/analysis";
import { isInstance } from "../../analysis/inferred-value";
import { unwrap, resolveAlias, type Tree } from "../../analysis/tree";
import type { Expression, FunctionExpression, Node, NodeOf } from "../../luau/ast";
import { visit } from "../../luau/visit";
import type { Rule } from "./rule";

const NON_YIELDING_GLOBALS = new Set([
	"print",
	"warn",
	"tostring",
	"tonumber",
	"type",
	"typeof",
	"pairs",
	"ipairs",
	"next",
	"select",
	"unpack",
	"tick",
	"time",
]);
const NON_YIELDING_METHODS = new Set([
	"Clone",
	"Destroy",
	"FindFirstChild",
	"GetAttribute",
	"GetChildren",
	"GetDescendants",
	"GetPivot",
	"GetPlayers",
	"IsA",
	"PivotTo",
	"SetAttribute",
	"FireAllClients",
	"FireClient",
	"FireServer",
]);
const LOOPS = new Set(["while", "repeat", "numericFor", "genericFor"]);
const MAX_CALL_DEPTH = 20;

function functionOf(callee: Expression, tree: Tree): FunctionExpression | undefined {
	const found = resolveAlias(callee);
	if (found.kind === "function") return found;
	if (found.kind !== "local" || found.declaration.reassigned) return undefined;
	return tree.all("localFunction").find(({ declaration }) => declaration === found.declaration)?.value;
}

function isNonYieldingCall({ callee }: NodeOf<"call">, analysis: Analysis, followed: Set<Node>): boolean {
	if (callee.kind === "global") return NON_YIELDING_GLOBALS.has(callee.name) && !analysis.defines(callee.name);
	if (callee.kind === "member") {
		const owner = analysis.infer(callee.object);
		if (owner?.kind !== "library" || owner.name === "coroutine") return false;
		return owner.name !== "task" || ["spawn", "defer", "delay"].includes(callee.name);
	}
	const called = functionOf(callee, analysis.tree);
	if (called === undefined || followed.size() >= MAX_CALL_DEPTH) return false;
	return followed.has(called) || !mayYield(called.body, analysis, followed.add(called));
}

/** Whether this code may yield or throw on purpose. Any unknown call is assumed to. */
function mayYield(body: Node, analysis: Analysis, followed: Set<Node>): boolean {
	let yields = false;
	visit(body, (node) => {
		if (yields || node.kind === "function") return false;
		analysis.place.pace();
		if (node.kind === "call") yields = !isNonYieldingCall(node, analysis, followed);
		else if (node.kind === "methodCall")
			yields = !NON_YIELDING_METHODS.has(node.name) || !isInstance(analysis.infer(node.object));
		return true;
	});
	return yields;
}

function canExit(loop: NodeOf<"while" | "repeat">, tree: Tree): boolean {
	let exits = false;
	visit(loop.body, (node) => {
		if (node.kind === "return") exits = true;
		if (node.kind === "break" && tree.enclosing(node, ({ kind }) => LOOPS.has(kind)) === loop) exits = true;
		return !exits && node.kind !== "function";
	});
	return exits;
}

/** Loops that neither end nor yield. */
export const endlessLoops: Rule = (analysis, report) => {
	const { tree } = analysis;
	for (const loop of [...tree.all("while"), ...tree.all("repeat")]) {
		const condition = unwrap(loop.condition);
		if (condition.kind !== "boolean" || condition.value !== (loop.kind === "while")) continue;
		if (canExit(loop, tree) || mayYield(loop.body, analysis, new Set())) continue;
		report(loop, {
			rule: "endless-loop",
			severity: "error",
			subject: "",
			message: "This loop never ends and never yields, so it freezes the game.",
			fix: "Call task.wait() in it, or give it a way out.",
		});
	}
};
