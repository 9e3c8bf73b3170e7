import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startExchange } from "../../evals/exchange.ts";
import { ask } from "../../evals/run-task.ts";
import { openStudio, type Studio } from "../../studio/driver/studio.ts";
import { startRelay } from "../../support/relay.ts";
import { EXPOSE_SESSION, lastCard } from "../../support/session.ts";
import type { Figure } from "../figure.ts";
import { type Fault, FAULTS } from "./faults.ts";
import { FEATURES } from "./features.ts";

const RECORDED = new URL("../../fixtures/features", import.meta.url);
const REPEATS = 20;

const PLANT = `for _, edit in input.edits or {} do
	local target = game
	for _, name in string.split(edit.script, ".") do target = target[name] end
	local first, last = string.find(target.Source, edit.find, 1, true)
	assert(first and not string.find(target.Source, edit.find, last + 1, true), edit.script .. " must hold this once: " .. edit.find)
	target.Source = string.sub(target.Source, 1, first - 1) .. edit.replace .. string.sub(target.Source, last + 1)
end`;

/** Gives each kept test's verdict, and whether it met an error in the game's scripts. */
const VERIFY = `local context = { pace = import("std/pacer").createPacer(), isStopped = function() return false end }
local tests = import("actions/play/verify").prepareVerify({}, context).value.run(function() return true end).value.tests
local verdicts = {}
for index, test in tests do
	local threw = test.report and #test.report.problems > 0
	verdicts[index] = if threw then "threw" else import("actions/play/verdict").verdictOfKept(test)
end
return verdicts`;

/** Builds one feature through the widget. If its card is green, its tests are kept and the place is saved as `file`. */
async function build(name: string, folder: string, file: string): Promise<{ isProved: boolean; requests: number }> {
	const exchange = await startExchange({ folder, model: "exchange", wait: false, say: () => {} });
	const relay = await startRelay({ env: exchange.env });
	const studio = await openStudio({ plugin: relay.pluginFile, relayPort: relay.port, beforeStart: EXPOSE_SESSION });
	try {
		const missing = await Promise.race([ask(studio, FEATURES[name]!), exchange.unanswered]);
		const card = missing === undefined ? await lastCard(studio, "result") : undefined;
		const isProved = card?.tone === "ok" && card.keepable !== undefined;
		if (isProved) {
			await studio.click("Keep th");
			await studio.save(file);
		} else console.log(`${name}: ${missing === undefined ? JSON.stringify(card) : `write ${missing}`}`);
		return { isProved, requests: readdirSync(folder).filter((each) => each.endsWith(".request.md")).length };
	} finally {
		for (const opened of [studio, relay, exchange]) await opened.close();
	}
}

async function inPlace<Value>(place: string, use: (studio: Studio) => Promise<Value>): Promise<Value> {
	const studio = await openStudio({ place, start: false });
	return use(studio).finally(() => studio.close());
}

const verify = (studio: Studio) => studio.inPlugin<string[]>(VERIFY);

/** Half of the runs have immediate signals, and half deferred, since a place may use either. */
async function countFalseFailures(studio: Studio): Promise<number> {
	let failures = 0;
	for (let run = 0; run < REPEATS; run++) {
		await studio.configure({ signals: run % 2 === 0 ? "deferred" : "immediate" });
		if ((await verify(studio)).some((verdict) => verdict !== "passed")) failures++;
	}
	return failures;
}

/** A fault that makes the game throw is no fair test of a scenario, so it stops the benchmark. */
async function isCaught(fault: Fault, studio: Studio): Promise<boolean> {
	await studio.luau(`${PLANT}\n${fault.luau ?? ""}`, fault);
	const verdicts = await verify(studio);
	if (verdicts.includes("threw")) throw new Error(`In ${fault.feature}, this fault throws: ${fault.symptom}`);
	return verdicts.includes("failed");
}

/** With `given`, the replies are whatever is written in that folder, and the faults, which fit only the recorded ones, are left out. */
export async function scenarios(given?: string): Promise<Figure[]> {
	const scratch = mkdtempSync(join(tmpdir(), "studwright-scenarios-"));
	if (given === undefined) cpSync(RECORDED, scratch, { recursive: true });
	const [proved, slower, flaky, missed] = [[], [], [], []] as [string[], string[], string[], string[]];
	let falseFailures = 0;
	for (const name of Object.keys(FEATURES)) {
		const place = join(scratch, `${name}.rbxl`);
		const { isProved, requests } = await build(name, join(given ?? scratch, name), place);
		if (isProved) proved.push(name);
		if (isProved && requests > 1) slower.push(`${name} took ${requests}`);
		if (given !== undefined) continue;
		const failures = isProved ? await inPlace(place, countFalseFailures) : 0;
		if (failures > 0) flaky.push(`${name} ${failures}`);
		falseFailures += failures;
		for (const fault of FAULTS.filter(({ feature }) => feature === name)) {
			const wasCaught = isProved && (await inPlace(place, (studio) => isCaught(fault, studio)));
			if (!wasCaught) missed.push(`${name}, ${fault.kind}: ${fault.symptom}`);
		}
	}
	rmSync(scratch, { recursive: true });
	const count = Object.keys(FEATURES).length;
	const built: Figure[] = [
		{ what: `Features built and proved, of ${count}`, value: proved.length, atLeast: count },
		{ what: "Those in one request", value: proved.length - slower.length, atLeast: 8, detail: slower.join(", ") },
	];
	const tested: Figure[] = [
		{
			what: `Failures of right games, in ${REPEATS} runs of each`,
			value: falseFailures,
			atMost: 0,
			detail: flaky.join(", "),
		},
		{
			what: `Planted faults caught, of ${FAULTS.length}`,
			value: FAULTS.length - missed.length,
			atLeast: 0.8 * FAULTS.length,
			detail: missed.map((fault) => `Missed in ${fault}`).join("\n  "),
		},
	];
	return given === undefined ? [...built, ...tested] : built;
}
