import { createInterface } from "node:readline";
import { Writable } from "node:stream";

/** Asks a question, and gives the answer, or "" when there is none. What is typed does not show. */
export type Ask = (question: string) => Promise<string>;

/** Hides what is typed: readline turns off the terminal's echo and echoes to its own output, which is discarded. */
export function openTerminal(): { ask: Ask; close: () => void } {
	const nullOutput = new Writable({ write: (_chunk, _encoding, done) => done() });
	const reader = createInterface({ input: process.stdin, output: nullOutput, terminal: true, historySize: 0 });
	const lines = reader[Symbol.asyncIterator]();
	reader.on("SIGINT", () => {
		reader.close();
		console.log();
		process.exit(130);
	});
	return {
		async ask(question) {
			process.stdout.write(question);
			const line = await lines.next();
			console.log();
			return line.done === true ? "" : line.value;
		},
		close: () => reader.close(),
	};
}
