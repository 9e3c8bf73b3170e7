// Where a called function, or a constant, is defined. This goes a step further than inference, which must be certain: a
// method of an unknown object is taken to be the game's only function of that name.
import type { Expression, Node } from "../luau/ast";
import { visit } from "../luau/visit";
import type { Analysis, Call, ValueOf } from "./analysis";
import { declaredMembers } from "./api/declared";
import { scriptsNaming } from "./conventions/contexts";
import { shapeOf } from "./inference/tables";
import { oncePerPlace } from "./place-view";
import { unwrap, accessOfCall, isGlobal, resolveAlias, type Access } from "./tree";

/** A name that more scripts have is too common to follow. */
export const MAX_SCRIPTS = 40;
const MAX_HOPS = 5;
const MAX_CALLS = 3;
const ENGINE_CLASSES = [
	"Player",
	"Humanoid",
	"Part",
	"Sound",
	"RemoteEvent",
	"BindableEvent",
	"BindableFunction",
	"DataStore",
];
const SIGNAL_METHODS = ["Connect", "connect", "Disconnect", "Wait", "Once"];

type GameFunction = ValueOf<"function">;

const onlyFunctions = oncePerPlace(() => new Map<string, GameFunction | false>());

function findOnlyFunction(name: string, analysis: Analysis): GameFunction | undefined {
	const scripts = scriptsNaming(name, analysis.place);
	const isEngines =
		SIGNAL_METHODS.includes(name) || ENGINE_CLASSES.some((className) => declaredMembers(className).has(name));
	const found: GameFunction[] = [];
	for (const target of isEngines || scripts.size() > MAX_SCRIPTS ? [] : scripts) {
		analysis.place.pace();
		const mayDefine = analysis.place.textOf(target).find(`function%s+[%w_.]+[.:]${name}%f[^%w_]`)[0] !== undefined;
		const owner = mayDefine ? analysis.of(target) : undefined;
		for (const access of owner?.tree.named(name) ?? []) {
			const node = owner!.tree.assignedValue(access);
			if (node?.kind === "function") found.push({ kind: "function", node, owner: owner! });
		}
	}
	return found.size() === 1 ? found[0] : undefined;
}

/** The game's function that `a.name` or `a:name()` stands for. */
export function functionAt(access: Access, analysis: Analysis): GameFunction | undefined {
	const certain = access.kind === "methodCall" ? analysis.gameFunction(access) : analysis.infer(access);
	if (certain !== undefined) return certain.kind === "function" ? certain : undefined;
	const holder = analysis.infer(access.object);
	if (holder !== undefined && !isGlobal(access.object, "_G") && holder.kind !== "table" && holder.kind !== "record")
		return undefined;
	const known = onlyFunctions(analysis.place);
	const only = known.get(access.name) ?? findOnlyFunction(access.name, analysis) ?? false;
	known.set(access.name, only);
	return only === false ? undefined : only;
}

export function calledFunction(call: Call, analysis: Analysis): GameFunction | undefined {
	const access = accessOfCall(call);
	return access === undefined ? analysis.gameFunction(call) : functionAt(access, analysis);
}

/** The parameter that receives an argument, by its position from 0. */
export function parameterAt(call: Call, position: number, { node }: GameFunction) {
	const shift = (call.kind === "methodCall" ? 1 : 0) - (node.selfParameter === undefined ? 0 : 1);
	return position < 0 ? undefined : (node.parameters[position + shift] as (typeof node.parameters)[number] | undefined);
}

/** The parameter that receives one of a call's arguments. */
export function parameterFor(call: Call, argument: Node, called: GameFunction) {
	const position = call.args.findIndex((each) => unwrap(each) === argument);
	return parameterAt(call, position, called);
}

/** Follows constants and the fields of tables, also into modules, to the expression that gives them their one value. */
export function definitionOf(given: Expression, analysis: Analysis, hops = 0): readonly [Expression, Analysis] {
	const node = resolveAlias(given);
	if (node.kind === "global" && hops < MAX_HOPS) {
		const values = analysis.tree.globalsNamed(node.name).filter((use) => analysis.tree.isAssigned(use));
		const value = values.size() === 1 ? analysis.tree.assignedValue(values[0]) : undefined;
		return value === undefined ? [node, analysis] : definitionOf(value, analysis, hops + 1);
	}
	const holder = node.kind === "member" && hops < MAX_HOPS ? analysis.infer(node.object) : undefined;
	if (node.kind !== "member" || holder?.kind !== "table") return [node, analysis];
	const values = shapeOf(holder.node, holder.owner.tree).fields.get(node.name);
	return values?.size() === 1 ? definitionOf(values[0], holder.owner, hops + 1) : [node, analysis];
}

/** The nodes of some code that pass a test, or that call one of the game's functions which has such a node. */
export function findThroughCalls(root: Node, analysis: Analysis, test: (node: Node) => boolean, depth = 0): Node[] {
	const found: Node[] = [];
	visit(root, (node) => {
		analysis.place.pace();
		const called =
			depth < MAX_CALLS && (node.kind === "call" || node.kind === "methodCall")
				? calledFunction(node, analysis)
				: undefined;
		if (
			test(node) ||
			(called !== undefined && !findThroughCalls(called.node.body, called.owner, test, depth + 1).isEmpty())
		)
			found.push(node);
	});
	return found;
}
