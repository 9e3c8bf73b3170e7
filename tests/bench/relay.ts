import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { PROTOCOL_VERSION } from "../../plugin-src/protocol/limits.ts";
import { ROUTES, type PollReply } from "../../plugin-src/protocol/wire.ts";
import { createApp } from "../../relay/app.ts";
import { CUSTOM } from "../../relay/providers/table.ts";
import { ReplyScanner } from "../../relay/reply/scanner.ts";
import { SCRIPTED_MODEL, startProvider } from "../support/provider.ts";
import { fixture, step } from "../support/replies.ts";
import { type Figure, LINEAR } from "./figure.ts";

const TURNS = 2000;
/** By then the code is compiled and the list of remembered turn ids is full. */
const WARM_TURNS = 600;

function heapMegabytes(): number {
	setFlagsFromString("--expose-gc");
	const collect = runInNewContext("gc") as () => void;
	collect();
	collect();
	const { heapUsed, external } = process.memoryUsage();
	return (heapUsed + external) / 1e6;
}

/** Finalizers, which `fetch` relies on, run only after a collection and a pause. */
async function settledHeap(): Promise<number> {
	heapMegabytes();
	await sleep(100);
	return heapMegabytes();
}

/** How much the heap grows while one window asks for the shop again and again. The mock shares the process. */
export async function relayMemory(): Promise<Figure[]> {
	const provider = await startProvider();
	const upstream = {
		...{ provider: CUSTOM, name: "The mock", baseUrl: provider.url, keyName: "", model: SCRIPTED_MODEL },
		...{ promptTokens: CUSTOM.promptTokens, promptTokensAreSet: false, stallSeconds: 60, network: {}, userFile: "" },
	};
	const app = createApp({ secret: "secret", keys: [], choice: { kind: "ready", upstream }, log: console.error });
	const post = async (route: string, body: object) =>
		app.request(route, {
			method: "POST",
			headers: { host: "127.0.0.1", authorization: "Bearer secret" },
			body: JSON.stringify({ protocol: PROTOCOL_VERSION, window: "bench", ...body }),
		});
	const text = fixture("replies/shop.md");
	let cursor: { epoch?: string; after: number } = { after: 0 };
	let warm = NaN;
	try {
		for (let turn = 1; turn <= TURNS; turn++) {
			provider.reset();
			provider.queue({ text, chunkSize: 400 });
			await post(ROUTES.startTurn, { turn: `turn ${turn}`, messages: [{ role: "user", content: text }] });
			for (let ended = false; !ended;) {
				const { epoch, events } = (await (await post(ROUTES.poll, cursor)).json()) as PollReply;
				const last = events.at(-1);
				cursor = { epoch, after: last?.number ?? cursor.after };
				ended = last?.event.kind === "end";
				if (last?.event.kind === "end" && last.event.outcome !== "complete") throw new Error(last.event.message);
			}
			if (turn === WARM_TURNS) warm = await settledHeap();
		}
		const last = await settledHeap();
		const detail = `${warm.toFixed(1)} MB, then ${last.toFixed(1)} MB; each turn carries ${(text.length / 500).toFixed(0)} KB`;
		const what = `Growth of the relay's heap from turn ${WARM_TURNS} to turn ${TURNS}`;
		return [{ what, value: last - warm, unit: " MB", atMost: 2, detail }];
	} finally {
		app.closeWindows();
		await provider.close();
	}
}

const codeOf = (length: number) => 'print("a line of a long script")\n'.repeat(length / 33);
const script = (length: number) => ({
	type: "create_script",
	name: "Long",
	parent: "Workspace",
	source: codeOf(length),
});

const SHAPES: Record<string, (length: number) => string> = {
	prose: (length) => "A `word` of <b>prose</b> {here}.\n".repeat(length / 33),
	"a fenced script": (length) => step(1, script(length)),
	"a script inside JSON": (length) => JSON.stringify({ id: 1, action: script(length * 0.9) }),
};

/**
 * Scans `together` copies of the text at once. A single short text would finish before the garbage collector ran, and
 * so look cheaper per character than a long one.
 */
function measureScan(text: string, together: number): { milliseconds: number; megabytes: number } {
	const feed = (count: number) => {
		const scanners = Array.from({ length: count }, () => new ReplyScanner(() => {}));
		for (let at = 0; at < text.length; at += 24) for (const scanner of scanners) scanner.push(text.slice(at, at + 24));
		return scanners;
	};
	const times = Array.from({ length: 5 }, () => {
		const began = process.cpuUsage();
		for (const scanner of feed(together)) scanner.end({ normally: true });
		const { user, system } = process.cpuUsage(began);
		return (user + system) / 1000 / together;
	});
	const before = heapMegabytes();
	const scanners = feed(5 * together);
	const megabytes = (heapMegabytes() - before) / scanners.length;
	for (const scanner of scanners) {
		const { cut } = scanner.end({ normally: true });
		if (cut !== undefined) throw new Error(cut);
	}
	return { milliseconds: Math.min(...times), megabytes };
}

export function scannerGrowth(): Promise<Figure[]> {
	const figures = Object.entries(SHAPES).flatMap(([shape, make]) => {
		const [small, large] = [measureScan(make(99_000), 10), measureScan(make(990_000), 1)];
		return (["milliseconds", "megabytes"] as const).map((unit) => ({
			what: `Scanning ${shape}, 1 MB over 100 KB, in ${unit === "milliseconds" ? "processor time" : "memory held"}`,
			value: large[unit] / small[unit],
			atMost: LINEAR,
			detail: `${large[unit].toFixed(1)} over ${small[unit].toFixed(1)} ${unit}`,
		}));
	});
	return Promise.resolve(figures);
}
