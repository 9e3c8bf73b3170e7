// The calls by which a script reads and writes data stores.
import type { Expression, NodeOf } from "../../luau/ast";
import type { Analysis, Call } from "../analysis";
import { calledFunction, definitionOf } from "../definitions";
import { shapeOf } from "../inference/tables";
import { valueReturns } from "../inference/results";
import { oncePerPlace } from "../place-view";
import { resolveAlias, stringOf, unwrap } from "../tree";

const METHODS = ["GetAsync", "SetAsync", "UpdateAsync", "IncrementAsync"] as const;
const OPENERS = ["GetDataStore", "GetOrderedDataStore", "GetGlobalDataStore"];
const MAX_HOPS = 4;

export interface StoreCall {
	readonly owner: Analysis;
	/** The call itself, or the `pcall(store.GetAsync, store, key)` that makes it. */
	readonly call: Call;
	readonly method: (typeof METHODS)[number];
	readonly key: Expression;
	/** What follows the key. */
	readonly value?: Expression;
	/** The same for all calls on one store: its name, or else where it is opened. */
	readonly store: string | NodeOf<"methodCall">;
	readonly isOrdered: boolean;
}

/** The one value that a variable or a field is ever given. */
function sourceOf(node: Expression, analysis: Analysis): readonly [Expression, Analysis] | undefined {
	const { tree } = analysis;
	if (node.kind === "call" || node.kind === "methodCall") {
		const called = calledFunction(node, analysis);
		const returns = called === undefined ? [] : valueReturns(called.node, called.owner.tree);
		return returns.size() === 1 ? [returns[0].values[0], called!.owner] : undefined;
	}
	const holder = node.kind === "member" ? analysis.infer(node.object) : undefined;
	const fields =
		holder?.kind === "table"
			? shapeOf(holder.node, holder.owner.tree).fields.get((node as NodeOf<"member">).name)
			: undefined;
	if (fields?.size() === 1 && holder?.kind === "table") return [fields[0], holder.owner];
	const uses: readonly Expression[] =
		node.kind === "global"
			? tree.globalsNamed(node.name)
			: node.kind === "local"
				? tree.usesOf(node.declaration)
				: node.kind === "member"
					? tree.named(node.name)
					: [];
	const values = uses.mapFiltered((use) => (tree.isAssigned(use) ? tree.assignedValue(use) : undefined));
	return values.size() === 1 ? [values[0], analysis] : undefined;
}

function openingOf(expression: Expression, analysis: Analysis, hops = 0): NodeOf<"methodCall"> | undefined {
	const node = resolveAlias(expression);
	if (node.kind === "methodCall" && OPENERS.includes(node.name)) return node;
	const source = hops < MAX_HOPS ? sourceOf(node, analysis) : undefined;
	return source && openingOf(source[0], source[1], hops + 1);
}

function findStoreCalls(owner: Analysis): StoreCall[] {
	const { tree } = owner;
	const calls: StoreCall[] = [];
	for (const method of METHODS) {
		for (const access of tree.named(method)) {
			const call = access.kind === "methodCall" ? access : tree.parentOf(access);
			if (call?.kind !== "call" && call?.kind !== "methodCall") continue;
			const first = access.kind === "methodCall" ? 0 : call.args.findIndex((each) => unwrap(each) === access) + 2;
			const opening = first < call.args.size() ? openingOf(access.object, owner) : undefined;
			if (opening === undefined) continue;
			const [name, isOrdered] = [
				opening.args.isEmpty() ? "" : stringOf(definitionOf(opening.args[0], owner)[0]),
				opening.name === "GetOrderedDataStore",
			];
			const store = name === undefined || opening.args.size() > 1 ? opening : `${opening.name} ${name}`;
			calls.push({ owner, call, method, key: call.args[first], value: call.args[first + 1], store, isOrdered });
		}
	}
	return calls;
}

const callsByScript = oncePerPlace(() => new Map<Instance, readonly StoreCall[]>());

/** Only those whose store can be traced to where it is opened, since other objects have methods of the same names. */
export function storeCallsIn(analysis: Analysis): readonly StoreCall[] {
	if (METHODS.every((method) => analysis.tree.named(method).isEmpty())) return [];
	const known = callsByScript(analysis.place);
	if (known.get(analysis.target)?.[0]?.owner.tree !== analysis.tree)
		known.set(analysis.target, findStoreCalls(analysis));
	return known.get(analysis.target)!;
}

/** In every script. */
export function callsOnStore({ store, owner }: StoreCall): StoreCall[] {
	const calls: StoreCall[] = [];
	const { place } = owner;
	for (const target of new Set([...place.scriptsWith("etAsync"), ...place.scriptsWith("UpdateAsync")])) {
		place.pace();
		const analysis = owner.of(target);
		for (const other of analysis === undefined ? [] : storeCallsIn(analysis))
			if (other.store === store) calls.push(other);
	}
	return calls;
}

/** What a call writes: the value that it is given, or each that its function returns. */
export function valuesWritten({ method, value, owner }: StoreCall): (readonly [Expression, Analysis])[] {
	const transform = method === "UpdateAsync" && value !== undefined ? owner.infer(value) : undefined;
	if (transform?.kind === "function")
		return valueReturns(transform.node, transform.owner.tree).map(
			({ values }) => [values[0], transform.owner] as const,
		);
	return method === "SetAsync" && value !== undefined ? [[value, owner]] : [];
}
