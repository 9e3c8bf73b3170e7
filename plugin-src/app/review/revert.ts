import type { PlaceHistory, Reverted, RevertPlan, RevertRequest } from "../../studio/history/place-history";

export type Extent = "all" | "rest";

export type RevertOutcome =
	| Extract<Reverted, { kind: "done" }>
	/** Nothing was changed, because it would have taken later edits away. */
	| { readonly kind: "conflict"; readonly plan: RevertPlan }
	/** Nothing was changed, because Studio records no changes just now. */
	| { readonly kind: "blocked"; readonly message: string };

/**
 * The one path of every undo and redo: the developer's, the model's and an MCP client's. If later edits are in the way,
 * `resolve` chooses how much to revert, or gives nothing to leave it all. Yields.
 */
export function revert(
	history: PlaceHistory,
	request: RevertRequest,
	resolve: (plan: RevertPlan) => Extent | undefined,
): RevertOutcome {
	for (let plan = history.planRevert(request); ;) {
		const extent = plan.conflicts.isEmpty() ? "all" : resolve(plan);
		if (extent === undefined) return { kind: "conflict", plan };
		const reverted = history.revert(plan, extent);
		if (!reverted.ok) return { kind: "blocked", message: reverted.error };
		if (reverted.value.kind === "done") return reverted.value;
		// Something else was changed while the developer was deciding, so they are asked again.
		plan = reverted.value.plan;
	}
}
