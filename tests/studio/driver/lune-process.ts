import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { findLune } from "../../../scripts/lune.mjs";
import { apiFile } from "./api-file";

interface Pending {
	resolve: (result: unknown) => void;
	reject: (error: Error) => void;
}

const main = fileURLToPath(new URL("../main.luau", import.meta.url));
/** On Linux, this makes the simulator about a twentieth faster. Other systems ignore it. */
const HUGE_PAGES = "glibc.malloc.hugetlb=1";

/** The simulator's process, which answers each line that it is sent. */
export class LuneProcess {
	private readonly pending = new Map<number, Pending>();
	private readonly exited: Promise<void>;
	private lastId = 0;
	private ending?: string;

	static async start(): Promise<LuneProcess> {
		// Model-written code runs in there, so it inherits no keys. Windows needs SystemRoot for its sockets.
		const env = { SystemRoot: process.env.SystemRoot, TZ: process.env.TZ, GLIBC_TUNABLES: HUGE_PAGES };
		return new LuneProcess(spawn(await findLune(), ["run", main, await apiFile(), dirname(main)], { env }));
	}

	private constructor(private readonly child: ChildProcessWithoutNullStreams) {
		let diagnostics = "";
		child.stderr.setEncoding("utf8").on("data", (text: string) => (diagnostics += text));
		child.on("error", (error) => (diagnostics += error.message));
		child.stdin.on("error", (error) => (diagnostics += error.message));
		createInterface({ input: child.stdout }).on("line", (line) => {
			const reply = JSON.parse(line) as { id: number; result?: unknown; error?: string };
			if (reply.error === undefined) this.pending.get(reply.id)?.resolve(reply.result);
			else this.pending.get(reply.id)?.reject(new Error(reply.error));
			this.pending.delete(reply.id);
		});
		this.exited = new Promise((resolve) => {
			child.on("close", () => {
				this.ending = `The simulated Studio has closed. ${diagnostics}`.trim();
				for (const { reject } of this.pending.values()) reject(new Error(this.ending));
				resolve();
			});
		});
	}

	/** Whether it is running, and has answered every line. */
	get isIdle(): boolean {
		return this.ending === undefined && !this.child.killed && this.pending.size === 0;
	}

	send(line: string): Promise<unknown> {
		if (this.ending !== undefined) return Promise.reject(new Error(this.ending));
		return new Promise((resolve, reject) => {
			this.pending.set(++this.lastId, { resolve, reject });
			this.child.stdin.write(`${this.lastId} ${line}\n`);
		});
	}

	/** With `false`, Node may exit while the process runs. That ends its input, and so the process. */
	keepNodeAlive(keeps: boolean): void {
		const pipes = [this.child.stdin, this.child.stdout, this.child.stderr] as Socket[];
		for (const handle of [this.child, ...pipes]) handle[keeps ? "ref" : "unref"]();
	}

	kill(): Promise<void> {
		this.keepNodeAlive(true);
		this.child.kill();
		return this.exited;
	}
}
