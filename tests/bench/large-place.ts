import type { Stretches, Studio } from "../studio/driver/studio.ts";
import { fixture, SHOP_REQUEST, step } from "../support/replies.ts";
import { type Rig, startRig } from "../support/rig.ts";
import type { Figure } from "./figure.ts";
import { figuresOf } from "./stretch-figures.ts";
import { buildTown, INSTANCES_PER_SCRIPT } from "./town.ts";

const SMALL = 40_000;
const LARGE = 400_000;
const WAIT_SECONDS = 600;

const CONTEXT = `local openingMessage = import("agent/run-options").openingMessage
_G.cache = _G.cache or import("agent/context/place-cache").PlaceCache.new()
local pace, began = import("std/pacer").createPacer(), os.clock()
local context = openingMessage({ text = input, mode = "build", tries = 3 }, 400000, pace, _G.cache).context
assert(string.find(context.text, "function Shop.sell", 1, true), "The context shows no script.")
return (os.clock() - began) * 1000`;

/** What a developer might do between two requests. */
const EDITS = `local hut = workspace.Map:FindFirstChildWhichIsA("Model")
hut:FindFirstChildWhichIsA("Script").Source ..= "-- edited"
hut.Name = "Inn"
hut.Plank1:Destroy()
hut.Plank2.Parent = workspace
Instance.new("Script", game.ServerScriptService).Source = "print('new')"`;

async function expectIdle({ studio }: Rig, text: string): Promise<void> {
	await studio.waitForText(text, WAIT_SECONDS);
	await studio.waitForIdle(WAIT_SECONDS);
}

async function search(rig: Rig, instances: number): Promise<void> {
	const reads = [
		{ type: "find_objects", name: "Plank7" },
		{ type: "search_scripts", text: "cannot pay" },
	];
	rig.provider.queue(reads.map((read) => step(undefined, read)).join(""), "That is all of them.");
	await rig.studio.send("where are the planks?");
	await expectIdle(rig, "That is all of them.");
	const found = `${(3 * instances) / INSTANCES_PER_SCRIPT} matching lines`;
	if (!rig.told().includes(found) || !rig.told().includes("found among")) throw new Error(rig.told());
}

async function check(rig: Rig, instances: number): Promise<void> {
	await rig.studio.send("/check");
	await expectIdle(rig, `in ${instances / INSTANCES_PER_SCRIPT + 1} scripts`);
}

/** Presses the arrow in front of a row, and waits for one of its children. */
async function openRow(studio: Studio, name: string, child: string): Promise<void> {
	const texts = await studio.text();
	const row = texts.lastIndexOf(name);
	const arrow = texts[row - 1]!;
	await studio.press(arrow, { skip: texts.slice(row).filter((text) => text === arrow).length });
	await studio.waitForText(child, WAIT_SECONDS);
}

async function drawTree({ studio }: Rig): Promise<void> {
	await studio.type("Tree777", "Filter");
	await studio.waitForText("Tree7770", WAIT_SECONDS);
	await studio.type("", "Filter");
	await studio.waitForText("Lighting", WAIT_SECONDS);
	await openRow(studio, "Workspace", "Baseplate");
	await openRow(studio, "District0", "House");
}

async function drawChat(rig: Rig): Promise<void> {
	rig.provider.queue({ text: fixture("replies/shop.md"), charactersPerSecond: 3000 });
	await rig.studio.send(SHOP_REQUEST);
	await expectIdle(rig, "5/5 steps completed ·");
}

const WORK = {
	Searching: search,
	"/check": check,
	"Drawing the file tree": drawTree,
	"Drawing the chat while the shop is built": drawChat,
};

async function measure(instances: number) {
	const rig = await startRig({ realTime: true });
	const { studio } = rig;
	const work = new Map<string, Stretches>();
	const timed = async (name: string, run: () => Promise<unknown>) => {
		await studio.timeStretches();
		await run();
		work.set(name, await studio.takeStretches());
	};
	try {
		await buildTown(studio, instances);
		await studio.openWidget();
		await studio.waitForText("Connected");
		await studio.luau("task.wait(60)");
		await studio.type("let players sell their coins");
		rig.provider.queue("Hello.");
		const sentAt = performance.now();
		await studio.press("Send");
		await expectIdle(rig, "Hello.");
		const wait = rig.provider.exchanges[0]!.beganAt - sentAt;
		let [first, second] = [NaN, NaN];
		await timed("Building context", async () => {
			first = await studio.inPlugin<number>(CONTEXT, "let players sell their coins");
			await studio.luau(EDITS);
			second = await studio.inPlugin<number>(CONTEXT, "why is the neon material warning about leaderstats?");
		});
		for (const [name, run] of Object.entries(WORK)) await timed(name, () => run(rig, instances));
		const [error] = await studio.errors();
		if (error !== undefined) throw new Error(error);
		return { work, first, second, wait };
	} finally {
		await rig.close();
	}
}

/** How the plugin behaves among 400,000 instances and 2,000 scripts, and against a tenth of that. */
export async function largePlace(): Promise<Figure[]> {
	const [small, large] = [await measure(SMALL), await measure(LARGE)];
	return [
		...[...large.work].flatMap(([name, stretches]) =>
			figuresOf(name, "400,000 instances over 40,000", small.work.get(name)!, stretches),
		),
		{
			what: "Context for the second request, over the first",
			value: large.second / large.first,
			atMost: 0.2,
			detail: `${large.second.toFixed(0)} ms over ${large.first.toFixed(0)} ms, with edits in between`,
		},
		{ what: "From Send to the provider, a minute after opening", value: large.wait, unit: " ms", atMost: 1000 },
	];
}
