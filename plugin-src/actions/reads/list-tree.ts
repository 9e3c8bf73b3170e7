import type { ActionOf } from "../../protocol/actions";
import { createAddresser } from "../../studio/address";
import { ok, quietly, type Result } from "../../studio/result";
import { otherServices } from "../../studio/services";
import type { ActionContext, Reading } from "../handler";
import { isWholePlace, resolveScope } from "../targets";
import { page } from "./page";

const DEFAULT_DEPTH = 2;

interface Row {
	readonly instance: Instance;
	/** Its children are not listed. */
	readonly closed: boolean;
}

export function listTree(action: ActionOf<"list_tree">, { pace }: ActionContext): Result<Reading> {
	const scope = resolveScope(action.path, pace);
	if (!scope.ok) return scope;
	const depth = action.depth ?? DEFAULT_DEPTH;
	const rows: Row[] = [];
	const list = (instance: Instance, level: number) => {
		pace();
		rows.push({ instance, closed: level >= depth });
		if (level < depth) for (const child of instance.GetChildren()) list(child, level + 1);
	};
	for (const root of scope.value) list(root, 0);

	const address = createAddresser(pace);
	const heading = [`${rows.size()} objects, to depth ${depth}. To see those left inside one, list its path.`];
	if (isWholePlace(action.path)) {
		const filled = otherServices().filter((service) => quietly(() => service.GetChildren()[0]) !== undefined);
		const names = filled.map((service) => address(service)).sort();
		if (!names.isEmpty()) heading.push(`Also listed only by their path: ${names.join(", ")}.`);
	}
	return ok(
		page(heading.join(" "), rows, action.skip, ({ instance, closed }) => {
			const inside = closed ? instance.GetChildren().size() : 0;
			return `${address(instance)} (${instance.ClassName}${inside > 0 ? `, ${inside} inside` : ""})`;
		}),
	);
}
