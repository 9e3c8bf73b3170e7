import type { ReadAction } from "../../actions/declarations";
import { unlessSame } from "../../std/unless-same";
import { counted } from "../../std/wording";
import type { Publish } from "../../store/stores";
import type { ChatItem, ResultItem } from "../../store/view";
import type { Notify } from "../notify";

type WithoutId<Item> = Item extends ChatItem ? Omit<Item, "id"> : never;

export type NewItem = WithoutId<ChatItem>;

function summarise(actions: readonly ReadAction[]): string {
	const count = (...names: ReadAction["type"][]) => actions.filter((action) => names.includes(action.type)).size();
	const parts: string[] = [];
	if (count("read_script") > 0) parts.push(`read ${counted(count("read_script"), "script")}`);
	if (count("inspect") > 0) parts.push(`inspected ${counted(count("inspect"), "object")}`);
	if (count("search_scripts", "find_objects", "list_tree") > 0) parts.push("searched the place");
	if (count("search_assets") > 0) parts.push("searched the Creator Store");
	if (count("check_scripts") > 0) parts.push("ran the checks");
	if (count("read_output") > 0) parts.push("read the Output");
	if (count("class_info") > 0) parts.push("looked up the API");
	return parts.join(", ").gsub("^%l", (letter) => letter.upper())[0];
}

/** What one chat shows: messages, prose, notices and cards. */
export class Transcript {
	private lastId: number;
	/** The item that the streaming reply's prose is added to. */
	private growingId?: number;
	/** The reads that the last item has folded into one line. */
	private reads: readonly ReadAction[] = [];

	public constructor(
		private items: readonly ChatItem[],
		private readonly publish: Publish,
		private readonly onChange: () => void,
	) {
		this.lastId = items.reduce((max, item) => math.max(max, item.id), 0);
		publish("chatItems", items);
	}

	public all(): readonly ChatItem[] {
		return this.items;
	}

	/** The last result, unless the developer has sent something since. */
	public latestResult(): ResultItem | undefined {
		const last = this.items.filter((item) => item.kind === "user" || item.kind === "result").pop();
		return last?.kind === "result" ? last : undefined;
	}

	public lastSentText(): string | undefined {
		return this.items.mapFiltered((item) => (item.kind === "user" ? item.text : undefined)).pop();
	}

	/** Gives the item's id. */
	public add(item: NewItem): number {
		const id = ++this.lastId;
		this.set([...this.items, { ...item, id }]);
		return id;
	}

	public readonly notify: Notify = (tone, text) => {
		this.add({ kind: "notice", tone, text });
	};

	public beginReply(): void {
		this.growingId = undefined;
	}

	public addProse(text: string): void {
		const last = this.last();
		if (last?.kind === "prose" && last.id === this.growingId) return this.replace({ ...last, text: last.text + text });
		if (text.find("%S")[0] !== undefined) this.growingId = this.add({ kind: "prose", text: text.gsub("^%s+", "")[0] });
	}

	/** Reads in a row fold into one line. */
	public addRead(action: ReadAction, failure?: string): void {
		const { path, text, name, className, query } = action as Partial<Record<string, string>>;
		const subject = query ?? text ?? name ?? className ?? path ?? "the place";
		const detail = `${action.type.gsub("_", " ")[0]}: ${subject}${failure === undefined ? "" : ` (${failure})`}`;
		const last = this.last();
		this.reads = last?.kind === "reads" ? [...this.reads, action] : [action];
		const summary = summarise(this.reads);
		if (last?.kind === "reads") this.replace({ ...last, summary, details: [...last.details, detail] });
		else this.add({ kind: "reads", summary, details: [detail] });
	}

	public removeResult(requestId: string): void {
		this.set(this.items.filter((item) => item.kind !== "result" || item.requestId !== requestId));
	}

	/** Replaces each item with what `update` gives, from the last to the first. */
	public refresh(update: (item: ChatItem) => ChatItem): void {
		const items = [...this.items];
		for (const index of $range(items.size() - 1, 0, -1)) items[index] = unlessSame(update(items[index]), items[index]);
		if (items.some((item, index) => item !== this.items[index])) this.set(items);
	}

	/** Ties the last message to the request that it has started. */
	public linkLastSent(requestId: string): void {
		const sent = this.items.filter((item) => item.kind === "user").pop();
		if (sent?.kind === "user") this.replace({ ...sent, requestId });
	}

	private last(): ChatItem | undefined {
		return this.items[this.items.size() - 1];
	}

	private replace(item: ChatItem): void {
		this.set(this.items.map((other) => (other.id === item.id ? item : other)));
	}

	private set(items: readonly ChatItem[]): void {
		this.items = items;
		this.publish("chatItems", items);
		this.onChange();
	}
}
