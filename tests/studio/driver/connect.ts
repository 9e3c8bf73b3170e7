import { LuneProcess } from "./lune-process";

/** The line to one Studio. `call` runs one of the commands in `tests/studio/control/`. */
export interface Connection {
	call: <Result = void>(command: string, args?: object) => Promise<Result>;
	close: () => Promise<void>;
}

/** A Studio that takes longer to close is stuck in a script, and its process is ended instead. */
const CLOSE_MILLISECONDS = 2000;

/** Processes whose Studio has closed. The next Studio starts much faster in one of them than in a new one. */
const spare: LuneProcess[] = [];

async function takeProcess(): Promise<LuneProcess> {
	const lune = spare.pop();
	if (lune === undefined) return LuneProcess.start();
	lune.keepNodeAlive(true);
	return lune.isIdle ? lune : takeProcess();
}

async function giveBack(lune: LuneProcess): Promise<void> {
	if (!lune.isIdle) return lune.kill();
	const timer = setTimeout(() => void lune.kill(), CLOSE_MILLISECONDS);
	const hasClosed = await lune.send("close").then(
		() => true,
		() => false,
	);
	clearTimeout(timer);
	if (!hasClosed) return;
	lune.keepNodeAlive(false);
	spare.push(lune);
}

/** Connects to a new Studio, which has no place open yet. */
export async function connect(): Promise<Connection> {
	const lune = await takeProcess();
	let closing: Promise<void> | undefined;
	return {
		async call<Result>(command: string, args: object = {}) {
			if (closing) throw new Error("The simulated Studio has closed.");
			try {
				return (await lune.send(JSON.stringify({ command, arguments: args }))) as Result;
			} catch (error) {
				// Made again here, so that its stack leads to the caller.
				throw new Error((error as Error).message);
			}
		},
		close: () => (closing ??= giveBack(lune)),
	};
}

/** Ends the spare processes now. Otherwise they end a moment after this one. */
export async function endSpareProcesses(): Promise<void> {
	await Promise.all(spare.splice(0).map((lune) => lune.kill()));
}
