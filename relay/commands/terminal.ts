import { once } from "node:events";
import { createInterface } from "node:readline";
import { Writable } from "node:stream";

/** A pasted key can bring a line break of its own, and the Enter that follows must not answer the next question. */
const STRAY_ENTER_MILLISECONDS = 1000;

/** Asks a question, and gives the answer. What is typed does not show. */
export type Ask = (question: string) => Promise<string>;

/** Hides what is typed: readline turns off the terminal's echo and echoes to its own output, which is discarded. */
export function openTerminal(): { ask: Ask; close: () => void } {
	const nullOutput = new Writable({ write: (_chunk, _encoding, done) => done() });
	const reader = createInterface({ input: process.stdin, output: nullOutput, terminal: true, historySize: 0 });
	// Ctrl+C and Ctrl+D both close the reader.
	const quit = () => {
		console.log();
		process.exit(130);
	};
	reader.on("close", quit);
	let answeredAt = -Infinity;
	return {
		async ask(question) {
			process.stdout.write(question);
			for (;;) {
				const [line] = (await once(reader, "line")) as [string];
				if (line === "" && performance.now() < answeredAt + STRAY_ENTER_MILLISECONDS) continue;
				answeredAt = performance.now();
				console.log();
				return line;
			}
		},
		close: () => reader.off("close", quit).close(),
	};
}
