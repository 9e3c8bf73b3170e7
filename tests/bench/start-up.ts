import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { Figure } from "./figure.ts";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const BARE_SERVER = `import { createServer } from "node:http";
createServer((_, response) => response.end()).listen(0, "127.0.0.1", () => console.log("listening on"));`;
const ROUNDS = 9;
const REST_MILLISECONDS = 1000;

interface Sample {
	milliseconds: number;
	megabytes: number;
}

/**
 * The relay's start-up time and its memory a second later, relative to a bare HTTP server's. The start includes reading
 * a key and installing the plugin.
 */
export async function startUpCost(): Promise<Figure[]> {
	const folder = mkdtempSync(join(tmpdir(), "studwright-"));
	const bare: Sample[] = [];
	const relay: Sample[] = [];
	try {
		writeFileSync(join(folder, "bare.mjs"), BARE_SERVER);
		writeFileSync(join(folder, ".env"), "GEMINI_API_KEY=never-sent\nSTUDWRIGHT_BASE_URL=http://127.0.0.1:1/v1\n");
		for (let round = 0; round < ROUNDS; round++) {
			bare.push(await measure(folder, ["bare.mjs"]));
			relay.push(await measure(folder, [CLI, "--port", "0", "--plugins-dir", "plugins"]));
		}
	} finally {
		rmSync(folder, { recursive: true, force: true });
	}
	const figure = (what: string, field: keyof Sample, unit: string, atMost: number): Figure => {
		const [ours = NaN, theirs = NaN] = [relay, bare].map((samples) => median(samples.map((sample) => sample[field])));
		const detail = `${ours.toFixed(0)} ${unit} over ${theirs.toFixed(0)} ${unit}, medians of ${ROUNDS}`;
		return { what: `${what}, over a bare node:http server's`, value: ours / theirs, atMost, detail };
	};
	return [figure("Start to listening", "milliseconds", "ms", 3), figure("Memory at rest", "megabytes", "MB", 1.6)];
}

async function measure(cwd: string, args: string[]): Promise<Sample> {
	const env = { SystemRoot: process.env.SystemRoot, STUDWRIGHT_HOME: join(cwd, "home"), STUDWRIGHT_DISCOVER: "0" };
	const startedAt = performance.now();
	const child = spawn(process.execPath, args, { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
	const closed = once(child, "close");
	try {
		const milliseconds = await new Promise<number>((resolve, reject) => {
			child.stdout.on(
				"data",
				(text) => String(text).includes("listening on") && resolve(performance.now() - startedAt),
			);
			void closed.then(() => reject(new Error(`${args[0]} ended before it listened.`)));
		});
		await sleep(REST_MILLISECONDS);
		return { milliseconds, megabytes: residentBytes(child.pid!) / 1e6 };
	} finally {
		child.kill();
		await closed;
	}
}

export function residentBytes(pid: number): number {
	const ask = (program: string, ...args: string[]) => Number(execFileSync(program, args, { encoding: "utf8" }));
	if (process.platform === "win32") return ask("powershell", "-NoProfile", `(Get-Process -Id ${pid}).WorkingSet64`);
	return ask("ps", "-o", "rss=", "-p", String(pid)) * 1024;
}

export function median(values: number[]): number {
	return values.toSorted((first, second) => first - second)[Math.floor(values.length / 2)] ?? NaN;
}
