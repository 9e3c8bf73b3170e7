import { question } from "../../store/stores";
import type { QuestionView } from "../../store/view";
import { selectInExplorer } from "../../studio/host/explorer";

interface Waiter {
	readonly thread: thread;
	readonly view: QuestionView;
	readonly targets: readonly Instance[];
	readonly owner?: object;
}

/** The first is on show. */
const waiters: Waiter[] = [];

/**
 * Shows a question once those before it are answered, and yields until it is. Gives the choice's id, or nothing if it
 * was withdrawn. A question with no `owner` is the chat's.
 */
export function ask(view: QuestionView, about?: readonly Instance[], owner?: object): string | undefined {
	const shown = { ...view, showable: about !== undefined };
	waiters.push({ thread: coroutine.running(), view: shown, targets: about ?? [], owner });
	question(waiters[0].view);
	return coroutine.yield()[0] as string | undefined;
}

function settle(index: number, choiceId?: string): boolean {
	const waiter = waiters[index] as Waiter | undefined;
	if (waiter === undefined) return false;
	waiters.remove(index);
	question(waiters[0]?.view);
	task.defer(waiter.thread, choiceId);
	return true;
}

/** Answers the question on show, or with no choice withdraws the chat's. Gives whether there was one. */
export function answer(choiceId?: string): boolean {
	return choiceId === undefined ? withdraw(undefined) : settle(0, choiceId);
}

/** Takes back the owner's question, on show or not. Gives whether there was one. */
export function withdraw(owner: object | undefined): boolean {
	return settle(waiters.findIndex((waiter) => waiter.owner === owner));
}

export function showQuestionTargets(): void {
	selectInExplorer(waiters[0]?.targets ?? []);
}
