import type { Stretches, Studio } from "../studio/driver/studio.ts";
import { planOf } from "../support/replies.ts";
import { type Rig, startRig } from "../support/rig.ts";
import { savedChats } from "../support/saved-chats.ts";
import type { Figure } from "./figure.ts";
import { ADD_SCRIPT, largeScript, type SmallEdit, smallEdit } from "./large-script.ts";
import { median } from "./start-up.ts";

const SCRIPT_BYTES = 250_000;
const REQUESTS = 30;
/** On another script in another chat, so that the first timed request finds the plugin's caches as full as the last does. */
const WARM_UP_REQUESTS = 10;
const RUNS = 3;
const EARLIER = "Show earlier messages";

/** In milliseconds. */
interface Cost {
	work: number;
	longest: number;
	elapsed: number;
}

async function costOf(studio: Studio, run: () => Promise<unknown>): Promise<Cost> {
	await studio.timeStretches();
	const began = performance.now();
	await run();
	const elapsed = performance.now() - began;
	const { milliseconds }: Stretches = await studio.takeStretches();
	return { work: milliseconds.reduce((sum, each) => sum + each, 0), longest: Math.max(...milliseconds), elapsed };
}

/** How many reviews the saved chat that mentions this script has. */
async function savedReviews(studio: Studio, name: string): Promise<number> {
	const chats = savedChats<{ reviews: unknown[] }>(await studio.pluginSettings());
	return chats.find(({ body }) => JSON.stringify(body).includes(name))?.body.reviews.length ?? 0;
}

async function expectSource(rig: Rig, name: string, original: string, edits: SmallEdit[]): Promise<void> {
	const wanted = edits.reduce((text, { search, replacement }) => text.replace(search, replacement), original);
	if ((await rig.source(`ServerScriptService.${name}`)) !== wanted)
		throw new Error(`${name} does not have the text that ${edits.length} edits give.\n${await rig.screen()}`);
}

/** Adds a large script, and edits it once in each request. The edits are spread from its top to its bottom. */
async function editRepeatedly(rig: Rig, name: string, requests: number) {
	const { studio, provider } = rig;
	const { source, functions } = largeScript(name, SCRIPT_BYTES);
	await studio.luau(`${ADD_SCRIPT} addScript(input.name, input.source)`, { name, source });
	const edits: SmallEdit[] = [];
	const costs: Cost[] = [];
	for (let index = 0; index < requests; index++) {
		const number = 1 + Math.floor((index * functions) / requests);
		const edit = smallEdit(number);
		const block = `<<<<<<< SEARCH\n${edit.search}=======\n${edit.replacement}>>>>>>> REPLACE`;
		provider.queue(planOf({ type: "edit_script", path: `ServerScriptService.${name}`, source: block }));
		edits.push(edit);
		const request = async () => {
			await studio.prompt(`give a discount in sell${number} of ${name}`);
			if ((await savedReviews(studio, name)) !== edits.length)
				throw new Error(`Request ${edits.length} was not saved while it was timed.\n${await rig.screen()}`);
		};
		costs.push(await costOf(studio, request));
		await expectSource(rig, name, source, edits);
	}
	return { source, edits, costs };
}

/** Goes back to the chat's first page, and times the first card's Undo request with the checks that follow it. */
async function undoFirst(studio: Studio): Promise<Cost> {
	while ((await studio.text()).includes(EARLIER)) await studio.click(EARLIER);
	const cards = (await studio.text()).filter((text) => text === "Undo request").length;
	return costOf(studio, async () => {
		await studio.press("Undo request", { skip: cards - 1 });
		await studio.waitForIdle();
	});
}

async function measure(): Promise<{ requests: Cost[]; undo: Cost }> {
	const rig = await startRig({ realTime: true });
	const { studio } = rig;
	try {
		await studio.openWidget();
		await studio.waitForText("Connected");
		await editRepeatedly(rig, "Market", WARM_UP_REQUESTS);
		await studio.prompt("/new");
		const { source, edits, costs } = await editRepeatedly(rig, "Bazaar", REQUESTS);
		const undo = await undoFirst(studio);
		await expectSource(rig, "Bazaar", source, edits.slice(1));
		const [error] = await studio.errors();
		if (error !== undefined) throw new Error(error);
		return { requests: costs, undo };
	} finally {
		await rig.close();
	}
}

const listed = (values: number[]) => values.map((value) => value.toFixed(0)).join(", ");

function costFigures(what: string, costs: Cost[]): Figure[] {
	const all = (field: keyof Cost) => costs.map((cost) => cost[field]);
	return [
		{
			what: `${what}, the plugin's work`,
			value: median(all("work")),
			unit: " ms",
			detail: `The median of ${costs.length}, spread over ${median(all("elapsed")).toFixed(0)} ms`,
		},
		{
			what: `${what}, the longest stretch without yielding`,
			value: median(all("longest")),
			unit: " ms",
			detail: `The median of ${costs.length}; the longest of all is ${Math.max(...all("longest")).toFixed(0)} ms`,
		},
	];
}

/** Whether a request costs more as a large script's history grows, and what undoing an old one costs. */
export async function historySpeed(): Promise<Figure[]> {
	const runs: Awaited<ReturnType<typeof measure>>[] = [];
	for (let run = 0; run < RUNS; run++) runs.push(await measure());
	const workOf = (index: number) => runs.map(({ requests }) => requests[index]!.work);
	const [first, last] = [workOf(0), workOf(REQUESTS - 1)];
	const medians = Array.from({ length: REQUESTS }, (_, index) => median(workOf(index)));
	return [
		{
			what: `The ${REQUESTS}th edit of a 250 KB script over the first, with its autosave`,
			value: median(last) / median(first),
			atMost: 1.2,
			detail: `Medians of ${listed(last)} ms and of ${listed(first)} ms. Each request's median: ${listed(medians)}`,
		},
		...costFigures(
			"One of those requests",
			runs.flatMap(({ requests }) => requests),
		),
		...costFigures(
			"Undoing the first of them",
			runs.map(({ undo }) => undo),
		),
	];
}
