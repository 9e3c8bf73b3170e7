// A load that fails must not be taken for a new player's, or the next save writes the defaults over their progress.
import type { Analysis, Call } from "../../analysis/analysis";
import { calledFunction, parameterAt } from "../../analysis/definitions";
import { LOOPS } from "../../analysis/flow";
import { conditionsOn, nameOfCall, routesTo, usesOf, type Route, type Site, type Use } from "../../analysis/routes";
import { namesAlong, OutcomeTrace, type Name } from "../../analysis/saving/outcome-trace";
import { callsOnStore, storeCallsIn, type StoreCall } from "../../analysis/saving/store-calls";
import { resolveAlias } from "../../analysis/tree";
import type { FunctionExpression, Node } from "../../luau/ast";
import { visit } from "../../luau/visit";
import { asError, type Rule } from "../rules/rule";

const MAX_CALLERS = 5;
const MAX_HOPS = 3;
const PROTECTORS = ["pcall", "xpcall"];
const SPAWNERS = ["spawn", "defer", "delay", "wrap"];

/** After a failed load, a new player's and a returning player's. */
type Traces = readonly [failed: OutcomeTrace, fresh: OutcomeTrace, returning: OutcomeTrace];

function protect(trace: OutcomeTrace): void {
	const { results } = trace;
	if (results !== "loops") trace.results = results === undefined ? ["false", "value"] : ["true", ...results];
}

/** Walks what a function is handed to: `pcall`, or a helper of the game's that calls it, as one that retries does. */
function walkReceiver({ node: call, owner }: Use, given: FunctionExpression, traces: Traces): boolean {
	if (PROTECTORS.includes(nameOfCall(call as Call))) {
		traces.forEach(protect);
		return true;
	}
	const helper = calledFunction(call as Call, owner);
	const position = (call as Call).args.findIndex((argument) => resolveAlias(argument) === given);
	const parameter = helper && parameterAt(call as Call, position, helper);
	const tree = helper?.owner.tree;
	const tries = (parameter === undefined ? [] : tree!.usesOf(parameter)).map((use) => tree!.parentOf(use)!);
	const isTry = (node: Node) =>
		node.kind === "call" && PROTECTORS.includes(nameOfCall(node)) && tree!.functionAround(node) === helper!.node;
	if (tries.isEmpty() || !tries.every(isTry)) return false;
	for (const trace of traces) {
		protect(trace);
		trace.walkAround(tries as Call[], helper!.owner);
	}
	return true;
}

/** Follows a load out to each event that leads to it. Nothing if some way cannot be followed. */
function followOut(call: Call, analysis: Analysis, traces: Traces, depth: number): Traces[] | undefined {
	for (const trace of traces) trace.walkAround([call], analysis);
	const around = analysis.tree.functionAround(call);
	if (around === undefined) return [traces];
	const uses = depth < MAX_CALLERS ? usesOf(around, analysis) : [];
	if (uses.isEmpty() || uses.size() > MAX_CALLERS) return undefined;
	const ends: Traces[] = [];
	for (const use of uses) {
		if (use.kind === "event" || (use.kind === "passed" && SPAWNERS.includes(use.by))) {
			ends.push(traces);
			continue;
		}
		const copies: Traces = [traces[0].copy(), traces[1].copy(), traces[2].copy()];
		if (use.kind === "passed" && !walkReceiver(use, around, copies)) return undefined;
		const further = followOut(use.node, use.owner, copies, depth + 1);
		if (further === undefined) return undefined;
		for (const each of further) ends.push(each);
	}
	return ends;
}

function traceLoad({ call, owner }: StoreCall): Traces[] | undefined {
	const traces: Traces = [new OutcomeTrace(), new OutcomeTrace(), new OutcomeTrace()];
	[traces[1].results, traces[2].results] = [
		["nil", "nil"],
		["value", "value"],
	];
	if (call.kind === "call" && !PROTECTORS.includes(nameOfCall(call))) return undefined;
	if (call.kind === "call") traces.forEach(protect);
	return followOut(call, owner, traces, 0);
}

function isSameSet<T extends defined>(a: ReadonlySet<T> = new Set(), b: ReadonlySet<T> = new Set()): boolean {
	return a.size() === b.size() && [...a].every((item) => b.has(item));
}

/** The names by which a failed load can be told from others. Nothing if it may be told in some other way. */
function tellingNames([failed, fresh, returning]: Traces):
	{ readonly all: Name[]; readonly lasting: Name[] } | undefined {
	if (failed.results === "loops" || !isSameSet(failed.unknowns, fresh.unknowns)) return undefined;
	const names = [...new Set([...failed.marks, ...fresh.marks, ...returning.marks].map(([name]) => name))];
	const all = names.filter((name) =>
		[fresh, returning].some((other) => !isSameSet(failed.marks.get(name), other.marks.get(name))),
	);
	return { all, lasting: all.filter((name) => [failed, fresh, returning].some(({ lasting }) => lasting.has(name))) };
}

/** Adds the names that an expression rests on. Returns false if it calls something that cannot be followed. */
function collectNames(root: Node, analysis: Analysis, names: Set<Name>, hops = 0): boolean {
	let isWhole = true;
	visit(root, (node) => {
		if (node.kind === "member" && node.name === "Value")
			for (const name of namesAlong(node, analysis.tree)) if (typeIs(name, "string")) names.add(name);
		if (node.kind === "string") names.add(node.value);
		else if (node.kind === "member" || node.kind === "global") names.add(node.name);
		else if (node.kind === "local" && !names.has(node.declaration)) {
			const { value, role } = node.declaration;
			names.add(node.declaration);
			if (value !== undefined && role !== "function" && analysis.tree.functionAround(value) !== undefined)
				isWhole = collectNames(value, analysis, names, hops) && isWhole;
		} else if (node.kind === "call" || node.kind === "methodCall") {
			const called = calledFunction(node, analysis);
			if (called !== undefined && hops < MAX_HOPS) collectNames(called.node.body, called.owner, names, hops + 1);
			else if (analysis.engineCall(node) === undefined && nameOfCall(node).find("^Get")[0] === undefined)
				isWhole = false;
		}
	});
	return isWhole;
}

function isInLoop({ node, owner }: Site): boolean {
	const outer = owner.tree.enclosing(node, ({ kind }) => kind === "while" || kind === "function");
	return outer !== undefined && LOOPS.has(outer.kind);
}

/** It saves whatever a player has, as they leave or from time to time. */
function savesProgress({ event, sites }: Route): boolean {
	return (
		event === "PlayerRemoving" || event === "BindToClose" || (event === undefined && isInLoop(sites[sites.size() - 1]))
	);
}

function overwrites({ method, value, owner }: StoreCall): boolean {
	const given = value && owner.infer(value);
	if (method === "SetAsync") return value !== undefined && resolveAlias(value).kind !== "boolean";
	const old = given?.kind === "function" ? given.node.parameters[0] : undefined;
	return (
		method === "UpdateAsync" &&
		given?.kind === "function" &&
		(old === undefined || given.owner.tree.usesOf(old).isEmpty())
	);
}

function ignoresFailure(
	write: StoreCall,
	route: Route,
	telling: NonNullable<ReturnType<typeof tellingNames>>,
): boolean {
	const [guards, sources] = [new Set<Name>(), new Set<Name>()];
	for (const { node, owner } of route.sites) {
		for (const condition of conditionsOn(node, owner.tree)) if (!collectNames(condition, owner, guards)) return false;
		// What was never set up cannot be saved either, and a loop over it passes this player by.
		const loop = owner.tree.enclosing(node, ({ kind }) => kind === "genericFor");
		const inputs = [
			...(node === write.call ? [write.value!] : (node as Call).args),
			...(loop?.kind === "genericFor" ? loop.values : []),
		];
		for (const input of inputs) collectNames(input, owner, sources);
	}
	return !telling.all.some((name) => guards.has(name)) && !telling.lasting.some((name) => sources.has(name));
}

export const unloadedSaves: Rule = (analysis, report) => {
	for (const load of storeCallsIn(analysis)) {
		if (load.method !== "GetAsync" || resolveAlias(load.key).kind === "string") continue;
		const ends = traceLoad(load) ?? [];
		const tellings = ends.mapFiltered(tellingNames);
		if (ends.isEmpty() || tellings.size() < ends.size()) continue;
		const write = callsOnStore(load)
			.filter(overwrites)
			.find((each) =>
				routesTo(each.call, each.owner).some(
					(route) => savesProgress(route) && tellings.every((telling) => ignoresFailure(each, route, telling)),
				),
			);
		if (write === undefined) continue;
		const where = `${write.owner.target === analysis.target ? "" : `${write.owner.target.Name}, `}line ${write.call.line}`;
		const message = `If this load fails, the player starts with nothing, and that is saved over their progress (${where}).`;
		const fix = "Note who has loaded, and save only those. Tell or kick a player whose load has failed.";
		report(load.call, { ...asError("unloaded-save", message, fix, "load"), survivesPcall: true });
	}
};
