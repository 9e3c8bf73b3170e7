import { basename, dirname, resolve } from "node:path";
import { openStudio } from "../../studio/driver/studio.ts";
import { addScripts } from "../../support/checkout-place.ts";
import type { Figure } from "../figure.ts";
import { createBm25 } from "./bm25.ts";
import { findCases, readScripts, type Case } from "./cases.ts";

/** The whole request's characters, and the percentage of cases that is to be hit with them. */
const SIZES = [
	{ characters: 31_000, target: 80 },
	{ characters: 64_000, target: 90 },
];
const CASES_PER_CALL = 20;

// The plugin fills 85% of a model's window, so these windows give it exactly the size to measure.
const OPEN_EACH = `local openingMessage = import("agent/run-options").openingMessage
_G.cache = _G.cache or import("agent/context/place-cache").PlaceCache.new()
local results = {}
for index, case in input.cases do
	local opening = openingMessage({ text = case.title, mode = "build", tries = 3 }, input.characters / 0.85, function() end, _G.cache)
	local words, context, system = opening.words, opening.context, opening.system
	local isHit, code = false, 0
	for _, view in context.shown do
		local lines = string.split(view.text, "\\n")
		local shown = table.concat(lines, "\\n", view.firstLine, view.lastLine)
		code += #shown
		if not table.find(view.scripts, _G.scriptOf[case.file]) then continue end
		for _, line in case.lines do
			isHit = isHit or (string.find(shown, line.text, 1, true) ~= nil and string.find(context.text, line.text, 1, true) ~= nil)
		end
	end
	results[index] = { isHit = isHit, code = code, size = #system + #words + #context.text }
end
return results`;

interface Result {
	isHit: boolean;
	/** The bytes of scripts' lines that were shown. */
	code: number;
	size: number;
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

async function measure(folder: string): Promise<Figure[]> {
	const scripts = readScripts(folder);
	const cases = findCases(folder, scripts);
	if (cases.length === 0) throw new Error(`${folder} has no commit that makes a case. Is it a shallow clone?`);
	const name = basename(basename(folder) === "repo" ? dirname(folder) : folder);
	const bm25 = createBm25(scripts);
	const studio = await openStudio({ start: false, scriptTimeout: 0 });
	const figures: Figure[] = [];
	try {
		await addScripts(studio, scripts);
		for (const { characters, target } of SIZES) {
			const results: Result[] = [];
			for (let from = 0; from < cases.length; from += CASES_PER_CALL)
				results.push(
					...(await studio.inPlugin<Result[]>(OPEN_EACH, {
						characters,
						cases: cases.slice(from, from + CASES_PER_CALL),
					})),
				);
			const largest = Math.max(...results.map(({ size }) => size));
			if (largest > characters) throw new Error(`A request had ${largest} bytes, where ${characters} are allowed.`);
			// BM25 gets the most code that any of our requests held, since ours leave room unused when little matches.
			const room = Math.max(...results.map(({ code }) => code));
			const isBaselineHit = ({ title, file, lines }: Case) =>
				bm25(title, room).some((piece) => piece.file === file && lines.some(({ text }) => piece.text.includes(text)));
			const [hits, baseline] = [results.filter(({ isHit }) => isHit).length, cases.filter(isBaselineHit).length];
			figures.push({
				what: `${name}, hits in ${characters.toLocaleString("en")} characters`,
				value: (100 * hits) / cases.length,
				unit: "%",
				atLeast: Math.max(target, (100 * baseline) / cases.length),
				detail:
					`${hits} of ${cases.length}. BM25: ${baseline} (${Math.round((100 * baseline) / cases.length)}%) in ${room} characters of code. ` +
					`A mean request has ${Math.round(mean(results.map(({ size }) => size)))}`,
			});
		}
	} finally {
		await studio.close();
	}
	return figures;
}

/** How often a first request shows the lines that a real commit added, with the commit's title as the request. */
export async function retrieval(folders: readonly string[]): Promise<Figure[]> {
	const figures: Figure[] = [];
	for (const folder of folders) figures.push(...(await measure(resolve(process.env.INIT_CWD ?? "", folder))));
	return figures;
}
