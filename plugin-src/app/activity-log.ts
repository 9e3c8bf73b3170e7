import { briefCause } from "../std/wording";
import { logEntries, logNote } from "../store/stores";
import type { LogCategory, LogEntry } from "../store/view";
import { exportText } from "../studio/host/log-export";

const MAX_ENTRIES = 200;

let lastId = 0;

/** Only the first line is kept, so that no script's text gets into the log. */
export function log(category: LogCategory, text: string): void {
	const entry = { id: ++lastId, time: os.date("%H:%M:%S"), category, text: briefCause(text) };
	logEntries((entries) => [...entries.filter((other) => other.id > entry.id - MAX_ENTRIES), entry]);
}

/** "12 ms" since a reading of `os.clock`. */
export function since(startedAt: number): string {
	return `${math.round((os.clock() - startedAt) * 1000)} ms`;
}

function toLine({ time, category, text }: LogEntry): string {
	return `${time} ${category} ${text}`;
}

export function clearLog(): void {
	logEntries([]);
	logNote("Log cleared.");
}

export function copyLogToOutput(): void {
	const entries = logEntries();
	for (const entry of entries) print(toLine(entry));
	logNote(`Printed ${entries.size()} ${entries.size() === 1 ? "entry" : "entries"} to Output.`);
}

export function exportLog(): void {
	task.spawn(() => {
		const exported = exportText(logEntries().map(toLine).join("\n"));
		logNote(exported.ok ? `Saved to ${exported.value}. It is saved with your place.` : exported.error);
	});
}
