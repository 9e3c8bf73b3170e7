import type { ActionOf } from "../../protocol/actions";
import type { Pacer } from "../../std/pacer";
import { ok, quietly, type Result } from "../../std/result";
import { createAddresser } from "../../studio/place/address";
import { allScripts } from "../../studio/place/place-index";
import { otherServices } from "../../studio/place/services";
import type { ActionContext, Reading } from "../handler";
import { isWholePlace, resolveScope } from "../targets";
import { page } from "./page";
import { treeData } from "./tree-data";

const DEFAULT_DEPTH = 2;

interface Row {
	readonly instance: Instance;
	/** Its children are not listed. */
	readonly closed: boolean;
}

function scriptsAndAncestors(pace: Pacer): Set<Instance> {
	const kept = new Set<Instance>();
	for (const target of allScripts(pace)) {
		pace();
		for (let holder: Instance | undefined = target; holder !== undefined && !kept.has(holder); holder = holder.Parent)
			kept.add(holder);
	}
	return kept;
}

export function listTree(action: ActionOf<"list_tree">, { pace }: ActionContext): Result<Reading> {
	const scope = resolveScope(action.path, pace);
	if (!scope.ok) return scope;
	const depth = action.depth ?? DEFAULT_DEPTH;
	const kept = action.scriptsOnly === true ? scriptsAndAncestors(pace) : undefined;
	const childrenOf = (parent: Instance) =>
		kept === undefined ? parent.GetChildren() : parent.GetChildren().filter((child) => kept.has(child));
	const roots = isWholePlace(action.path) ? scope.value.filter((service) => kept?.has(service) ?? true) : scope.value;
	const rows: Row[] = [];
	const list = (instance: Instance, level: number) => {
		pace();
		rows.push({ instance, closed: level >= depth });
		if (level < depth) for (const child of childrenOf(instance)) list(child, level + 1);
	};
	for (const root of roots) list(root, 0);

	const address = createAddresser(pace);
	const heading = [`${rows.size()} objects, to depth ${depth}. To see those left inside one, list its path.`];
	if (isWholePlace(action.path)) {
		const filled = otherServices().filter((service) => quietly(() => service.GetChildren()[0]) !== undefined);
		const names = filled.map((service) => address(service)).sort();
		if (!names.isEmpty()) heading.push(`Also listed only by their path: ${names.join(", ")}.`);
	}
	const row = ({ instance, closed }: Row) => {
		const inside = closed ? childrenOf(instance).size() : 0;
		return `${address(instance)} (${instance.ClassName}${inside > 0 ? `, ${inside} inside` : ""})`;
	};
	return ok({
		...page(heading.join(" "), rows, action.skip, row),
		data: () => treeData(roots, depth, childrenOf, pace),
	});
}
