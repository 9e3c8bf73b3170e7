import { SeenScripts, type ScriptView } from "../actions/seen-scripts";
import type { Guide } from "../protocol/guides";
import type { Message } from "../protocol/wire";
import { startsWith, truncate } from "../std/text";
import { unlessSame } from "../std/unless-same";
import { asData } from "./data-block";
import { DROPPED_DATA, NEWS_HEADING, type SavedMessage } from "./message-notes";
import { SYSTEM_PROMPT } from "./prompt";
import { fold, NO_SUMMARY, printSummary, type Summary } from "./summary";

const CUT_REPLY = "\n(The rest of this reply has been dropped to save room.)";
const MIN_REPLY_BYTES = 400;
/** Of the room for older turns, how much they keep when room is made. The rest lasts for many turns. */
const KEPT_SHARE = 0.5;
/** Of the window after the fixed prompt, and at least and at most, for the summary. */
const SUMMARY_SHARE = 0.25;
const MIN_SUMMARY_BYTES = 1200;
const MAX_SUMMARY_BYTES = 32_000;
const FOUR_BYTE_CHARACTER = `[${string.char(0xf0)}-${string.char(0xf4)}]...`;

/** Text from the place that goes with a message, and the scripts that it shows. */
export interface Attachment {
	readonly text: string;
	readonly shown: readonly ScriptView[];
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

function sizeOf(entries: readonly Entry[]): number {
	return entries.reduce((bytes, { text, data }) => bytes + text.size() + (data?.text.size() ?? 0) + 4, 0);
}

function toSaved(entry: Entry): SavedMessage {
	const { role, text, data, opens, isNews } = entry;
	if (data === undefined && entry.saved?.text === text) return entry.saved;
	const isWhole = data === undefined || opens === true || isNews === true;
	const saved = { role, text: isNews === true ? render(entry) : isWhole ? text : `${text}\n${DROPPED_DATA}`, opens };
	return (entry.saved = unlessSame<SavedMessage>(saved, entry.saved));
}

/** How large a summary may be. It does not depend on the request, so that its text stays the same. */
export function summaryBytes(windowBytes: number): number {
	return math.clamp((windowBytes - SYSTEM_PROMPT.size()) * SUMMARY_SHARE, MIN_SUMMARY_BYTES, MAX_SUMMARY_BYTES);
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

/**
 * The chat as the model sees it: the system text, a summary of the oldest turns, and the rest. It grows at its end, and
 * room is made seldom and in large steps, because providers cache the start of a request.
 */
export class Conversation {
	public seen = new SeenScripts();
	/** Counts model requests. */
	public turn = 0;
	/** Those that its requests have called for. They stay, so that the system text changes seldom. */
	public guides: readonly Guide[] = [];
	private system = SYSTEM_PROMPT;
	private entries: Entry[];
	/** The summary as it is sent, and the window that it was written for. */
	private printed?: { readonly text: string; readonly windowBytes: number };
	private news: string[] = [];
	private droppedReplies = false;

	public constructor(
		saved: readonly SavedMessage[] = [],
		private folded = NO_SUMMARY,
	) {
		// A chat that was cut to size can start in the middle of a request.
		const first = saved.findIndex(({ opens, text }) => opens === true || startsWith(text, NEWS_HEADING));
		this.entries = saved.filter((_, index) => first >= 0 && index >= first).map((message) => ({ ...message }));
	}

	public toSaved(): SavedMessage[] {
		return [...this.entries, ...this.unsentNews()].map(toSaved);
	}

	public summary(): Summary {
		return this.folded;
	}

	public setSummary(summary: Summary): void {
		this.folded = summary;
		this.printed = undefined;
	}

	/** The first message of each turn from now on. */
	public setSystem(text: string, guides: readonly Guide[] = []): void {
		this.system = text;
		this.guides = guides;
	}

	/** What is left of a window after the system text and the developer's earlier words, which always go. */
	public roomIn(windowBytes: number): number {
		return windowBytes - this.system.size() - printSummary(this.folded, summaryBytes(windowBytes), math.huge).size();
	}

	/** What a new request's context has to leave for the earlier turns, be it as they are or as a summary. */
	public earlierBytes(windowBytes: number): number {
		return math.min(this.summaryText(windowBytes).size() + sizeOf(this.olderTurns()), summaryBytes(windowBytes));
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

	/** Makes room if the conversation has outgrown the window. The latest exchange gives way last. */
	public fit(windowBytes: number): void {
		const excess = () =>
			this.system.size() + this.summaryText(windowBytes).size() + 2 + sizeOf(this.entries) - windowBytes;
		if (excess() <= 0) return;
		const [older, allowed] = [this.olderTurns(), summaryBytes(windowBytes)];
		const latestBytes = sizeOf(this.entries) - sizeOf(older);
		const keptBytes = (windowBytes - this.system.size() - allowed - latestBytes) * KEPT_SHARE;
		this.dropResults(older, sizeOf(older) - keptBytes);
		// A new request often answers the one before it, so that one stays if it fits at all.
		const previous = this.hasReplied() ? older.size() : this.openerBefore(this.opener());
		this.foldOldest(
			older.filter((_, index) => index < previous),
			sizeOf(older) - keptBytes,
		);
		if (excess() > 0) this.foldOldest(this.olderTurns(), math.huge);

		for (const entry of this.entries) if (entry.role === "assistant") this.cutReply(entry, excess());
		if (excess() > 0) {
			const shortfall = allowed - this.summaryText(windowBytes).size() + excess();
			this.printed = { text: printSummary(this.folded, allowed, shortfall), windowBytes };
		}
		for (const entry of this.entries) if (excess() > 0) this.dropData(entry);
	}

	/** A summary with all but the latest exchange in it, and the function that puts one in the place of those turns. */
	public foldAll(): { readonly summary: Summary; readonly commit: (summary: Summary) => void } {
		const older = this.olderTurns();
		return { summary: this.summaryWith(older), commit: (summary) => this.replace(older, summary) };
	}

	/**
	 * The model knew the scripts that it wrote from its own replies. Once those are dropped, it knows only what it is shown.
	 * Call this only when no step is waiting to run, since those rely on what was known when they were written.
	 */
	public forgetDroppedScripts(): void {
		if (!this.droppedReplies) return;
		this.droppedReplies = false;
		this.seen = new SeenScripts();
		for (const { data } of this.entries) for (const shown of data?.shown ?? []) this.seen.learn(shown, this.turn + 1);
	}

	/** Counts a turn and gives its messages. Call `fit` first. Roles alternate, as some chat templates demand. */
	public nextTurn(windowBytes: number): Message[] {
		this.turn++;
		const messages: Message[] = [{ role: "system", content: this.system }];
		const summary = this.summaryText(windowBytes);
		if (summary !== "") messages.push({ role: "user", content: summary });
		for (const entry of this.entries) {
			const earlier = messages[messages.size() - 1].role === entry.role ? `${messages.pop()!.content}\n\n` : "";
			messages.push({ role: entry.role, content: earlier + render(entry) });
		}
		return messages;
	}

	private summaryText(windowBytes: number): string {
		if (this.printed?.windowBytes !== windowBytes)
			this.printed = { text: printSummary(this.folded, summaryBytes(windowBytes)), windowBytes };
		return this.printed.text;
	}

	private opener(): number {
		return this.openerBefore(this.entries.size());
	}

	private openerBefore(position: number): number {
		let index = position - 1;
		while (index > 0 && this.entries[index].opens !== true) index--;
		return math.max(index, 0);
	}

	private unsentNews(): Entry[] {
		if (this.news.isEmpty()) return [];
		const data = { text: asData(this.news.join("\n")), shown: [] };
		return [{ role: "user", text: NEWS_HEADING, data, isNews: true }];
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

	/** All but the latest exchange, which is the request's opening, and its last reply with whatever follows that. */
	private olderTurns(): Entry[] {
		const opener = this.opener();
		const lastReply = this.entries.reduce((found, { role }, index) => (role === "assistant" ? index : found), 0);
		// The news just before a request that has had no reply is unheard too.
		const keptFrom = lastReply > opener ? lastReply : this.entries[opener - 1]?.isNews === true ? opener - 1 : opener;
		return this.entries.filter((_, index) => index < keptFrom && index !== opener);
	}

	/** The oldest results go first, since they can be read again. */
	private dropResults(older: readonly Entry[], excess: number): void {
		for (const entry of older) {
			if (excess <= 0 || entry.isNews === true) continue;
			excess -= sizeOf([entry]);
			this.dropData(entry);
			excess += sizeOf([entry]);
		}
	}

	/** Folds `excess` bytes of turns into the summary, or a little more. */
	private foldOldest(older: readonly Entry[], excess: number): void {
		const opener = this.opener();
		const leaving: Entry[] = [];
		for (const entry of older) {
			// What stays begins with a request, or with a reply of the latest request.
			const canStart = leaving.size() < opener ? entry.opens === true : entry.role === "assistant";
			if (excess <= 0 && (canStart || leaving.isEmpty())) break;
			excess -= sizeOf([entry]);
			leaving.push(entry);
		}
		if (!leaving.isEmpty()) this.replace(leaving, this.summaryWith(leaving));
	}

	/** `oldest` is a start of `olderTurns`. */
	private summaryWith(oldest: readonly Entry[]): Summary {
		const [opener, messages] = [this.opener(), oldest.map(toSaved)];
		const [earlier, own] = [
			messages.filter((_, index) => index < opener),
			messages.filter((_, index) => index >= opener),
		];
		return fold(this.folded, earlier, own);
	}

	private replace(turns: readonly Entry[], summary: Summary): void {
		const leaving = new Set(turns);
		for (const entry of turns) this.dropData(entry);
		this.droppedReplies ||= turns.some(({ role }) => role === "assistant");
		this.entries = this.entries.filter((entry) => !leaving.has(entry));
		this.setSummary(summary);
	}

	private cutReply(entry: Entry, excess: number): void {
		const kept = math.max(entry.text.size() - excess - CUT_REPLY.size(), MIN_REPLY_BYTES);
		if (kept + CUT_REPLY.size() >= entry.text.size()) return;
		entry.text = truncate(entry.text, kept) + CUT_REPLY;
		this.droppedReplies = true;
	}
}
