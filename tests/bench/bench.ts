import { cpus } from "node:os";
import { checkSpeed } from "./checks.ts";
import type { Benchmark } from "./figure.ts";
import { historyMemory } from "./history-memory.ts";
import { historySpeed } from "./history.ts";
import { idleRequests } from "./idle.ts";
import { largePlace } from "./large-place.ts";
import { longChat } from "./long-chat.ts";
import { mcpCost } from "./mcp.ts";
import { relayMemory, scannerGrowth } from "./relay.ts";
import { shopOverhead } from "./shop.ts";
import { startUpCost } from "./start-up.ts";
import { stepDelay } from "./step.ts";

const BENCHMARKS: Record<string, Benchmark> = {
	shop: shopOverhead,
	step: stepDelay,
	place: largePlace,
	checks: checkSpeed,
	history: historySpeed,
	"history-memory": historyMemory,
	chat: longChat,
	relay: relayMemory,
	scanner: scannerGrowth,
	"start-up": startUpCost,
	mcp: mcpCost,
	idle: idleRequests,
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in BENCHMARKS));
if (unknown !== undefined) {
	console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(", ")}.`);
	process.exit(1);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores, ${cpus()[0]?.model ?? "unknown processor"}\n`);
let idle: ReturnType<Benchmark> | undefined;
for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
	if (wanted.length > 0 && !wanted.includes(name)) continue;
	// The idle benchmark takes a minute, so it runs alongside the last benchmarks, which mostly wait too.
	if (name === "start-up" && wanted.length === 0) idle = idleRequests();
	const figures = await (name === "idle" ? (idle ?? benchmark()) : benchmark());
	for (const { what, value, unit = "", atMost, detail } of figures) {
		const verdict =
			atMost === undefined ? "" : ` (target: at most ${atMost}${unit}, ${value <= atMost ? "met" : "MISSED"})`;
		console.log(`${what}: ${Number(value.toPrecision(4))}${unit}${verdict}${detail ? `\n  ${detail}` : ""}`);
	}
}
