import { SeenScripts, type ScriptView } from "../actions/seen-scripts";
import type { Message } from "../protocol/wire";
import { truncate } from "../std/text";
import { unlessSame } from "../std/unless-same";
import { asData } from "./data-block";
import { SYSTEM_PROMPT } from "./prompt";

const DROPPED_DATA = "(What the place showed here has been dropped to save room. Read it again if you need it.)";
const CUT_REPLY = "\n(The rest of this reply has been dropped to save room.)";
const MIN_REPLY_BYTES = 400;
/** The request, the last reply and the answer to it. */
const KEPT_ENTRIES = 3;
const FOUR_BYTE_CHARACTER = `[${string.char(0xf0)}-${string.char(0xf4)}]...`;

/** Text from the place that goes with a message, and the scripts that it shows. */
export interface Attachment {
	readonly text: string;
	readonly shown: readonly ScriptView[];
}

/** A message without what the place showed, which is stale by the time that a chat is reopened. */
export interface SavedMessage {
	readonly role: "user" | "assistant";
	readonly text: string;
	readonly opens?: boolean;
}

interface Entry {
	readonly role: "user" | "assistant";
	text: string;
	data?: Attachment;
	/** Kept, so that a save need not encode it again. */
	saved?: SavedMessage;
	plain?: { readonly of: Attachment; readonly text: string };
	/** It opens a request, and its data is that request's context. */
	readonly opens?: boolean;
	/** Its data says what happened between two messages, which the place cannot show again. */
	readonly isNews?: boolean;
}

function render({ text, data }: Entry): string {
	return data === undefined ? text : `${text}\n\n${data.text}`;
}

/** The same for every way of writing one piece of JSON, also inside a string. Emoji and their halves are left out. */
function withoutEscapes(text: string): string {
	return text
		.gsub("\\+", "\\")[0]
		.gsub("\\u[dD][89a-fA-F]%x%x", "")[0]
		.gsub("\\u(%x%x%x%x)", (digits) => utf8.char(tonumber(digits, 16)!))[0]
		.gsub(FOUR_BYTE_CHARACTER, "")[0]
		.gsub("%f[\\]\\+[nrtbf]", "")[0]
		.gsub("[%s%c\\]+", "")[0];
}

/** The chat as the model sees it. */
export class Conversation {
	public seen = new SeenScripts();
	/** Counts model requests. */
	public turn = 0;
	private readonly entries: Entry[];
	private news: string[] = [];
	private droppedReplies = false;

	public constructor(saved: readonly SavedMessage[] = []) {
		// A chat that was cut to size can start in the middle of a request.
		const first = saved.findIndex((message) => message.opens === true);
		this.entries = saved.filter((_, index) => first >= 0 && index >= first).map((message) => ({ ...message }));
	}

	public toSaved(): SavedMessage[] {
		return [...this.entries, ...this.unsentNews()].map((entry) => {
			const { role, text, data, opens, isNews } = entry;
			if (data === undefined && entry.saved?.text === text) return entry.saved;
			const isWhole = data === undefined || opens === true || isNews === true;
			const saved = {
				role,
				text: isNews === true ? render(entry) : isWhole ? text : `${text}\n${DROPPED_DATA}`,
				opens,
			};
			return (entry.saved = unlessSame<SavedMessage>(saved, entry.saved));
		});
	}

	/** Adds news to the next message, so that it costs no request of its own. It is sent as data. */
	public mention(news: string): void {
		this.news.push(news);
	}

	/** Begins a request. Earlier requests' contexts describe a place that has since changed, so they go. */
	public open(text: string, context?: Attachment): void {
		for (const entry of this.entries) if (entry.opens === true) this.dropData(entry);
		this.addUser(text, context, true);
	}

	/** Whether the model has said anything since the latest request opened. */
	public hasReplied(): boolean {
		const opener = this.opener();
		return this.entries.some(({ role }, index) => index > opener && role === "assistant");
	}

	/** Gives the latest request its context, in place of any that it has. */
	public setContext(text: string, context: Attachment): void {
		const opener = this.opener();
		this.dropData(this.entries[opener]);
		this.entries[opener] = { role: "user", text, data: context, opens: true };
		for (const shown of context.shown) this.seen.learn(shown, this.turn + 1);
	}

	/** The words with which the latest request opened. */
	public lastOpening(): string | undefined {
		return this.entries[this.opener()]?.text;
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

	/** Whether one piece of the place's own text holds all of these. A reply that repeats them is quoting it. */
	public quotes(fragments: readonly string[]): boolean {
		const wanted = fragments.map(withoutEscapes);
		return this.entries.some((entry) => {
			if (entry.data === undefined) return false;
			if (entry.plain?.of !== entry.data) entry.plain = { of: entry.data, text: withoutEscapes(entry.data.text) };
			return wanted.every((fragment) => entry.plain!.text.find(fragment, 1, true)[0] !== undefined);
		});
	}

	/** Counts a turn and gives its messages, trimmed to `maxBytes`. Roles alternate, as some chat templates demand. */
	public nextTurn(maxBytes: number): Message[] {
		this.turn++;
		this.trim(maxBytes - SYSTEM_PROMPT.size());
		// Only between requests: steps that are waiting to run rely on what was known when they were written.
		if (this.droppedReplies && this.entries[this.entries.size() - 1]?.opens === true) this.resetSeenScripts();
		const messages: Message[] = [{ role: "system", content: SYSTEM_PROMPT }];
		for (const entry of this.entries) {
			const earlier = messages[messages.size() - 1].role === entry.role ? `${messages.pop()!.content}\n\n` : "";
			messages.push({ role: entry.role, content: earlier + render(entry) });
		}
		return messages;
	}

	private opener(): number {
		let index = this.entries.size() - 1;
		while (index > 0 && this.entries[index].opens !== true) index--;
		return math.max(index, 0);
	}

	private unsentNews(): Entry[] {
		if (this.news.isEmpty()) return [];
		const data = { text: asData(this.news.join("\n")), shown: [] };
		return [{ role: "user", text: "Since your last reply:", data, isNews: true }];
	}

	private addUser(text: string, data: Attachment | undefined, opens: boolean): void {
		for (const entry of this.unsentNews()) this.entries.push(entry);
		this.news = [];
		this.entries.push({ role: "user", text, data, opens });
		for (const shown of data?.shown ?? []) this.seen.learn(shown, this.turn + 1);
	}

	private dropData(entry: Entry): void {
		if (entry.data === undefined) return;
		for (const shown of entry.data.shown) this.seen.forget(shown);
		entry.data = entry.plain = undefined;
		if (entry.opens !== true) entry.text += `\n${DROPPED_DATA}`;
	}

	private excess(maxBytes: number): number {
		return this.entries.reduce(
			(bytes, entry) => bytes + entry.text.size() + (entry.data?.text.size() ?? 0) + 4,
			-maxBytes,
		);
	}

	private cutReplies(entries: readonly Entry[], maxBytes: number): void {
		let excess = this.excess(maxBytes);
		for (const entry of entries) {
			const size = entry.text.size();
			const kept = math.max(size - excess - CUT_REPLY.size(), MIN_REPLY_BYTES);
			if (entry.role !== "assistant" || kept + CUT_REPLY.size() >= size) continue;
			entry.text = truncate(entry.text, kept) + CUT_REPLY;
			excess -= size - entry.text.size();
			this.droppedReplies = true;
		}
	}

	private remove(index: number): void {
		const entry = this.entries.remove(index)!;
		this.dropData(entry);
		this.droppedReplies ||= entry.role === "assistant";
	}

	/** Oldest results go first, then earlier requests, then this request's own replies, context and oldest turns. */
	private trim(maxBytes: number): void {
		const { entries } = this;
		const isOver = () => this.excess(maxBytes) > 0;
		if (!isOver()) return;
		const firstUnanswered = entries.reduce((found, entry, index) => (entry.role === "user" ? found : index + 1), 0);
		entries.forEach((entry, index) => {
			if (index < firstUnanswered && entry.opens !== true && entry.data !== undefined && isOver()) this.dropData(entry);
		});
		this.cutReplies(entries.move(0, this.opener() - 1, 0, []), maxBytes);
		while (this.opener() > 0 && isOver()) {
			do this.remove(0);
			while (entries[0].opens !== true);
		}
		this.cutReplies(entries, maxBytes);
		if (isOver()) this.dropData(entries[0]);
		while (entries.size() > KEPT_ENTRIES && isOver()) {
			do this.remove(1);
			while (entries.size() > KEPT_ENTRIES && entries[1].role === "user");
		}
		for (const entry of entries) if (entry.data !== undefined && isOver()) this.dropData(entry);
	}

	/** The model knew the scripts that it wrote from its own replies. Once those are dropped, it knows only what it is shown. */
	private resetSeenScripts(): void {
		this.droppedReplies = false;
		this.seen = new SeenScripts();
		for (const { data } of this.entries) for (const shown of data?.shown ?? []) this.seen.learn(shown, this.turn);
	}
}
