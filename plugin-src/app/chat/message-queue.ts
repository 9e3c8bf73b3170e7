import { queued } from "../../store/stores";
import { addItem } from "./transcript";

let lastId = 0;
/** Slash commands wait for the run to end. Other messages may join it. */
const joinable = new Set<number>();

export function enqueue(text: string, mayJoin: boolean): void {
	const id = ++lastId;
	if (mayJoin) joinable.add(id);
	queued((waiting) => [...waiting, { id, text }]);
}

export function unqueue(id: number): void {
	joinable.delete(id);
	queued((waiting) => waiting.filter((message) => message.id !== id));
}

export function dequeue(): string | undefined {
	const first = queued()[0];
	if (first !== undefined) unqueue(first.id);
	return first?.text;
}

/** Moves the messages that can join the running request into the chat, and gives them. */
export function takeJoinable(): string[] {
	const taken = queued().filter(({ id }) => joinable.has(id));
	for (const { id, text } of taken) {
		unqueue(id);
		addItem({ kind: "user", text });
	}
	return taken.map(({ text }) => text);
}
