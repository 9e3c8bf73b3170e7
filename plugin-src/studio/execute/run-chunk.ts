import { STOPPED } from "../../std/pacer";
import { truncate } from "../../std/text";
import { counted } from "../../std/wording";
import { CodeRecorder } from "../history/code-recorder";
import { Transaction } from "../history/transaction";
import { describeValues } from "./describe-value";
import type { CallContext } from "./engine-calls";
import { createGlobals } from "./globals";
import { Lifetime } from "./lifetime";
import { ModuleLoader } from "./module-loader";
import { OffLimits } from "./off-limits";
import { Output } from "./output";
import { createStandIns } from "./stand-ins";
import { callWith, pack, variadic } from "./varargs";

const RUN_SECONDS = 30;
/** How long the tasks that the code started may go on after its last line. */
const TASK_SECONDS = 5;
const RETURNED_BYTES = 50_000;

export interface ChunkRun {
	/** The output as one string, including a last line for what was returned. */
	readonly printed: string;
	readonly lines: readonly string[];
	/** The returned values, as text. */
	readonly returned?: string;
	readonly error?: string;
}

export interface ChunkOptions {
	/** Gets each change as it happens. */
	readonly transaction?: Transaction;
	/** What the developer was told cannot be taken back. Any other such call is refused. */
	readonly limits?: readonly string[];
	/** What `Selection:Get()` gives, in place of whatever has been clicked since. */
	readonly selection?: readonly Instance[];
}

/** What a run's main function may use. Only code that `loader` compiled is watched. */
export interface Runtime {
	readonly loader: ModuleLoader;
	readonly lifetime: Lifetime;
}

function describeReturned(texts: readonly string[]): string | undefined {
	const text = texts.join(", ");
	if (texts.isEmpty() || text === "nil") return undefined;
	return text.size() > RETURNED_BYTES
		? `${truncate(text, RETURNED_BYTES)} (cut here; ${text.size()} bytes in all)`
		: text;
}

/** Runs `main` in a thread of its own until it ends, time runs out or the developer stops it. Yields. */
export function runChunk(
	main: (runtime: Runtime) => unknown,
	isStopped: () => boolean,
	options: ChunkOptions = {},
): ChunkRun {
	const output = new Output();
	const recorder = new CodeRecorder(options.transaction ?? new Transaction());
	const lifetime: Lifetime = new Lifetime((thrown) => output.add(`Warning: ${loader.describe(thrown)}`));
	const offLimits = new OffLimits((text) => recorder.note(text));
	const context: CallContext = {
		recorder,
		lifetime,
		offLimits,
		limits: options.limits,
		selection: options.selection,
		tweens: new Map(),
	};
	const standIns = createStandIns(context);
	const loader: ModuleLoader = new ModuleLoader(standIns.wrap, offLimits, (chunk) =>
		createGlobals(chunk, context, standIns, output),
	);

	let ending: Pick<ChunkRun, "error" | "returned"> | undefined;
	// Deferred, because Studio's script timeout also kills the thread that resumed the chunk, which would be this one.
	const thread = task.defer(() => {
		const [succeeded, value] = pcall(() => describeValues(callWith(main, pack({ loader, lifetime }))));
		ending = succeeded ? { returned: describeReturned(value) } : { error: loader.describe(value) };
	});
	const deadline = os.clock() + RUN_SECONDS;
	const isRunning = () => coroutine.status(thread) !== "dead";
	const waitWhile = (isBusy: () => boolean, limit: number) => {
		while (isBusy() && os.clock() < limit && !isStopped()) {
			recorder.newObjects.watch();
			task.wait();
		}
	};
	waitWhile(isRunning, deadline);
	const hasTasks = () => ending !== undefined && ending.error === undefined && lifetime.unfinishedTasks() > 0;
	waitWhile(hasTasks, math.min(deadline, os.clock() + TASK_SECONDS));
	if (hasTasks() && isStopped()) ending = undefined;
	const leftOver = hasTasks() ? lifetime.unfinishedTasks() : 0;

	if (ending === undefined) {
		// Studio's script timeout can end a thread without `pcall` returning.
		const cause = isRunning()
			? `It did not finish in ${RUN_SECONDS} seconds.`
			: "Studio ended it for running too long.";
		ending = { error: isStopped() ? STOPPED : cause };
	}
	pcall(() => task.cancel(thread));
	lifetime.close();
	recorder.finish();
	if (leftOver > 0) {
		output.add(`Warning: ${leftOver} unfinished task thread(s) were cancelled.`);
		recorder.note(`The code left ${counted(leftOver, "task")} unfinished, so some of its work may be missing.`);
	}
	const lines = output.read();
	if (ending.returned !== undefined) output.add(`Returned: ${ending.returned}`);
	return { ...ending, lines, printed: output.read().join("\n") };
}

/** Runs Luau that belongs to no script. Yields. */
export function runSource(code: string, isStopped: () => boolean, options: ChunkOptions): ChunkRun {
	const main = variadic((values) => callWith((values[0] as Runtime).loader.compileCode(code), pack()));
	return runChunk(main, isStopped, options);
}
