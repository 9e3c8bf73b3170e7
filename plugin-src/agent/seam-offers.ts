import { findSeamOffer } from "../actions/writes/use-stand-ins";
import type { Action } from "../protocol/actions";
import { digest } from "../std/digest";
import type { Pacer } from "../std/pacer";
import type { Cell } from "../studio/history/cell";

export const SEAM_STEP_TITLE = "Let tests use throwaway saves and purchases";

/** Decides, for one request, when to offer the change that gives a test its stand-ins. */
export class SeamOffers {
	private readonly offered = new Set<string>();
	private latest: readonly Instance[] = [];

	/** `declined` are the scripts that the developer has refused it for. It outlives the request. */
	public constructor(private readonly declined = new Set<Instance>()) {}

	/** Each change is offered once. `past` is what the request has changed so far. Yields. */
	public take(test: Action, past: () => readonly Cell[], pace: Pacer): Action | undefined {
		const offer = findSeamOffer(test, pace);
		if (offer === undefined) return undefined;
		const { services, edits, isNeeded } = offer;
		const key = digest(edits.map(({ after }) => after).join(""));
		if (this.offered.has(key) || (!isNeeded && edits.every(({ target }) => this.declined.has(target))))
			return undefined;
		this.offered.add(key);
		this.latest = edits.map(({ target }) => target);
		const made = past().mapFiltered(({ instance, kind, before }) =>
			kind === "parent" && before === undefined ? instance : undefined,
		);
		const isOwn = this.latest.every((target) => made.some((root) => target === root || target.IsDescendantOf(root)));
		return { type: "use_stand_ins", services, isOwn };
	}

	public noteDeclined(): void {
		for (const target of this.latest) this.declined.add(target);
	}
}
