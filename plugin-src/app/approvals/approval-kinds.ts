import type { Approval } from "../../actions/handler";
import type { Question } from "../../agent/events";
import { briefCause, counted } from "../../std/wording";
import type { QuestionView, Settings } from "../../store/view";
import type { Conflict } from "../../studio/history/conflicts";
import { createAddresser } from "../../studio/place/address";
import { isScript } from "../../studio/place/script-text";
import { offerQuestion } from "./asset-questions";

const ROWS_LISTED = 5;

export const CHOICES = { yes: "yes", no: "no", always: "always", stop: "stop", rest: "rest" } as const;

/** Names come from Studio, never from the model. */
function listed<T extends defined>(
	items: readonly T[],
	instanceOf: (item: T) => Instance,
	note: (item: T) => string,
): QuestionView["rows"] {
	const address = createAddresser();
	const rows = items
		.filter((_, index) => index < ROWS_LISTED)
		.map((item) => ({ text: address(instanceOf(item)), note: note(item) }));
	if (items.size() > ROWS_LISTED) rows.push({ text: `and ${items.size() - ROWS_LISTED} more`, note: "" });
	return rows;
}

function contents(instance: Instance): string {
	const inside = instance.GetDescendants().size();
	return inside > 0 ? `${inside} inside` : isScript(instance) ? "script" : instance.ClassName;
}

function noOrYes(no: string, yes: string) {
	return [
		{ id: CHOICES.no, label: no },
		{ id: CHOICES.yes, label: yes, primary: true },
	];
}

export function approvalQuestion(approval: Approval, stepTitle?: string): QuestionView {
	switch (approval.kind) {
		case "asset":
			return offerQuestion(approval.offer, { first: 0, removesScripts: true });
		case "code":
			return {
				title: "Run code in your place?",
				lines: [
					...(stepTitle === undefined ? [] : [`Studwright says: ${stepTitle}`]),
					"Code can change anything here, and Undo may not reverse all of it.",
					...(approval.destroys ? ["This code destroys objects, which can never be undone."] : []),
				],
				code: approval.code,
				choices: [
					{ id: CHOICES.always, label: "Don't ask again in this chat", sheetOnly: true },
					...noOrYes("Don't run", "Run"),
				],
			};
		case "playtest":
			return {
				title: approval.probe === undefined ? "Run a playtest?" : "Run a playtest with a probe?",
				lines: [
					"Your game's scripts will run. This panel may be out of sight meanwhile.",
					...(approval.liveData
						? ["This place is published and uses DataStoreService, so a test can write live data."]
						: []),
				],
				code: approval.probe,
				choices: noOrYes("Don't run", "Run"),
			};
		case "delete":
			return {
				title: `Delete ${counted(approval.targets.size(), "object")}?`,
				lines: [],
				rows: listed(approval.targets, (target) => target, contents),
				choices: noOrYes("Keep", `Delete ${approval.targets.size()}`),
			};
		case "edit": {
			const address = createAddresser();
			return {
				title: `Edit ${counted(approval.edits.size(), "script")}?`,
				lines: ["Not applied yet"],
				rows: listed(
					approval.edits,
					(edit) => edit.target,
					() => "",
				),
				changes: approval.edits.map(({ target, before, after }, index) => ({
					kind: "script",
					id: tostring(index),
					name: target.Name,
					address: address(target),
					reverted: false,
					before,
					after,
				})),
				choices: noOrYes("Reject", "Apply"),
			};
		}
	}
}

export function needsAsking({ kind }: Approval, settings: Settings): boolean {
	if (kind === "asset") return true;
	return kind === "delete"
		? settings.askBeforeDeleting
		: kind === "edit"
			? settings.askBeforeEditing
			: settings.askBeforeCode;
}

export function toQuestionView(question: Question): QuestionView {
	switch (question.kind) {
		case "approval":
			return approvalQuestion(question.approval, question.step.title);
		case "plan":
			return {
				title: "Build this plan?",
				lines: [`${question.plan.goal}: ${counted(question.plan.steps.size(), "step")}`],
				choices: noOrYes("Change it", "Build"),
			};
		case "stuck":
			return {
				title:
					question.step.failures > 1
						? `Couldn't fix this after ${question.step.failures} tries.`
						: "Couldn't fix this.",
				lines: [`${question.step.title}: ${briefCause(question.step.cause ?? "")}`, "Later steps may need it."],
				choices: [
					{ id: CHOICES.yes, label: "Retry" },
					{ id: CHOICES.no, label: "Skip" },
					{ id: CHOICES.stop, label: "Stop here" },
				],
			};
	}
}

const OPPOSITES = { Undo: "Redo", Redo: "Undo", Revert: "Reapply", Reapply: "Revert" };

export type ReplayVerb = keyof typeof OPPOSITES;

/** `hasRest` when some of it is free of the developer's edits. */
export function conflictQuestion(verb: ReplayVerb, conflicts: readonly Conflict[], hasRest: boolean): QuestionView {
	return {
		title: `${counted(conflicts.size(), "thing")} changed afterwards`,
		lines: [`${verb} would take those edits away too. ${OPPOSITES[verb]} returns them.`],
		rows: listed(
			conflicts,
			(conflict) => conflict.instance,
			(conflict) => conflict.what,
		),
		choices: [
			{ id: CHOICES.no, label: "Cancel" },
			...(hasRest ? [{ id: CHOICES.rest, label: `${verb} the rest` }] : []),
			{ id: CHOICES.yes, label: hasRest ? `${verb} everything` : `${verb} anyway` },
		],
	};
}
