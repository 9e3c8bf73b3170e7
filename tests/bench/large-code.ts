import { openStudio } from "../studio/driver/studio.ts";
import { addScripts } from "../support/checkout-place.ts";
import { madeUpCode } from "../support/made-up-code.ts";
import { percentile, type Figure } from "./figure.ts";
import { figuresOf } from "./stretch-figures.ts";

const REQUESTS = [
	"let players trade a pet egg for coins",
	"the boss wave never starts after the vote",
	"why can a guild not open its mail?",
	"la puerta no se abre con la llave",
	"make fuel cheaper in the garage, and save the price",
];

const CONTEXT = `_G.cache = _G.cache or import("agent/context/place-cache").PlaceCache.new()
local openingMessage, indexings = import("agent/run-options").openingMessage, _G.cache.code.indexings
local pace, began = import("std/pacer").createPacer(), os.clock()
local context = openingMessage({ text = input, mode = "build", tries = 3 }, 400000, pace, _G.cache).context
assert(#context.shown > 0, "The context shows no code.")
return { milliseconds = (os.clock() - began) * 1000, indexings = _G.cache.code.indexings - indexings }`;

async function measure(lines: number) {
	const studio = await openStudio({ start: false, realTime: true });
	const context = (request: string) => studio.inPlugin<{ milliseconds: number; indexings: number }>(CONTEXT, request);
	try {
		await addScripts(studio, madeUpCode(lines));
		await studio.inPlugin('import("agent/run-options")');
		await studio.timeStretches();
		const cold = await context(REQUESTS[0]!);
		const indexing = await studio.takeStretches();
		await studio.timeStretches();
		const warm = [];
		for (const request of REQUESTS) warm.push((await context(request)).milliseconds);
		const searching = await studio.takeStretches();
		await studio.inPlugin('local _, edited = next(_G.scriptOf) edited.Source ..= "\\n-- edited"');
		return { cold, indexing, searching, warm, edited: await context(REQUESTS[0]!) };
	} finally {
		await studio.close();
	}
}

/** What the index costs in 100,000 lines, and against a tenth of that. */
export async function largeCode(): Promise<Figure[]> {
	const [small, large] = [await measure(10_000), await measure(100_000)];
	const sizes = "100,000 lines over 10,000";
	const detail = `The slowest of ${REQUESTS.length}. The first, with the index to build, took ${large.cold.milliseconds.toFixed(0)} ms`;
	return [
		{ what: "Context from a warm index", value: percentile(large.warm, 1), unit: " ms", atMost: 500, detail },
		...figuresOf("Indexing", sizes, small.indexing, large.indexing),
		...figuresOf("Context from a warm index", sizes, small.searching, large.searching),
		{ what: "Scripts indexed again after an edit", value: large.edited.indexings, atMost: 1 },
	];
}
