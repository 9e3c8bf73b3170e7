import type { Local, NodeOf } from "../luau/ast";
import type { Pacer } from "../std/pacer";
import { cacheByText } from "../std/text-cache";
import { unwrap, isGlobal, resolveAlias, stringOf, treeOf, type Tree } from "./tree";

const CACHED_BYTES = 32_000_000;

/** What a module returns, as far as its source shows. */
export interface Exports {
	readonly returnsNothing: boolean;
	/** Every field that the returned table can have, where that is known. */
	readonly names?: ReadonlySet<string>;
}

function topLevelReturns(tree: Tree): NodeOf<"return">[] {
	return tree.all("return").filter((node) => tree.enclosing(node, ({ kind }) => kind === "function") === undefined);
}

/** Whether the table in `holder` is ever passed to code that could add fields without our seeing it. */
function escapes(holder: Local, tree: Tree): boolean {
	return tree.usesOf(holder).some((use) => {
		const access = tree.accessOn(use);
		if (access !== undefined) return access.kind === "index" && tree.isAssigned(access);
		const parent = tree.parentOf(use)!;
		if (parent.kind === "return") return false;
		if (parent.kind === "call") return !(isGlobal(parent.callee, "setmetatable") && parent.args[1] === use);
		const [target] = parent.kind === "assignment" ? parent.targets : [];
		return !(target?.kind === "member" && target.name === "__index");
	});
}

function fieldNames(tree: Tree, result: NodeOf<"return">): Set<string> | undefined {
	const returned = unwrap(result.values[0]);
	const made = resolveAlias(returned);
	if (made.kind !== "table") return undefined;
	if (returned.kind === "local") {
		if (unwrap(returned.declaration.value!) !== made || escapes(returned.declaration, tree)) return undefined;
	}
	for (const { selfParameter, parameters } of tree.all("function")) {
		const receiver = selfParameter ?? parameters.find(({ name }) => name === "self");
		if (receiver !== undefined && escapes(receiver, tree)) return undefined;
	}
	const names = new Set<string>();
	for (const { key } of made.fields) {
		const name = stringOf(key);
		if (name !== undefined) names.add(name);
		else if (key !== undefined && key.kind !== "number") return undefined;
	}
	for (const node of tree.all("member")) if (tree.isAssigned(node)) names.add(node.name);
	return names;
}

function readExports(text: string, pace: Pacer): Exports {
	const tree = treeOf(text, pace);
	if (tree === undefined) return { returnsNothing: false };
	const returns = topLevelReturns(tree).filter(({ values }) => !values.isEmpty());
	if (!returns.isEmpty()) {
		return { returnsNothing: false, names: returns.size() === 1 ? fieldNames(tree, returns[0]) : undefined };
	}
	const last = tree.chunk.statements[tree.chunk.statements.size() - 1];
	const throws = last?.kind === "callStatement" && last.call.kind === "call" && isGlobal(last.call.callee, "error");
	return { returnsNothing: !throws && last?.kind !== "while" };
}

export const exportsOf = cacheByText(CACHED_BYTES, readExports);
