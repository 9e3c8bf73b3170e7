import { t } from "@rbxts/t";
import type { PastChange, PastState } from "../../actions/past-work";
import type { Storage } from "../../studio/host/storage";
import { pack64, unpack64 } from "../saved-chats/format";

const KEY = "journal";
const MAX_ENTRIES = 400;
/** These hold diffs, and each write costs Studio its whole settings file. */
export const MAX_CALLS = 40;

/** An MCP client's call, which no saved chat holds. */
export interface SavedCall {
	/** Which place it changed: see `Journal`. */
	readonly home: string;
	readonly asked: string;
	readonly changes: readonly PastChange[];
}

/** When a change set was made, and what has become of it. A request's words and diffs are in its chat, and go with it. */
export interface JournalEntry {
	readonly id: string;
	readonly at: number;
	readonly state: PastState;
	readonly call?: SavedCall;
}

const isChange = t.interface({
	verb: t.string,
	address: t.string,
	details: t.array(t.string),
	note: t.optional(t.string),
});

const isJournal = t.array(
	t.interface({
		id: t.string,
		at: t.number,
		state: t.literal("applied", "partly undone", "undone"),
		call: t.optional(t.interface({ home: t.string, asked: t.string, changes: t.array(isChange) })),
	}),
);

/** Of every place. A damaged journal counts as empty. */
export function readJournal(storage: Storage): JournalEntry[] {
	const stored = storage.read(KEY);
	const entries = stored === undefined ? undefined : unpack64(stored);
	return isJournal(entries) ? entries : [];
}

/** Keeps the newest that fit. Gives whether they were saved. */
export function writeJournal(storage: Storage, entries: readonly JournalEntry[]): boolean {
	let calls = 0;
	const kept = [...entries]
		.sort((a, b) => (a.at === b.at ? a.id < b.id : a.at > b.at))
		.filter(({ call }) => call === undefined || ++calls <= MAX_CALLS)
		.filter((_, index) => index < MAX_ENTRIES);
	return storage.write(KEY, kept.isEmpty() ? undefined : pack64(kept));
}
