import type { PlaceHistory, RevertPlan, RevertRequest } from "../../studio/history/place-history";
import type { RevertVerb } from "../approvals/conflict-question";

export type Extent = "all" | "rest";

export type RevertOutcome =
	| { readonly kind: "done"; readonly extent: Extent }
	/** It ran, but Studio refused some of it. */
	| { readonly kind: "incomplete"; readonly problems: readonly string[] }
	/** Nothing was changed, because it would have taken later edits away. */
	| { readonly kind: "conflict"; readonly plan: RevertPlan }
	/** Nothing was changed, because Studio records no changes just now. */
	| { readonly kind: "blocked"; readonly message: string };

export function verbOf({ groups, side }: RevertRequest): RevertVerb {
	if (groups === undefined) return side === "before" ? "Undo" : "Redo";
	return side === "before" ? "Revert" : "Reapply";
}

/**
 * The one path of every undo and redo, the developer's and an MCP client's. If later edits are in the way,
 * `resolve` chooses how much to revert, or gives nothing to leave it all. Yields.
 */
export function revert(
	history: PlaceHistory,
	request: RevertRequest,
	resolve: (plan: RevertPlan) => Extent | undefined,
): RevertOutcome {
	const plan = history.planRevert(request);
	const extent = plan.conflicts.isEmpty() ? "all" : resolve(plan);
	if (extent === undefined) return { kind: "conflict", plan };
	const problems = history.revert(plan, extent, `${verbOf(request)} ${request.changes.title}`);
	if (!problems.ok) return { kind: "blocked", message: problems.error };
	return problems.value.isEmpty() ? { kind: "done", extent } : { kind: "incomplete", problems: problems.value };
}
