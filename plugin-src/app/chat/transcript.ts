import type { ReadAction } from "../../actions/declarations";
import { counted } from "../../std/wording";
import { chatItems } from "../../store/stores";
import type { ChatItem, ResultItem } from "../../store/view";

type WithoutId<Item> = Item extends ChatItem ? Omit<Item, "id"> : never;

let lastId = 0;
/** Prose goes on in the last item only within one reply. */
let growingId: number | undefined;
let reads: ReadAction[] = [];

function lastItem(): ChatItem | undefined {
	return chatItems()[chatItems().size() - 1];
}

function replace(item: ChatItem): void {
	chatItems((items) => items.map((other) => (other.id === item.id ? item : other)));
}

/** Gives the item's id. */
export function addItem(item: WithoutId<ChatItem>): number {
	const id = ++lastId;
	chatItems((items) => [...items, { ...item, id }]);
	return id;
}

export function addNotice(tone: "info" | "warning" | "error", text: string): void {
	addItem({ kind: "notice", tone, text });
}

/** Replaces the whole transcript, for another chat. */
export function showItems(items: readonly ChatItem[]): void {
	lastId = items.reduce((most, item) => math.max(most, item.id), lastId);
	growingId = undefined;
	chatItems(items);
}

/** The last result, unless the developer has sent something since. */
export function latestResult(): ResultItem | undefined {
	const ends = chatItems().filter((item) => item.kind === "user" || item.kind === "result");
	const last = ends[ends.size() - 1];
	return last?.kind === "result" ? last : undefined;
}

export function beginReply(): void {
	growingId = undefined;
}

export function addProse(text: string): void {
	const last = lastItem();
	if (last?.kind === "prose" && last.id === growingId) return replace({ ...last, text: last.text + text });
	if (text.find("%S")[0] === undefined) return;
	addItem({ kind: "prose", text: text.gsub("^%s+", "")[0] });
	growingId = lastId;
}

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

/** Reads in a row fold into one line. */
export function addRead(action: ReadAction, failure?: string): void {
	const { path, text, name, className, query } = action as Partial<Record<string, string>>;
	const subject = query ?? text ?? name ?? className ?? path ?? "the place";
	const detail = `${action.type.gsub("_", " ")[0]}: ${subject}${failure === undefined ? "" : ` (${failure})`}`;
	const last = lastItem();
	reads = last?.kind === "reads" ? [...reads, action] : [action];
	if (last?.kind === "reads") replace({ ...last, summary: summarise(reads), details: [...last.details, detail] });
	else addItem({ kind: "reads", summary: summarise(reads), details: [detail] });
}

export function removeResult(requestId: string): void {
	chatItems((items) => items.filter((item) => item.kind !== "result" || item.requestId !== requestId));
}

export function setResultChanges(requestId: string, changes: ResultItem["changes"]): void {
	const result = chatItems().find((item): item is ResultItem => item.kind === "result" && item.requestId === requestId);
	if (result !== undefined && result.changes !== changes) replace({ ...result, changes });
}
