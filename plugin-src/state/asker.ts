import { question } from "./stores";
import type { QuestionView } from "./view";

let waiter: thread | undefined;

/** Shows a question and yields until it is answered. Gives the choice's id, or nothing if it was withdrawn. */
export function ask(view: QuestionView): string | undefined {
	waiter = coroutine.running();
	question(view);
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
