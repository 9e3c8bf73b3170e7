import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { findLune } from "../../../scripts/lune.mjs";
import { apiFile } from "./api-file";

/** The simulator's process. `call` runs one of the commands in `tests/studio/control/`. */
export interface LuneProcess {
	call: <Result = void>(command: string, args?: object) => Promise<Result>;
	close: () => Promise<void>;
}

interface Pending {
	resolve: (result: unknown) => void;
	reject: (message: string) => void;
}

const main = fileURLToPath(new URL("../main.luau", import.meta.url));

let lune: Promise<string> | undefined;

export async function startLune(): Promise<LuneProcess> {
	// Model-written code runs in there, so it inherits no keys. Windows needs SystemRoot for its sockets.
	const env = { SystemRoot: process.env.SystemRoot, TZ: process.env.TZ };
	const child = spawn(await (lune ??= findLune()), ["run", main, await apiFile()], { env });
	const pending = new Map<number, Pending>();
	let lastId = 0;
	let diagnostics = "";
	let ending: string | undefined;

	child.stderr.setEncoding("utf8").on("data", (text: string) => (diagnostics += text));
	child.on("error", (error) => (diagnostics += error.message));
	child.stdin.on("error", (error) => (diagnostics += error.message));
	createInterface({ input: child.stdout }).on("line", (line) => {
		const reply = JSON.parse(line) as { id: number; result?: unknown; error?: string };
		if (reply.error === undefined) pending.get(reply.id)?.resolve(reply.result);
		else pending.get(reply.id)?.reject(reply.error);
		pending.delete(reply.id);
	});
	const closed = new Promise<void>((resolve) => {
		child.on("close", () => {
			ending = `The simulated Studio has closed. ${diagnostics}`.trim();
			for (const { reject } of pending.values()) reject(ending);
			resolve();
		});
	});

	async function call<Result>(command: string, args: object = {}): Promise<Result> {
		if (ending !== undefined) throw new Error(ending);
		const id = ++lastId;
		const line = JSON.stringify({ command, arguments: args });
		try {
			return (await new Promise<unknown>((resolve, reject) => {
				pending.set(id, { resolve, reject });
				child.stdin.write(`${id} ${line}\n`);
			})) as Result;
		} catch (message) {
			// Made here, so that its stack leads to the caller.
			throw new Error(String(message));
		}
	}

	return {
		call,
		close: () => {
			child.kill();
			return closed;
		},
	};
}
