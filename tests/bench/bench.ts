import { cpus } from "node:os";
import { resolve } from "node:path";
import { luauFilesIn } from "../support/read-checkout.ts";
import { checkSpeed } from "./checks.ts";
import type { Benchmark } from "./figure.ts";
import { historyMemory } from "./history-memory.ts";
import { historySpeed } from "./history.ts";
import { idleRequests } from "./idle.ts";
import { largeCode } from "./large-code.ts";
import { largePlace } from "./large-place.ts";
import { longChat } from "./long-chat.ts";
import { mcpCost } from "./mcp.ts";
import { provedOverhead } from "./proved.ts";
import { relayMemory, scannerGrowth } from "./relay.ts";
import { retrieval } from "./retrieval/retrieval.ts";
import { scenarios } from "./scenarios/scenarios.ts";
import { ship } from "./ship.ts";
import { shopOverhead } from "./shop.ts";
import { slips } from "./slips/slips.ts";
import { space } from "./space.ts";
import { startUpCost } from "./start-up.ts";
import { stepDelay } from "./step.ts";
import { terrain } from "./terrain.ts";

const BENCHMARKS: Record<string, Benchmark> = {
	shop: shopOverhead,
	proved: provedOverhead,
	step: stepDelay,
	place: largePlace,
	code: largeCode,
	checks: checkSpeed,
	ship,
	space,
	terrain,
	history: historySpeed,
	"history-memory": historyMemory,
	chat: longChat,
	retrieval: () => retrieval(folders),
	slips: () => slips(folders),
	scenarios: () => scenarios(folders[0]),
	relay: relayMemory,
	scanner: scannerGrowth,
	"start-up": startUpCost,
	mcp: mcpCost,
	idle: idleRequests,
};

const given = process.argv.slice(2);
// Every word after one of these is a folder.
const split = given.findIndex((name) => ["retrieval", "slips", "scenarios"].includes(name)) + 1 || given.length;
const [wanted, folders] = [given.slice(0, split), given.slice(split)];
if (wanted.includes("retrieval") && folders.length === 0) {
	console.error("Name one or more git checkouts of Luau: npm run bench -- retrieval DIR…");
	process.exit(1);
}
if (wanted.includes("slips")) {
	try {
		if (folders.length === 0) throw new Error("Name one or more folders of Luau: npm run bench -- slips DIR…");
		// A wrong folder is told at once, and not after the games before it have been measured.
		for (const folder of folders) luauFilesIn(resolve(process.env.INIT_CWD ?? "", folder));
	} catch (error) {
		console.error((error as Error).message);
		process.exit(1);
	}
}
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
	for (const { what, value, unit = "", atMost, atLeast, detail } of figures) {
		const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
		const target = atLeast === undefined ? `at most ${atMost}` : `at least ${Number(atLeast.toPrecision(4))}`;
		const verdict = (atMost ?? atLeast) === undefined ? "" : ` (target: ${target}${unit}, ${isMet ? "met" : "MISSED"})`;
		console.log(`${what}: ${Number(value.toPrecision(4))}${unit}${verdict}${detail ? `\n  ${detail}` : ""}`);
	}
}
