import { Knowledge, type Shown } from "../actions/knowledge";
import { truncate } from "../luau/text";
import type { Message } from "../protocol/wire";
import { asData } from "./data-block";
import { SYSTEM_PROMPT } from "./prompt";

const DROPPED_DATA = "(What the place showed here has been dropped to save room. Read it again if you need it.)";
const CUT_REPLY = "\n(The rest of this reply has been dropped to save room.)";
const LEAST_REPLY_BYTES = 400;

/** Text from the place that goes with a message, and the scripts that it shows. */
export interface Attachment {
	readonly text: string;
	readonly shown: readonly Shown[];
}

interface Entry {
	readonly role: "user" | "assistant";
	text: string;
	data?: Attachment;
	/** It opens a request, and its data is that request's context. */
	readonly opens?: boolean;
}

function render({ text, data }: Entry): string {
	return data === undefined ? text : `${text}\n\n${data.text}`;
}

/** The chat as the model sees it. */
export class Conversation {
	public readonly knowledge = new Knowledge();
	/** Counts model requests. */
	public turn = 0;
	private readonly entries: Entry[] = [];
	private news: string[] = [];

	/** Something that the model should hear with the next message, without a request of its own. */
	public mention(news: string): void {
		this.news.push(news);
	}

	/** Begins a request. Earlier requests' contexts describe a place that has since changed, so they go. */
	public open(text: string, context: Attachment): void {
		for (const entry of this.entries) if (entry.opens === true) this.dropData(entry);
		this.addUser(text, context, true);
	}

	public followUp(text: string, results?: Attachment): void {
		this.addUser(text, results, false);
	}

	public addReply(text: string): void {
		if (text.find("%S")[0] !== undefined) this.entries.push({ role: "assistant", text });
	}

	/** Whether the last message still waits for a reply, as it does after a failed request. */
	public isUnanswered(): boolean {
		return this.entries[this.entries.size() - 1]?.role === "user";
	}

	/** Whether this goal is one that the place's own text holds as JSON. A reply that repeats it is quoting. */
	public quotes(goal: string): boolean {
		const pattern = `"goal"%s*:%s*"${goal.gsub("%p", "%%%0")[0]}"`;
		return this.entries.some((entry) => entry.data?.text.find(pattern)[0] !== undefined);
	}

	/** Counts a turn and gives its messages, trimmed to `maxBytes`. Roles alternate, as some chat templates demand. */
	public nextTurn(maxBytes: number): Message[] {
		this.turn++;
		this.trim(maxBytes - SYSTEM_PROMPT.size());
		const messages: Message[] = [{ role: "system", content: SYSTEM_PROMPT }];
		for (const entry of this.entries) {
			const earlier = messages[messages.size() - 1].role === entry.role ? `${messages.pop()!.content}\n\n` : "";
			messages.push({ role: entry.role, content: earlier + render(entry) });
		}
		return messages;
	}

	private addUser(text: string, data: Attachment | undefined, opens: boolean): void {
		if (!this.news.isEmpty()) {
			this.entries.push({
				role: "user",
				text: "Since your last reply:",
				data: { text: asData(this.news.join("\n")), shown: [] },
			});
			this.news = [];
		}
		this.entries.push({ role: "user", text, data, opens });
		for (const shown of data?.shown ?? []) this.knowledge.learn(shown, this.turn + 1);
	}

	private dropData(entry: Entry): void {
		if (entry.data === undefined) return;
		for (const shown of entry.data.shown) this.knowledge.forget(shown);
		entry.data = undefined;
		if (entry.opens !== true) entry.text += `\n${DROPPED_DATA}`;
	}

	/** Oldest results go first, then earlier requests, then this request's own replies and context. */
	private trim(maxBytes: number): void {
		const excess = () =>
			this.entries.reduce((bytes, entry) => bytes + entry.text.size() + (entry.data?.text.size() ?? 0) + 4, -maxBytes);
		const last = this.entries[this.entries.size() - 1];
		for (const entry of this.entries) {
			if (entry.opens !== true && entry !== last && entry.data !== undefined && excess() > 0) this.dropData(entry);
		}
		while (excess() > 0) {
			const second = this.entries.findIndex((entry, index) => index > 0 && entry.opens === true);
			if (second < 0) break;
			for (let count = 0; count < second; count++) this.dropData(this.entries.shift()!);
		}
		for (const entry of this.entries) {
			const kept = math.max(entry.text.size() - excess() - CUT_REPLY.size(), LEAST_REPLY_BYTES);
			if (entry.role === "assistant" && kept + CUT_REPLY.size() < entry.text.size())
				entry.text = truncate(entry.text, kept) + CUT_REPLY;
		}
		for (const entry of this.entries) if (excess() > 0) this.dropData(entry);
	}
}
