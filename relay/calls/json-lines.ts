import type { Duplex } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { parseJson } from "../json";

export function writeJsonLine(socket: Duplex, value: object): void {
	socket.write(`${JSON.stringify(value)}\n`);
}

/**
 * Calls `onValue` with each line's value, or with `undefined` for a line that is not JSON. A line longer than
 * `maxCharacters` closes the connection. `readline` has no such limit, and in newer versions of Node it also splits at
 * characters that JSON leaves unescaped.
 */
export function readJsonLines(socket: Duplex, onValue: (value: unknown) => void, maxCharacters = Infinity): void {
	let line = "";
	// An HTTP server's socket refuses `setEncoding`, even as a tunnel.
	const decoder = new StringDecoder();
	socket.on("data", (bytes: Buffer) => {
		const chunk = decoder.write(bytes);
		for (let start = 0; start < chunk.length && !socket.destroyed;) {
			const end = chunk.indexOf("\n", start);
			line += chunk.slice(start, end === -1 ? undefined : end);
			if (line.length > maxCharacters) return void socket.destroy();
			if (end === -1) return;
			const whole = line;
			[line, start] = ["", end + 1];
			onValue(parseJson(whole));
		}
	});
}
