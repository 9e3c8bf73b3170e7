import type { SideLog } from "./copies";
import { START_MESSAGE } from "./driver";
import { nameProbe } from "./problems";
import { startRecorder, type Line, type Recorder } from "./recorder";
import type { Side } from "./report";

let editRecorder: Recorder | undefined;
let latestPlaytest: readonly string[] = [];

function write(line: Line, label: string): string {
	return `[${label}] ${nameProbe(line.text)}${line.count > 1 ? ` (x${line.count})` : ""}`;
}

/** Merges the server's and the client's output by time, dropping the client's copies of server lines. */
export function outputOf(logs: readonly SideLog[]): string[] {
	const linesOn = (side: Side) =>
		(logs.find((log) => log.side === side)?.lines ?? []).filter((line) => line.text !== START_MESSAGE);
	const server = linesOn("server");
	const client = linesOn("client").filter((line) => !server.some((other) => other.text === line.text));
	const output: string[] = [];
	while (!server.isEmpty() || !client.isEmpty()) {
		const isServerFirst = client.isEmpty() || (!server.isEmpty() && server[0].time <= client[0].time);
		output.push(isServerFirst ? write(server.shift()!, "server") : write(client.shift()!, "client"));
	}
	return output;
}

export function rememberPlaytestOutput(output: readonly string[]): void {
	latestPlaytest = output;
}

export function latestPlaytestOutput(): readonly string[] {
	return latestPlaytest;
}

/** Records the edit DataModel's Output as it is printed, since its log history can go stale. Returns its cleanup. */
export function followEditOutput(): () => void {
	const recorder = startRecorder();
	recorder.begin(0);
	editRecorder = recorder;
	return () => {
		recorder.stop();
		editRecorder = undefined;
	};
}

/** The last lines of the edit DataModel's Output, then those of the latest playtest. */
export function recentOutput(): string[] {
	const recorder = editRecorder ?? startRecorder();
	recorder.begin(0);
	if (recorder !== editRecorder) recorder.stop();
	return [...recorder.read().lines.map((line) => write(line, "edit")), ...latestPlaytest];
}
