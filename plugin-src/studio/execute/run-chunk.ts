import { STOPPED } from "../../std/pacer";
import { truncate } from "../../std/text";
import { compile } from "./compiler";

declare const getfenv: (target: Callback) => Record<string, unknown>;
declare const setfenv: (target: Callback, environment: object) => void;

const RUN_SECONDS = 30;
const OUTPUT_BYTES = 6000;

/**
 * Globals hidden from the chunk. This prevents accidents, but is no sandbox: any instance leads back to `game`. Safety
 * comes from the developer approving the code.
 */
const HIDDEN = new Set(["plugin", "script", "getfenv", "setfenv", "loadstring"]);

export interface ChunkRun {
	/** The output as one string, including a last line for the returned value. */
	readonly printed: string;
	readonly lines: readonly string[];
	readonly returned?: unknown;
	readonly error?: string;
}

// In Luau because roblox-ts packs arguments into an array, which loses a trailing nil.
const PRINTER = `local write = ...
return function(...)
	local parts = table.pack(...)
	for index = 1, parts.n do parts[index] = tostring(parts[index]) end
	write(table.concat(parts, " "))
end`;

function printer(write: (text: string) => void): Callback {
	const compiled = compile(PRINTER);
	assert(compiled.kind === "chunk");
	return compiled.chunk(write) as Callback;
}

/** A `tostring` that never throws. The chunk can define a `__tostring` that does. */
export function printable(value: unknown): string {
	const [printed, text] = pcall(() => tostring(value));
	return printed ? text : `a ${typeOf(value)}`;
}

function createOutput() {
	const lines: string[] = [];
	let bytes = 0;
	let dropped = 0;
	const add = (text: string) => {
		if (bytes >= OUTPUT_BYTES) {
			dropped++;
			return;
		}
		const line = truncate(text, OUTPUT_BYTES);
		bytes += line.size() + 1;
		lines.push(line);
	};
	const read = () => (dropped > 0 ? [...lines, `(${dropped} more lines were printed)`] : [...lines]);
	return { add, read };
}

/** A `task` library that records the threads it starts, so that they can be cancelled when the run ends. */
function trackedTask(threads: thread[]): object {
	const track =
		(start: Callback) =>
		(...args: unknown[]) => {
			const started = start(...args) as thread;
			threads.push(started);
			return started;
		};
	return setmetatable({ spawn: track(task.spawn), defer: track(task.defer), delay: track(task.delay) }, {
		__index: task,
	} as never);
}

/** Runs a chunk in a thread of its own until it ends, time runs out or the developer stops it. Yields. */
export function runChunk(chunk: Callback, isStopped: () => boolean): ChunkRun {
	const output = createOutput();
	const threads: thread[] = [];
	const globals = getfenv(chunk);
	const own = {
		print: printer(output.add),
		warn: printer((text) => output.add(`Warning: ${text}`)),
		task: trackedTask(threads),
		_G: {},
		shared: {},
	};
	setfenv(
		chunk,
		setmetatable(own, { __index: (_, name) => (HIDDEN.has(name as string) ? undefined : globals[name as string]) }),
	);

	let ending: Pick<ChunkRun, "error" | "returned"> | undefined;
	let returnedText: string | undefined;
	// Deferred, because Studio's script timeout also kills the thread that resumed the chunk, which would be this one.
	const main = task.defer(() => {
		const [succeeded, value] = pcall(chunk) as LuaTuple<[boolean, unknown]>;
		if (succeeded && value !== undefined) returnedText = printable(value);
		ending = succeeded ? { returned: value } : { error: printable(value) };
	});
	const deadline = os.clock() + RUN_SECONDS;
	const isRunning = (thread: thread) => coroutine.status(thread) !== "dead";
	while (isRunning(main) && os.clock() < deadline && !isStopped()) task.wait();

	if (ending === undefined) {
		// Studio's script timeout can end a thread without `pcall` returning.
		const cause = isRunning(main)
			? `It did not finish in ${RUN_SECONDS} seconds.`
			: "Studio ended it for running too long.";
		ending = { error: isStopped() ? STOPPED : cause };
	}
	const leftOver = threads.filter(isRunning).size();
	if (leftOver > 0) output.add(`Warning: ${leftOver} unfinished task thread(s) were cancelled.`);
	for (const thread of [main, ...threads]) pcall(() => task.cancel(thread));
	const lines = output.read();
	if (returnedText !== undefined) output.add(`Returned: ${returnedText}`);
	return { ...ending, lines, printed: output.read().join("\n") };
}
