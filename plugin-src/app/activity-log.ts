import { briefCause } from "../std/wording";
import type { Publish } from "../store/stores";
import type { LogCategory, LogEntry } from "../store/view";
import { exportText } from "../studio/host/log-export";

const MAX_ENTRIES = 200;

export type Log = (category: LogCategory, text: string) => void;

/** "12 ms" since a reading of `os.clock`. */
export function since(startedAt: number): string {
	return `${math.round((os.clock() - startedAt) * 1000)} ms`;
}

function toLine({ time, category, text }: LogEntry): string {
	return `${time} ${category} ${text}`;
}

/** The latest things that this window did, for a bug report. */
export class ActivityLog {
	private entries: readonly LogEntry[] = [];
	private lastId = 0;

	public constructor(private readonly publish: Publish) {}

	/** Only the first line is kept, so that no script's text gets into the log. */
	public readonly log: Log = (category, text) => {
		const entry = { id: ++this.lastId, time: os.date("%H:%M:%S"), category, text: briefCause(text) };
		// "Log cleared." holds only while the log is empty.
		if (this.entries.isEmpty()) this.publish("logNote", undefined);
		this.setEntries([...this.entries.filter((other) => other.id > entry.id - MAX_ENTRIES), entry]);
	};

	public clear(): void {
		this.setEntries([]);
		this.publish("logNote", "Log cleared.");
	}

	public copyToOutput(): void {
		const count = this.entries.size();
		for (const entry of this.entries) print(toLine(entry));
		this.publish("logNote", `Printed ${count} ${count === 1 ? "entry" : "entries"} to Output.`);
	}

	public export(): void {
		task.spawn(() => {
			const exported = exportText(this.entries.map(toLine).join("\n"));
			const note = exported.ok ? `Saved to ${exported.value}. It is saved with your place.` : exported.error;
			this.publish("logNote", note);
		});
	}

	private setEntries(entries: readonly LogEntry[]): void {
		this.entries = entries;
		this.publish("logEntries", entries);
	}
}
