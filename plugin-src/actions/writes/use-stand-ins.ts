import { rerouted, seamRequire } from "../../analysis/saving/seam-uses";
import { gameScripts } from "../../analysis/scenarios/involved";
import type { Action, ActionOf } from "../../protocol/actions";
import type { Pacer } from "../../std/pacer";
import { fail, ok } from "../../std/result";
import {
	findSeam,
	hasSoundSeam,
	isSeamText,
	SEAM_ADDRESS,
	SEAM_SERVICES,
	type SeamService,
} from "../../studio/place/seam";
import type { ActionContext, Preparation, ScriptEdit } from "../handler";
import { servicesTested } from "../play/stand-ins";
import { listTargets } from "../targets";

/** Yields. */
function findEdits(services: readonly SeamService[], pace: Pacer): ScriptEdit[] {
	const seam = findSeam();
	return [...gameScripts(pace)]
		.mapFiltered(([target, before]) => {
			pace();
			if (target === seam || !services.some((service) => before.find(service, 1, true)[0] !== undefined))
				return undefined;
			const after = isSeamText(before) ? before : rerouted(before, services, seamRequire(target), pace);
			return after === before ? undefined : { target, before, after };
		})
		.sort((a, b) => a.target.Name < b.target.Name);
}

/** The change that would let a test have its stand-ins. */
export interface SeamOffer {
	readonly services: readonly SeamService[];
	readonly edits: readonly ScriptEdit[];
	/** The test is about saving or buying, and shows nothing without it. */
	readonly isNeeded: boolean;
}

/** Any test that acts may load and save, but purchases matter only to one that makes some. Yields. */
export function findSeamOffer(test: Action, pace: Pacer): SeamOffer | undefined {
	if (test.type !== "scenario" && test.type !== "probe" && test.type !== "play_old_save") return undefined;
	const tested =
		test.type === "play_old_save" ? SEAM_SERVICES.filter((each) => each === "DataStoreService") : servicesTested(test);
	const services = SEAM_SERVICES.filter((service) => service === "DataStoreService" || tested.includes(service));
	const edits = findEdits(services, pace);
	return edits.isEmpty() ? undefined : { services, edits, isNeeded: !tested.isEmpty() };
}

export function useStandIns(action: ActionOf<"use_stand_ins">, { seen, turn, pace }: ActionContext): Preparation {
	if (findSeam() !== undefined && !hasSoundSeam())
		return fail(`${SEAM_ADDRESS} is not as Studwright wrote it. Delete it, and it is written again.`);
	const services = SEAM_SERVICES.filter((service) => action.services.includes(service));
	const edits = findEdits(services, pace);
	const targets = listTargets(edits.map(({ target }) => target));
	return ok({
		approvals: edits.isEmpty() ? [] : [{ kind: action.isOwn === true ? "edit" : "stand-ins", edits }],
		intents: () => edits.map(({ target, before, after }) => ({ kind: "write", instance: target, before, after })),
		apply: (transaction) => {
			for (const { target, before, after } of edits) {
				const written = transaction.write(target, before, after);
				if (!written.ok) return written;
			}
			const line = `require(game:GetService("ReplicatedStorage").StudwrightServices).${services[0]}`;
			return ok({
				report: edits.isEmpty()
					? "No script needed it."
					: `In ${targets}, the line that gets ${services.join(" or ")} now reads like ${line}.`,
			});
		},
		landed: () => {
			for (const { target, before, after } of edits)
				if (seen.textOf(target) !== undefined) seen.edited(target, before, after, turn);
		},
	});
}
