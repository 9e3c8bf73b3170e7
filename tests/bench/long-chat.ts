import { planOf } from "../support/replies.ts";
import { type Rig, startRig } from "../support/rig.ts";
import { type Figure, percentile } from "./figure.ts";
import { median } from "./start-up.ts";

/** One request is too noisy, so each figure is of the nine around it. */
const [EARLY, LATE, AROUND] = [10, 200, 4];
const FRAME_BUDGET_MS = 8;
/** A reply that arrives within one frame is drawn once, and one that streams is drawn as it grows. Both are measured. */
const MODELS = [
	{ name: "streaming 2,000 characters a second", charactersPerSecond: 2000 },
	{ name: "answering at once", charactersPerSecond: undefined },
];

/** Adds a part and edits a script, and gives each stretch that the plugin ran for it, its autosave included. */
async function smallRequest(
	{ studio, provider }: Rig,
	number: number,
	charactersPerSecond?: number,
): Promise<number[]> {
	const source = `<<<<<<< SEARCH\nlocal COINS = ${number - 1}\n=======\nlocal COINS = ${number}\n>>>>>>> REPLACE`;
	provider.reset();
	provider.queue({
		charactersPerSecond,
		text: planOf(
			{ type: "create_instance", className: "Part", name: `Coin${number}`, parent: "Workspace.Coins" },
			{ type: "edit_script", path: "ServerScriptService.Counter", source },
		),
	});
	await studio.timeStretches();
	await studio.prompt(`add coin ${number}, and count it in Counter`);
	const { milliseconds } = await studio.takeStretches();
	if (!(await studio.text()).findLast((text) => text.includes("steps completed ·"))?.startsWith("2/2"))
		throw new Error(`Request ${number} did not complete.\n${(await studio.text()).join("\n")}`);
	return milliseconds;
}

async function startLongChat(): Promise<Rig> {
	// In a window as large as a hosted model's, the whole chat goes with each request, and is never summarised.
	const rig = await startRig({ realTime: true, env: { STUDWRIGHT_PROMPT_TOKENS: "100000" } });
	await rig.studio.luau(`Instance.new("Folder", workspace).Name = "Coins"
		local counter = Instance.new("Script", game.ServerScriptService)
		counter.Name, counter.Source = "Counter", "local COINS = 0\\nprint(COINS)\\n"`);
	await rig.studio.openWidget();
	await rig.studio.waitForText("Connected");
	return rig;
}

async function figuresFor({ name, charactersPerSecond }: (typeof MODELS)[number]): Promise<Figure[]> {
	const rig = await startLongChat();
	const requests: number[][] = [];
	try {
		for (let number = 1; number <= LATE + AROUND; number++)
			requests.push(await smallRequest(rig, number, charactersPerSecond));
		const [error] = await rig.studio.errors();
		if (error !== undefined) throw new Error(error);
	} finally {
		await rig.close();
	}
	const around = (number: number) => requests.slice(number - AROUND - 1, number + AROUND);
	const workAt = (number: number) => median(around(number).map((each) => each.reduce((sum, ms) => sum + ms, 0)));
	const longestAt = (number: number) => median(around(number).map((each) => Math.max(...each)));
	return [
		{
			what: `The plugin's work for a chat's ${LATE}th request over its ${EARLY}th, ${name}`,
			value: workAt(LATE) / workAt(EARLY),
			atMost: 1.2,
			detail: [EARLY, 50, 100, 150, LATE].map((number) => `${number}th: ${workAt(number).toFixed(0)} ms`).join(", "),
		},
		{
			what: `The 99th percentile of stretches around the ${LATE}th, ${name}`,
			value: percentile(around(LATE).flat(), 0.99),
			unit: " ms",
			atMost: FRAME_BUDGET_MS,
			detail: `A request's longest is ${longestAt(LATE).toFixed(0)} ms there, and ${longestAt(EARLY).toFixed(0)} ms at the ${EARLY}th`,
		},
	];
}

/** Whether a request costs more as its chat grows. */
export async function longChat(): Promise<Figure[]> {
	const figures: Figure[] = [];
	for (const model of MODELS) figures.push(...(await figuresFor(model)));
	return figures;
}
