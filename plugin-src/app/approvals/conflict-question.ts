import { counted } from "../../std/wording";
import type { RevertPlan } from "../../studio/history/place-history";
import { CHOICES, toRows, type Question } from "./question";

const OPPOSITES = { Undo: "Redo", Redo: "Undo", Revert: "Reapply", Reapply: "Revert" } as const;

export type RevertVerb = keyof typeof OPPOSITES;

/** For a revert that would take later edits away. */
export function conflictQuestion(verb: RevertVerb, { conflicts, rest }: RevertPlan): Question {
	const hasRest = !rest.isEmpty();
	return {
		title: `${counted(conflicts.size(), "thing")} changed afterwards`,
		lines: [`${verb} would take those edits away too. ${OPPOSITES[verb]} returns them.`],
		rows: toRows(conflicts, ({ instance, what }) => ({ instance, note: what })),
		choices: [
			{ id: CHOICES.no, label: "Cancel" },
			...(hasRest ? [{ id: CHOICES.rest, label: `${verb} the rest` }] : []),
			{ id: CHOICES.yes, label: hasRest ? `${verb} everything` : `${verb} anyway` },
		],
	};
}
