import type { PastChange } from "../../actions/past-work";
import type { Cleanup } from "../../std/signal";
import { toValidUtf8 } from "../../std/text";
import { shortened } from "../../std/wording";
import type { ChangeSet } from "../../studio/history/change-set";
import type { HistoryEvent, PlaceHistory } from "../../studio/history/place-history";
import { newGuid } from "../../studio/host/json";
import type { Storage } from "../../studio/host/storage";
import { readWindowNote } from "../../studio/host/window-note";
import { placeIdentity } from "../../studio/place/place-identity";
import { toReviewView } from "../review/review-entries";
import { statusOf } from "../review/status";
import { MAX_CALLS, readJournal, writeJournal, type JournalEntry, type SavedCall } from "./journal-format";
import { toPastChanges, toPastState } from "./past-changes";

const SAVE_SECONDS = 30;
/** Of one call's changes. Past half of it, only addresses are kept. */
const CALL_BYTES = 4000;
const LINE_BYTES = 140;

export interface JournalDeps {
	readonly history: PlaceHistory;
	readonly storage: Storage;
	readonly maskText: (text: string) => string;
}

/** What the open place is known by. Unpublished places share names, so one is known only while its window is open. */
function homes(): string[] {
	const { isPublished, key } = placeIdentity();
	const windowId = readWindowNote()?.id;
	return [...(isPublished ? [key] : []), ...(windowId === undefined ? [] : [`window ${windowId}`])];
}

export function describeAsker({ origin, title }: ChangeSet): string {
	if (origin.kind === "mcp") return `the MCP client ${origin.client.name} called ${title}`;
	return `the developer ${origin.kind === "command" ? "ran" : "asked"} "${title}"`;
}

/**
 * Saves what a reload would lose and no chat holds: when each change set was made, whether it has been undone since, and
 * what MCP clients changed. All windows share one setting, so each save merges with what is there.
 */
export class Journal {
	/** Each window numbers MCP clients' changes from 1, so here they get a prefix. */
	private readonly prefix = `${newGuid().sub(1, 8)} `;
	private readonly times = new WeakMap<ChangeSet, number>();
	private readonly unsaved = new Set<ChangeSet>();
	private lastTime = 0;
	private timer?: thread;

	public constructor(private readonly deps: JournalDeps) {}

	/** The cleanup saves at once. */
	public follow(): Cleanup {
		const unsubscribe = this.deps.history.subscribe((event) => this.note(event));
		return () => {
			unsubscribe();
			if (this.timer !== undefined) task.cancel(this.timer);
			this.save();
		};
	}

	/** A change set of this window's history, as it stands now. Nothing if it changed nothing. */
	public entryOf(changes: ChangeSet): JournalEntry | undefined {
		const [at, status] = [this.times.get(changes), statusOf(this.deps.history, changes)];
		if (at === undefined || status.changes === "none") return undefined;
		return {
			id: changes.origin.kind === "mcp" ? this.prefix + changes.id : changes.id,
			at,
			state: toPastState(status),
		};
	}

	/** Without the calls that changed other places. */
	public saved(): JournalEntry[] {
		const here = homes();
		return readJournal(this.deps.storage).filter(({ call }) => call === undefined || here.includes(call.home));
	}

	public clear(): void {
		this.unsaved.clear();
		writeJournal(this.deps.storage, []);
	}

	private note(event: HistoryEvent): void {
		if (event.kind === "edited" || event.kind === "forgotten") return;
		if (event.kind === "changed") {
			// Each time is later than the last, so that the order survives a clock that stands still or is put back.
			this.lastTime = math.max(DateTime.now().UnixTimestampMillis / 1000, this.lastTime + 0.001);
			this.times.set(event.changes, this.lastTime);
			this.unsaved.add(event.changes);
		} else for (const { edit } of event.flips) if (edit.owner !== undefined) this.unsaved.add(edit.owner);
		this.timer ??= task.delay(SAVE_SECONDS, () => {
			this.timer = undefined;
			this.save();
		});
	}

	private save(): void {
		const { history, storage } = this.deps;
		const due = history.list().filter((changes) => this.unsaved.has(changes));
		if (due.isEmpty()) return this.unsaved.clear();
		const entries = new Map(readJournal(storage).map((entry) => [entry.id, entry] as const));
		let [calls, hasNews] = [0, false];
		for (let changes = due.pop(); changes !== undefined; changes = due.pop()) {
			const isCall = changes.origin.kind === "mcp";
			const entry = isCall && ++calls > MAX_CALLS ? undefined : this.entryOf(changes);
			if (entry === undefined) continue;
			entries.set(entry.id, { ...entry, call: isCall ? this.toSavedCall(changes) : undefined });
			hasNews = true;
		}
		const merged = [...entries].map(([, entry]) => entry);
		if (!hasNews || writeJournal(storage, merged)) this.unsaved.clear();
	}

	private toSavedCall(changes: ChangeSet): SavedCall {
		const { history, maskText } = this.deps;
		let room = CALL_BYTES;
		const keep = (text: string) => {
			const kept = toValidUtf8(shortened(maskText(text), LINE_BYTES));
			room -= kept.size();
			return kept;
		};
		const kept: PastChange[] = [];
		for (const change of toPastChanges(toReviewView(history, changes, 0))) {
			if (room <= 0) break;
			const details = change.details.mapFiltered((line) => (room > CALL_BYTES / 2 ? keep(line) : undefined));
			kept.push({ ...change, address: keep(change.address), details });
		}
		return { home: homes()[0] ?? "", asked: keep(describeAsker(changes)), changes: kept };
	}
}
