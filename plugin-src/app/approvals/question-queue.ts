import type { CancelToken } from "../../std/cancel";
import type { Publish } from "../../store/stores";
import type { QuestionView } from "../../store/view";
import { selectInExplorer } from "../../studio/host/explorer";
import type { Question } from "./question";

interface Waiter {
	readonly thread: thread;
	readonly view: QuestionView;
	readonly targets: readonly Instance[];
}

/** The questions that wait for the developer. They are shown one at a time, in the order in which they were asked. */
export class QuestionQueue {
	private readonly waiters: Waiter[] = [];
	private lastId = 0;

	public constructor(private readonly publish: Publish) {}

	/** Yields until the question is answered. Gives the choice's id, or nothing if it was withdrawn. */
	public ask(question: Question, fromMcp: boolean, cancel: CancelToken): string | undefined {
		const { targets } = question;
		const view = { ...question, targets: undefined, id: ++this.lastId, showable: targets !== undefined, fromMcp };
		const waiter = { thread: coroutine.running(), view, targets: targets ?? [] };
		this.waiters.push(waiter);
		this.show();
		const unsubscribe = cancel.onCancel(() => this.settle(waiter));
		const [choiceId] = coroutine.yield();
		unsubscribe();
		return choiceId as string | undefined;
	}

	/** An answer to any question but the one on show is ignored. */
	public answer(questionId: number, choiceId: string): void {
		const shown = this.waiters[0] as Waiter | undefined;
		if (shown?.view.id === questionId) this.settle(shown, choiceId);
	}

	/** Withdraws the running task's question, on show or not, if it has one. */
	public withdrawTaskQuestion(): void {
		const waiter = this.waiters.find(({ view }) => view.fromMcp !== true);
		if (waiter !== undefined) this.settle(waiter);
	}

	public showTargets(): void {
		selectInExplorer(this.waiters[0]?.targets ?? []);
	}

	private settle(waiter: Waiter, choiceId?: string): void {
		const index = this.waiters.indexOf(waiter);
		if (index < 0) return;
		this.waiters.remove(index);
		this.show();
		task.defer(waiter.thread, choiceId);
	}

	private show(): void {
		this.publish("question", this.waiters[0]?.view);
	}
}
