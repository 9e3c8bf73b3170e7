// When a game saves: too often, or not as the server shuts down.
import type { Analysis } from "../../analysis/analysis";
import { calledFunction, definitionOf } from "../../analysis/definitions";
import { contains, isEndless, isPause, LOOPS } from "../../analysis/flow";
import { conditionsOn, nameOfCall, routesTo, type Route, type Site } from "../../analysis/routes";
import { storeCallsIn, type StoreCall } from "../../analysis/saving/store-calls";
import { numberOf, unwrap, type Tree } from "../../analysis/tree";
import type { Expression, Local, Node } from "../../luau/ast";
import { visit } from "../../luau/visit";
import { asWarning, errorIf, type Report, type Rule } from "../rules/rule";

const FRAME_EVENTS = ["Heartbeat", "Stepped", "PreSimulation", "PostSimulation", "PreAnimation"];
/** Players can make these happen many times a second. */
const BUSY_EVENTS: Readonly<Record<string, string | undefined>> = {
	Changed: "each time that the value changes",
	GetPropertyChangedSignal: "each time that the value changes",
	GetAttributeChangedSignal: "each time that the value changes",
	Touched: "at each touch",
	MouseClick: "at each click",
};
/** A server may write 40 times a minute for each player, and 5 times to ordered stores. */
const MIN_SECONDS = { plain: 1.5, ordered: 6 };
const ADVISED_SECONDS = 6;
const LIMITER_WORDS = [
	"time",
	"clock",
	"tick",
	"last",
	"cool",
	"debounce",
	"dirty",
	"saving",
	"busy",
	"pending",
	"elapsed",
	"budget",
	"queue",
];
const NEVER_WAIT = new Set([
	"",
	..."spawn defer wrap GetPlayers GetService IsStudio pairs ipairs print warn Kick FireAllClients".split(" "),
]);
const MAX_CALLS = 3;
const FIX = "Keep the values in memory. Save about once a minute, when the player leaves, and at shutdown.";

/** A timer that is added to and never set back holds the first save back, and no later one. */
function onlyGrows(variable: Local, tree: Tree): boolean {
	const changes = tree.usesOf(variable).mapFiltered((use) => (tree.isAssigned(use) ? tree.parentOf(use) : undefined));
	const addsDelta = (change: Node) =>
		change.kind === "compoundAssignment" &&
		change.operator === "+" &&
		change.value.kind === "local" &&
		change.value.declaration.role === "parameter";
	return !changes.isEmpty() && changes.every(addsDelta);
}

/** Whether a condition on the way may hold the rate down: it compares amounts, or names a time or a flag. */
function mayBeLimited(sites: readonly Site[]): boolean {
	const limits = (node: Node) =>
		(node.kind === "binary" && ["<", "<=", ">", ">=", "%"].includes(node.operator)) ||
		(node.kind === "local" && node.declaration.reassigned) ||
		("name" in node &&
			typeIs(node.name, "string") &&
			LIMITER_WORDS.some((word) => (node.name as string).lower().find(word)[0] !== undefined));
	return sites.some(({ node, owner }) => {
		const loop = owner.tree.enclosing(node, ({ kind }) => kind === "genericFor" || kind === "function");
		// A loop that waits for its turn delays a save, but drops none.
		const tests = conditionsOn(node, owner.tree).filter((test) => !LOOPS.has(owner.tree.parentOf(test)!.kind));
		const inputs = [...tests, ...(loop?.kind === "genericFor" ? loop.values : [])];
		const isNeverReset = (inner: Node) => inner.kind === "local" && onlyGrows(inner.declaration, owner.tree);
		const isSpent = (input: Expression) =>
			contains(input, isNeverReset) &&
			!contains(input, (inner) => inner.kind === "binary" && ["%", "-"].includes(inner.operator));
		return inputs.some((input) => contains(input, limits) && !isSpent(input));
	});
}

/** The seconds that one round of an endless loop around a site waits, if that is known. */
function roundSeconds({ node, owner }: Site): number | undefined {
	const loop = owner.tree.enclosing(node, ({ kind }) => kind === "while" || kind === "function");
	if (loop?.kind !== "while" || !isEndless(loop, owner.tree)) return undefined;
	let seconds: number | undefined = 0;
	visit(loop, (inner) => {
		if (inner.kind === "call" && isPause(inner) && seconds !== undefined) {
			const waited = inner.args.isEmpty() ? 0 : numberOf(definitionOf(inner.args[0], owner)[0]);
			seconds = waited === undefined ? undefined : seconds + waited;
		} else if (inner.kind === "methodCall" && inner.name === "Wait") seconds = undefined;
		return inner.kind !== "function";
	});
	return seconds;
}

function checkRate({ call, isOrdered }: StoreCall, { event = "", sites }: Route, report: Report): void {
	const fault = (isCertain: boolean, how: string) => {
		const message = `This saves ${how}. Roblox allows about one save in ${isOrdered ? 12 : 1.5} seconds for each player, and then drops them.`;
		report(call, { ...errorIf(isCertain)("save-rate", message, FIX, how), survivesPcall: true });
	};
	const looped = sites.findIndex((site) => roundSeconds(site) !== undefined);
	if (looped >= 0) {
		const seconds = roundSeconds(sites[looped])!;
		if (seconds < ADVISED_SECONDS && !mayBeLimited(sites.filter((_, index) => index <= looped)))
			fault(
				seconds < MIN_SECONDS[isOrdered ? "ordered" : "plain"],
				seconds === 0 ? "without a pause" : `every ${seconds} s`,
			);
	} else if (!mayBeLimited(sites)) {
		if (FRAME_EVENTS.includes(event)) fault(true, "at every frame");
		else if (BUSY_EVENTS[event] !== undefined) fault(false, BUSY_EVENTS[event]);
	}
}

/** Whether code may wait. A server closes as soon as its BindToClose functions have returned, whatever they have spawned. */
function mayWait(body: Node, analysis: Analysis, depth = 0): boolean {
	return contains(body, (node) => {
		if (node.kind !== "call" && node.kind !== "methodCall") return false;
		const called = calledFunction(node, analysis);
		if (called === undefined) return !NEVER_WAIT.has(nameOfCall(node));
		return depth >= MAX_CALLS || mayWait(called.node.body, called.owner, depth + 1);
	});
}

/** How the game closes: with a function that may wait for its saves, only with such as cannot, or with none. */
function findClosing(analysis: Analysis): "waits" | "hasty" | "none" {
	const { place } = analysis;
	let closing: "hasty" | "none" = "none";
	for (const target of [...place.scriptsWith("BindToClose"), ...place.scriptsWith("OnClose")]) {
		const owner = analysis.of(target);
		if (owner === undefined || !owner.tree.named("OnClose").isEmpty()) return "waits";
		for (const call of owner.tree.named("BindToClose")) {
			const branch = owner.tree.enclosing(call, ({ kind }) => kind === "block")!;
			const test = owner.tree.parentOf(branch);
			const condition =
				test?.kind === "if" && test.clauses[0].body === branch ? unwrap(test.clauses[0].condition) : undefined;
			if (condition?.kind === "methodCall" && condition.name === "IsStudio") continue;
			const given = call.kind === "methodCall" && !call.args.isEmpty() ? owner.infer(call.args[0]) : undefined;
			if (given?.kind !== "function" || mayWait(given.node.body, given.owner)) return "waits";
			closing = "hasty";
		}
	}
	return closing;
}

export const saveTiming: Rule = (analysis, report) => {
	let onLeaving: StoreCall | undefined;
	for (const write of storeCallsIn(analysis)) {
		const routes = write.method === "GetAsync" ? [] : routesTo(write.call, analysis);
		for (const route of routes) checkRate(write, route, report);
		if (!write.isOrdered && routes.some(({ event }) => event === "PlayerRemoving")) onLeaving ??= write;
	}
	const closing = onLeaving && findClosing(analysis);
	if (onLeaving === undefined || closing === "waits") return;
	const lack = closing === "none" ? "nothing saves" : "BindToClose does not wait for any save";
	const message = `This saves when a player leaves, but ${lack} when the server shuts down, as it does for each update.`;
	const fix = "Save every player in game:BindToClose too, and wait there until that is done.";
	report(onLeaving.key, { ...asWarning("no-final-save", message, fix), blocksRelease: true });
};
