import { parseSlashCommand } from "../../std/slash-command";
import type { Publish } from "../../store/stores";
import { withoutDeleted, type Message } from "./message";

interface Queued {
	readonly id: number;
	readonly message: Message;
}

/** The messages that were sent while a task was running, oldest first. */
export class MessageQueue {
	private waiting: readonly Queued[] = [];
	private lastId = 0;

	public constructor(private readonly publish: Publish) {
		this.set([]);
	}

	public add(message: Message): void {
		this.set([...this.waiting, { id: ++this.lastId, message }]);
	}

	public remove(id: number): void {
		this.set(this.waiting.filter((queued) => queued.id !== id));
	}

	public texts(): string[] {
		return this.waiting.map(({ message }) => message.text);
	}

	public takeFirst(): Message | undefined {
		const first = this.waiting[0] as Queued | undefined;
		if (first !== undefined) this.remove(first.id);
		return first && withoutDeleted(first.message);
	}

	/** Takes the messages that can join a running request. Slash commands wait for it to end. */
	public takeJoinable(): Message[] {
		const taken = this.waiting.filter(({ message }) => parseSlashCommand(message.text) === undefined);
		if (!taken.isEmpty()) this.set(this.waiting.filter((queued) => !taken.includes(queued)));
		return taken.map(({ message }) => withoutDeleted(message));
	}

	private set(waiting: readonly Queued[]): void {
		this.waiting = waiting;
		this.publish(
			"queued",
			waiting.map(({ id, message }) => ({ id, text: message.text })),
		);
	}
}
