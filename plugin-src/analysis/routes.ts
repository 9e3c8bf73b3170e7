// How the game comes to run a piece of code: through which calls, from which event, and under which conditions.
import type { Expression, FunctionExpression, Node } from "../luau/ast";
import type { Analysis, Call } from "./analysis";
import { scriptsNaming } from "./conventions/contexts";
import { countOf } from "./conventions/names";
import { functionAt, MAX_SCRIPTS } from "./definitions";
import { contains, positionIn } from "./flow";
import { isConnect, mentionsOf } from "./inference/locals";
import { accessOfCall, isGlobal, resolveAlias, stringOf, unwrap, type Tree } from "./tree";

const MAX_DEPTH = 6;
const MAX_ROUTES = 40;

export interface Site {
	readonly node: Node;
	readonly owner: Analysis;
}

/** One place where a function is called, or handed to something that calls it. */
export type Use = Site &
	(
		| { readonly kind: "call"; readonly node: Call }
		/** `node` is the call that gets it, such as `pcall` or `task.spawn`, and `by` that call's name. */
		| { readonly kind: "passed"; readonly node: Call; readonly by: string }
		/** `event` is a signal's name, "BindToClose", or a callback's name. */
		| { readonly kind: "event"; readonly event: string }
	);

export interface Route {
	/** The code itself, and then each call on the way to it. */
	readonly sites: readonly Site[];
	/** Absent if it runs as a script starts, or if its first caller is not known. */
	readonly event?: string;
}

export function nameOfCall(call: Call): string {
	if (call.kind === "methodCall") return call.name;
	const callee = unwrap(call.callee);
	return "name" in callee ? callee.name : "";
}

function eventOf(signal: Expression): string {
	const node = resolveAlias(signal);
	return "name" in node ? node.name : "";
}

/** The script's own functions that it connects to an event of this name. */
export function handlersOf(event: string, analysis: Analysis) {
	return analysis.tree.named(event).mapFiltered((node) => {
		const access = analysis.tree.accessOn(node);
		const handler = isConnect(access) && !access.args.isEmpty() ? analysis.infer(access.args[0]) : undefined;
		return handler?.kind === "function" && handler.owner.tree === analysis.tree ? handler : undefined;
	});
}

function toUse(mention: Expression, owner: Analysis): Use | undefined {
	const { tree } = owner;
	const call = mention.kind === "methodCall" ? mention : tree.callOf(mention);
	if (call !== undefined) return { kind: "call", node: call, owner };
	const user = tree.parentOf(mention);
	if (user?.kind === "assignment" && !tree.isAssigned(mention)) {
		const [target] = user.targets;
		const isCallback = target.kind === "member" && ["OnServerInvoke", "ProcessReceipt"].includes(target.name);
		return isCallback ? { kind: "event", node: user, owner, event: target.name } : undefined;
	}
	if (user?.kind !== "call" && user?.kind !== "methodCall") return undefined;
	if (!user.args.some((argument) => unwrap(argument) === mention)) return undefined;
	if (isConnect(user)) return { kind: "event", node: user, owner, event: eventOf(user.object) };
	const by = nameOfCall(user);
	return by === "BindToClose"
		? { kind: "event", node: user, owner, event: by }
		: { kind: "passed", node: user, owner, by };
}

/** The name of the table's field that holds a function, if one does. */
function fieldOf(node: Expression, tree: Tree): string | undefined {
	const parent = tree.parentOf(node);
	if (parent?.kind === "table") return stringOf(parent.fields.find(({ value }) => value === node)?.key);
	const target =
		parent?.kind === "functionStatement"
			? parent.target
			: parent?.kind === "assignment"
				? parent.targets[0]
				: undefined;
	return target?.kind === "member" ? target.name : undefined;
}

/** Every `.field` and `:field()` that may be this function. Nothing if there are too many to look at. */
function accessesOf(
	node: FunctionExpression,
	field: string,
	analysis: Analysis,
): (Site & { isSure: boolean })[] | undefined {
	const { place, target } = analysis;
	const scripts = target.IsA("ModuleScript") || place.mentions(target, "_G") ? scriptsNaming(field, place) : [target];
	const accesses: (Site & { isSure: boolean })[] = [];
	for (const other of scripts.size() > MAX_SCRIPTS ? [target] : scripts) {
		const owner = analysis.of(other);
		for (const access of owner?.tree.named(field) ?? []) {
			place.pace();
			if (owner!.tree.isAssigned(access)) continue;
			const called = functionAt(access, owner!);
			const isOwn =
				called === undefined && other === target && access.object.kind === "local" && access.object.name === "self";
			const isSure = isOwn || (called?.owner.target === target && called.node.line === node.line);
			if (isSure || called === undefined) accesses.push({ node: access, owner: owner!, isSure });
		}
	}
	return scripts.size() > MAX_SCRIPTS && accesses.isEmpty() ? undefined : accesses;
}

/** In its own script, and for a field of a module in the others too. */
export function usesOf(node: FunctionExpression, analysis: Analysis): Use[] {
	const uses: Use[] = [];
	const add = (use: Use | undefined) => use && uses.push(use);
	for (const mention of mentionsOf(node, analysis.tree)) {
		const use = toUse(mention, analysis);
		const field = use === undefined ? fieldOf(mention, analysis.tree) : undefined;
		add(use);
		for (const { node: access, owner, isSure } of (field === undefined ? [] : accessesOf(node, field, analysis)) ?? [])
			if (isSure) add(toUse(access as Expression, owner));
	}
	return uses;
}

/** Whether the node is in a module's function that no script can be calling. */
export function isNeverCalled(node: Node, analysis: Analysis): boolean {
	const around = analysis.tree.functionAround(node);
	const field =
		around && analysis.tree.parentOf(around)?.kind === "functionStatement" ? fieldOf(around, analysis.tree) : undefined;
	// A framework that is not in the place, or one that goes by strings, calls functions such as KnitStart.
	if (field === undefined || countOf(field, "strings", analysis.place) > 0 || field.find("^Knit")[0] !== undefined)
		return false;
	return accessesOf(around!, field, analysis)?.isEmpty() === true;
}

export function routesTo(node: Node, analysis: Analysis): Route[] {
	const routes: Route[] = [];
	const climb = (sites: readonly Site[]) => {
		const { node: last, owner } = sites[sites.size() - 1];
		const around = owner.tree.functionAround(last);
		const uses = around === undefined || sites.size() > MAX_DEPTH ? [] : usesOf(around, owner);
		if (uses.isEmpty()) routes.push({ sites });
		for (const use of uses) {
			if (routes.size() >= MAX_ROUTES) return;
			if (use.kind === "event") routes.push({ sites, event: use.event });
			else if (!sites.some((site) => site.node === use.node)) climb([...sites, use]);
		}
	};
	climb([{ node, owner: analysis }]);
	return routes;
}

function isExit(node: Node): boolean {
	if (node.kind === "call") return isGlobal(node.callee, "error");
	return node.kind === "return" || node.kind === "continue" || node.kind === "break";
}

/** Whatever is tested before the node can run, in its own function: around it, and in earlier statements that may leave. */
export function conditionsOn(node: Node, tree: Tree): Expression[] {
	const conditions: Expression[] = [];
	const addExits = (statement: Node) => {
		if (
			statement.kind === "callStatement" &&
			statement.call.kind === "call" &&
			isGlobal(statement.call.callee, "assert")
		)
			for (const argument of statement.call.args) conditions.push(argument);
		if (statement.kind === "while" || statement.kind === "repeat") conditions.push(statement.condition);
		if (statement.kind !== "if" || !contains(statement, isExit)) return;
		for (const { condition, body } of statement.clauses) {
			conditions.push(condition);
			body.statements.forEach(addExits);
		}
	};
	let inner = node;
	for (
		let outer = tree.parentOf(node);
		outer !== undefined && outer.kind !== "function";
		outer = tree.parentOf(outer)
	) {
		if (outer.kind === "block")
			for (const index of $range(0, positionIn(outer, inner, tree)! - 1)) addExits(outer.statements[index]);
		else if (outer.kind === "binary" && outer.operator === "and" && unwrap(outer.left) !== inner)
			conditions.push(outer.left);
		else if (outer.kind === "if" && inner.kind === "block")
			for (const { condition, body } of outer.clauses) {
				conditions.push(condition);
				if (body === inner) break;
			}
		inner = outer;
	}
	return conditions;
}

/** The name by which a call reaches its function, with what holds that, as in "Wallet.add". */
export function fullNameOfCall(call: Call): string {
	const holder = accessOfCall(call)?.object;
	return `${holder !== undefined && "name" in holder ? `${holder.name}.` : ""}${nameOfCall(call)}`;
}
