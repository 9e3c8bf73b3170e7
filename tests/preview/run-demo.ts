import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const DEMO = fileURLToPath(new URL("demo.ts", import.meta.url));
const TSX = new URL("../../node_modules/tsx/dist/loader.mjs", import.meta.url).href;

/** Starts the demo for a test, in an empty folder and with none of the user's settings. */
export function runDemo(args: string[], settings: Record<string, string> = {}) {
	const folder = mkdtempSync(join(tmpdir(), "studwright-demo-"));
	const inherited = Object.entries(process.env).filter(([name]) => !/^STUDWRIGHT_|_KEY$/.test(name));
	const env = { ...Object.fromEntries(inherited), STUDWRIGHT_HOME: folder, STUDWRIGHT_DISCOVER: "0", ...settings };
	const child = spawn(process.execPath, ["--import", TSX, DEMO, "--no-open", ...args], { cwd: folder, env });
	const exited = new Promise<number | null>((resolve) => child.once("close", resolve));
	void exited.then(() => rmSync(folder, { recursive: true, force: true }));
	let output = "";
	const address = new Promise<string>((resolve, reject) => {
		for (const stream of [child.stdout, child.stderr]) {
			stream.setEncoding("utf8").on("data", (text: string) => {
				output += text;
				const found = /The demo is at (\S+) /.exec(output)?.[1];
				if (found) resolve(found);
			});
		}
		void exited.then((code) => reject(new Error(`The demo exited with code ${code}: ${output}`)));
	});
	return { pid: child.pid, address, stop: () => (child.kill(), exited) };
}
