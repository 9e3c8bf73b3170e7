import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { type RelayOptions, startRelay, userSettings } from "../../support/relay";
import { goAhead } from "./go-ahead";
import { readSimulation, type Simulation, type Step, USAGE } from "./simulate-arguments";
import { openStudio, type Studio } from "./studio";

// A local model can take many minutes over one request.
const REQUEST_SECONDS = 3600;
const LOOK_MILLISECONDS = 200;

const print = (lines: string[]) => process.stdout.write(lines.map((line) => `${line}\n`).join(""));

async function finishRequest(studio: Studio, approve: boolean): Promise<void> {
	while ((await studio.waitForIdle(REQUEST_SECONDS)) === "question" && approve) {
		if (!(await goAhead(studio))) return;
	}
}

const sourceOf = async (code: string) => (code.startsWith("@") ? readFile(code.slice(1), "utf8") : code);

async function runLuau(studio: Studio, code: string): Promise<void> {
	const source = await sourceOf(code);
	const before = (await studio.output()).length;
	try {
		await studio.luau(source);
	} finally {
		print((await studio.output()).slice(before));
	}
}

async function play(studio: Studio, code: string): Promise<void> {
	const source = await sourceOf(code);
	await studio.startPlay();
	try {
		await studio.onServer(source);
	} finally {
		await studio.stopPlay();
		print((await studio.playOutput()).map(({ message }) => message));
	}
}

async function wait(studio: Studio, approve: boolean): Promise<void> {
	print(["ready"]);
	process.stdin.resume();
	while (!process.stdin.readableEnded) {
		await sleep(LOOK_MILLISECONDS);
		if (approve) await finishRequest(studio, approve);
	}
}

async function perform(studio: Studio, { name, value }: Step, approve: boolean): Promise<unknown> {
	switch (name) {
		case "prompt":
			await studio.send(value);
			return finishRequest(studio, approve);
		case "click":
			await studio.press(value);
			return finishRequest(studio, approve);
		case "luau":
			return runLuau(studio, value);
		case "play":
			return play(studio, value);
		case "wait":
			return wait(studio, approve);
		case "undo":
			return studio.undo();
		case "text":
			return print((await studio.text()).map((text) => text.replace(/\r?\n/g, " ")));
		case "screenshot":
			return studio.screenshot(value);
		case "save":
			return studio.save(value);
	}
}

async function performAll(studio: Studio, { steps, approve }: Simulation): Promise<void> {
	await studio.openWidget();
	await studio.waitForRelay();
	for (const step of steps) {
		await perform(studio, step, approve).catch((error: unknown) => {
			throw new Error(`--${step.name} failed: ${(error as Error).message}`);
		});
		const errors = await studio.errors();
		if (errors.length > 0) throw new Error(`The plugin threw:\n${errors.join("\n")}`);
	}
}

/** `studwright mcp` finds a relay through `STUDWRIGHT_HOME`, so one that waits uses the folder that is named there. */
function relayOptions(waits: boolean): RelayOptions {
	if (!waits || !process.env.STUDWRIGHT_HOME) return { env: userSettings() };
	return { env: { STUDWRIGHT_DISCOVER: undefined, ...process.env }, cwd: process.cwd() };
}

async function simulate(simulation: Simulation): Promise<void> {
	const waits = simulation.steps.some(({ name }) => name === "wait");
	const relay = await startRelay(relayOptions(waits));
	if (waits) console.error(`To join, give \`studwright mcp\` the variable STUDWRIGHT_HOME=${relay.home}`);
	try {
		const studio = await openStudio({ ...simulation.options, plugin: relay.pluginFile, relayPort: relay.port });
		await performAll(studio, simulation).finally(studio.close);
	} finally {
		await relay.close();
	}
}

try {
	const simulation = readSimulation(process.argv.slice(2));
	if (simulation.help) print([USAGE]);
	else await simulate(simulation);
} catch (error) {
	console.error((error as Error).message);
	process.exitCode = 1;
}
