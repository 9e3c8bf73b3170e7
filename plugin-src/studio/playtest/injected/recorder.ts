import { STEP_PREFIX, VISIT_OVER } from "./protocol";

const MAX_FAULTS = 30;
const MAX_LINES = 40;
const MAX_WARNINGS = 10;
const LINE_BYTES = 240;
const MESSAGE_BYTES = 400;
const TRACE_BYTES = 600;
/** `GetLogHistory` keeps about this many lines. */
const FULL_HISTORY = 500;
const MAX_BACKLOG = 2000;

/** An error or an infinite-yield warning, as one DataModel saw it. */
export interface Fault {
	/** An uncaught error is both `thrown` and `logged`. Syntax errors and early errors are only `logged`. */
	readonly kind: "thrown" | "logged" | "infinite-yield";
	readonly text: string;
	readonly trace: string;
	/** The full name of the script that was running. */
	readonly scriptPath?: string;
	/** For that script and each ancestor, its index among the siblings with the same name. */
	readonly ranks?: number[];
	count: number;
}

export interface Line {
	readonly text: string;
	/** Unix time in milliseconds. */
	readonly time: number;
	count: number;
}

export interface Log {
	faults: Fault[];
	lines: Line[];
	/** The first distinct ones. `lines` may have moved on past them. */
	warnings: Line[];
	/** Whether some faults were dropped because there were too many distinct ones. */
	overflowed: boolean;
}

export interface Recorder {
	/**
	 * Takes in the log's history from this Unix time on, and then all that has happened since the recorder started. Older
	 * lines are an earlier run's. Returns whether the history reached back that far.
	 */
	readonly begin: (since: number) => boolean;
	readonly read: () => Log;
	readonly stop: () => void;
}

/** Truncates text and replaces invalid UTF-8, on which `JSONEncode` would throw. */
export function clip(text: string, maxBytes: number): string {
	let clipped = text.sub(1, maxBytes);
	let invalidAt = utf8.len(clipped)[1];
	while (invalidAt !== undefined) {
		clipped = `${clipped.sub(1, invalidAt - 1)}?${clipped.sub(invalidAt + 1)}`;
		invalidAt = utf8.len(clipped)[1];
	}
	return text.size() > maxBytes ? `${clipped}…` : clipped;
}

export function ranksOf(instance: Instance): number[] {
	const ranks: number[] = [];
	let current = instance;
	while (current.Parent !== undefined && current.Parent !== game) {
		const name = current.Name;
		const sameNamed = current.Parent.GetChildren().filter((sibling) => sibling.Name === name);
		ranks.push(sameNamed.indexOf(current));
		current = current.Parent;
	}
	return ranks;
}

/** A key under which repeats of a fault are merged: same position, and same message apart from numbers. */
export function faultKey(fault: Fault): string {
	const [position] = fault.text.match("^.-:%d+: ");
	const [wording] = fault.text.gsub("%d+", "#");
	return [fault.kind, tostring(position), wording, fault.trace, (fault.ranks ?? []).join(",")].join("\n");
}

function addLine(lines: Line[], text: string, time: number): void {
	const last = lines[lines.size() - 1] as Line | undefined;
	if (last !== undefined && last.text === text) last.count++;
	else lines.push({ text, time, count: 1 });
	if (lines.size() > MAX_LINES) lines.shift();
}

function addWarning(warnings: Line[], text: string, time: number): void {
	const earlier = warnings.find((warning) => warning.text === text);
	if (earlier !== undefined) earlier.count++;
	else if (warnings.size() < MAX_WARNINGS) warnings.push({ text, time, count: 1 });
}

function faultKind(text: string, messageType: Enum.MessageType): Fault["kind"] | undefined {
	if (messageType === Enum.MessageType.MessageError) return "logged";
	const isWarning = messageType === Enum.MessageType.MessageWarning;
	return isWarning && text.find("^Infinite yield possible")[0] !== undefined ? "infinite-yield" : undefined;
}

function labelOf(messageType: Enum.MessageType): string {
	if (messageType === Enum.MessageType.MessageError) return "Error: ";
	return messageType === Enum.MessageType.MessageWarning ? "Warning: " : "";
}

/** Records this DataModel's output and errors, up to fixed limits. Its log is empty until `begin` is called. */
export function startRecorder(): Recorder {
	const log: Log = { faults: [], lines: [], warnings: [], overflowed: false };
	const known = new Map<string, Fault>();
	// The latest logged fault. Its stack follows in later messages, one per frame.
	let pending: { kind: Fault["kind"]; text: string; frames: string[] } | undefined;

	function addFault(fault: Fault) {
		const key = faultKey(fault);
		const earlier = known.get(key);
		if (earlier !== undefined) earlier.count++;
		else if (log.faults.size() >= MAX_FAULTS) log.overflowed = true;
		else {
			known.set(key, fault);
			log.faults.push(fault);
		}
	}

	function flushPending() {
		if (pending === undefined) return;
		addFault({ kind: pending.kind, text: pending.text, trace: clip(pending.frames.join("\n"), TRACE_BYTES), count: 1 });
		pending = undefined;
	}

	function onMessage(text: string, messageType: Enum.MessageType, time: number) {
		if (messageType === Enum.MessageType.MessageInfo) {
			if (text === "Stack Begin") return;
			if (text === "Stack End") return flushPending();
			if (text.find("^Script '.*', Line %d+")[0] !== undefined) {
				pending?.frames.push(text);
				return;
			}
		}
		flushPending();
		if (text.sub(1, STEP_PREFIX.size()) === STEP_PREFIX && messageType === Enum.MessageType.MessageOutput) return;
		if (text.find(VISIT_OVER, 1, true)[0] !== undefined) return;
		addLine(log.lines, labelOf(messageType) + clip(text, LINE_BYTES), time);
		const kind = faultKind(text, messageType);
		if (kind !== undefined) pending = { kind, text: clip(text, MESSAGE_BYTES), frames: [] };
		else if (messageType === Enum.MessageType.MessageWarning) addWarning(log.warnings, clip(text, LINE_BYTES), time);
	}

	function onError(text: string, trace: string | undefined, source: Instance | undefined) {
		// Reading a core script throws.
		const [readable, origin] = pcall(() => ({ path: source!.GetFullName(), ranks: ranksOf(source!) }));
		addFault({
			kind: "thrown",
			text: clip(text, MESSAGE_BYTES),
			trace: clip(trace ?? "", TRACE_BYTES),
			scriptPath: readable ? clip(origin.path, MESSAGE_BYTES) : undefined,
			ranks: readable ? origin.ranks : undefined,
			count: 1,
		});
	}

	let backlog: (() => void)[] | undefined = [];
	function inTurn(record: () => void) {
		if (backlog === undefined) record();
		else if (backlog.size() < MAX_BACKLOG) backlog.push(record);
		else log.overflowed = true;
	}

	const logService = game.GetService("LogService");
	const connections = [
		logService.MessageOut.Connect((text, kind) => {
			const time = DateTime.now().UnixTimestampMillis;
			inTurn(() => onMessage(text, kind, time));
		}),
		game.GetService("ScriptContext").Error.Connect((text, trace, source) => inTurn(() => onError(text, trace, source))),
	];
	// Nothing yields between subscribing and reading the history, so no line is missed or seen twice.
	const [readable, entries] = pcall(() => logService.GetLogHistory());
	const history = readable ? entries : [];
	return {
		begin: (since) => {
			const recent = history.filter((entry) => entry.timestamp >= since);
			if (backlog !== undefined) {
				for (const entry of recent) onMessage(entry.message, entry.messageType, entry.timestamp * 1000);
				for (const record of backlog) record();
			}
			backlog = undefined;
			return recent.size() < FULL_HISTORY;
		},
		read: () => {
			flushPending();
			return log;
		},
		stop: () => connections.forEach((link) => link.Disconnect()),
	};
}
