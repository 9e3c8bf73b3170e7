import type { Analysis } from "../../analysis/analysis";
import { isInstance } from "../../analysis/meaning";
import { bare, origin, type Tree } from "../../analysis/tree";
import type { Expression, FunctionExpression, Node, NodeOf } from "../../luau/ast";
import { visit } from "../../luau/visit";
import type { Rule } from "./rule";

const INSTANT_GLOBALS = new Set([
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
const INSTANT_METHODS = new Set([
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
const DEEPEST_CALL = 20;

function functionOf(callee: Expression, tree: Tree): FunctionExpression | undefined {
	const found = origin(callee);
	if (found.kind === "function") return found;
	if (found.kind !== "local" || found.declaration.reassigned) return undefined;
	return tree.all("localFunction").find(({ declaration }) => declaration === found.declaration)?.value;
}

function isInstantCall({ callee }: NodeOf<"call">, analysis: Analysis, followed: Set<Node>): boolean {
	if (callee.kind === "global") return INSTANT_GLOBALS.has(callee.name) && !analysis.defines(callee.name);
	if (callee.kind === "member") {
		const owner = analysis.meaningOf(callee.object);
		if (owner?.kind !== "library" || owner.name === "coroutine") return false;
		return owner.name !== "task" || ["spawn", "defer", "delay"].includes(callee.name);
	}
	const called = functionOf(callee, analysis.tree);
	if (called === undefined || followed.size() >= DEEPEST_CALL) return false;
	return followed.has(called) || !mayPause(called.body, analysis, followed.add(called));
}

/** Whether this code may yield or throw on purpose. Any unknown call is assumed to. */
function mayPause(body: Node, analysis: Analysis, followed: Set<Node>): boolean {
	let pauses = false;
	visit(body, (node) => {
		if (pauses || node.kind === "function") return false;
		analysis.place.pace();
		if (node.kind === "call") pauses = !isInstantCall(node, analysis, followed);
		else if (node.kind === "methodCall")
			pauses = !INSTANT_METHODS.has(node.name) || !isInstance(analysis.meaningOf(node.object));
		return true;
	});
	return pauses;
}

function canLeave(loop: NodeOf<"while" | "repeat">, tree: Tree): boolean {
	let leaves = false;
	visit(loop.body, (node) => {
		if (node.kind === "return") leaves = true;
		if (node.kind === "break" && tree.enclosing(node, ({ kind }) => LOOPS.has(kind)) === loop) leaves = true;
		return !leaves && node.kind !== "function";
	});
	return leaves;
}

/** Loops that neither end nor yield. */
export const frozenLoops: Rule = (analysis, report) => {
	const { tree } = analysis;
	for (const loop of [...tree.all("while"), ...tree.all("repeat")]) {
		const condition = bare(loop.condition);
		if (condition.kind !== "boolean" || condition.value !== (loop.kind === "while")) continue;
		if (canLeave(loop, tree) || mayPause(loop.body, analysis, new Set())) continue;
		report(loop, {
			rule: "endless-loop",
			severity: "error",
			subject: "",
			message: "This loop never ends and never yields, so it freezes the game.",
			fix: "Call task.wait() in it, or give it a way out.",
		});
	}
};
