import { selectInExplorer } from "../studio/explorer";
import { question } from "./stores";
import type { QuestionView } from "./view";

let waiter: thread | undefined;
let targets: readonly Instance[] = [];

/** Shows a question and yields until it is answered. Gives the choice's id, or nothing if it was withdrawn. */
export function ask(view: QuestionView, about?: readonly Instance[]): string | undefined {
	waiter = coroutine.running();
	targets = about ?? [];
	question({ ...view, showable: about !== undefined });
	return coroutine.yield()[0] as string | undefined;
}

/** Answers the open question, or with no choice withdraws it. Gives whether there was one. */
export function answer(choiceId?: string): boolean {
	const thread = waiter;
	if (thread === undefined) return false;
	waiter = undefined;
	question(undefined);
	task.defer(thread, choiceId);
	return true;
}

export function showQuestionTargets(): void {
	selectInExplorer(targets);
}
