import { listTargets } from "../../actions/targets";
import type { ChangeSet } from "../../studio/history/change-set";
import type { Edit, Flip } from "../../studio/history/edit";
import type { PlaceHistory } from "../../studio/history/place-history";
import type { Approvals } from "../approvals/approvals";
import { conflictQuestion, type RevertVerb } from "../approvals/conflict-question";
import { CHOICES } from "../approvals/question";
import type { Requester } from "../approvals/requester";
import type { revert } from "./revert";

const PROBLEMS_LISTED = 5;

/** Puts a revert's conflicts to the developer. */
export function askAboutConflicts(
	verb: RevertVerb,
	approvals: Approvals,
	requester: Requester,
): Parameters<typeof revert>[2] {
	return (plan) => {
		const choiceId = approvals.ask(conflictQuestion(verb, plan), requester);
		return choiceId === CHOICES.yes ? "all" : choiceId === CHOICES.rest ? "rest" : undefined;
	};
}

export function describeProblems(verb: RevertVerb, problems: readonly string[]): string {
	const listed = problems.filter((_, index) => index < PROBLEMS_LISTED);
	return `${verb} could not finish ${problems.size()} of its changes.\n${listed.join("\n")}`;
}

/** Names the objects whose changes are not yet as wanted. Nothing if all are. */
export function describeLeftOver(
	history: PlaceHistory,
	sets: readonly ChangeSet[],
	isApplied: boolean,
): string | undefined {
	const left: Instance[] = [];
	for (const changes of sets) {
		for (const { instance, edits } of history.entriesOf(changes)) {
			const state = history.stateOf(edits);
			const isLeft =
				state === "partly-undone" || (isApplied ? state === "undone" : state === "applied" || state === "overwritten");
			if (!isLeft) continue;
			// An entry can span several objects, of which only some are left.
			const isAsWanted = (edit: Edit) => (history.stateOf([edit]) === "undone") !== isApplied;
			const subject = state === "partly-undone" ? edits.find((edit) => !isAsWanted(edit))!.instance : instance;
			if (!left.includes(subject)) left.push(subject);
		}
	}
	return left.isEmpty() ? undefined : listTargets(left);
}

/** A sentence for each other change set whose edits had to go along. */
export function describeOthers(flips: readonly Flip[], asked: readonly ChangeSet[]): string[] {
	const sentences: string[] = [];
	for (const { edit, isApplied } of flips) {
		if (edit.owner === undefined || asked.includes(edit.owner)) continue;
		const sentence = `That also ${isApplied ? "brought back" : "took back"} changes of "${edit.owner.title}".`;
		if (!sentences.includes(sentence)) sentences.push(sentence);
	}
	return sentences;
}
