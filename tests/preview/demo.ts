import { existsSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import type { Message } from "../../plugin-src/protocol/wire";
import { choosePort } from "../../relay/config/options";
import { readSettings } from "../../relay/config/settings";
import { chooseProvider } from "../../relay/providers/choice";
import { discoverServer } from "../../relay/providers/discovery";
import { readDataStores } from "../studio/driver/data-stores-flag";
import { endSpareProcesses } from "../studio/driver/connect";
import { openStudio, type Studio } from "../studio/driver/studio";
import { startRelay, userSettings } from "../support/relay";
import { openInBrowser } from "./open-in-browser";
import { servePage } from "./page-server";
import { chooseReply, reportsFailure } from "./replay/choose-reply";
import { furnishDemoPlace, toButton } from "./replay/demo-place";
import { RECORDINGS } from "./replay/recordings";
import { serveReplay } from "./replay/replay-server";

const USAGE = `Usage: npm run demo -- [options]

Opens the built plugin, in the simulated Studio, in your browser.

  --place FILE   Open an .rbxl or .rbxlx instead of the demo place. It is never written to
  --port N       Serve the page on this port instead of a free one
  --no-open      Only print the address
  --recordings   Replay the recordings even if a model is set up
  --speed N      Replay them N times as fast
  --data-stores work|denied|unpublished
                 What the real data stores do: work, or fail as with API access off or in an unpublished place`;

const OPTIONS = {
	place: { type: "string" },
	port: { type: "string" },
	"no-open": { type: "boolean" },
	recordings: { type: "boolean" },
	speed: { type: "string" },
	"data-stores": { type: "string" },
	help: { type: "boolean" },
} as const;

/** A repair waits this long, since its test replaces the failure in the Play view. */
const READ_FAILURE_MS = 3000;

const running: { close(): Promise<void> }[] = [];

async function end(code: number): Promise<never> {
	await Promise.allSettled(running.map((each) => each.close()));
	await endSpareProcesses();
	process.exit(code);
}

function readOptions() {
	try {
		const { values } = parseArgs({ options: OPTIONS });
		const speed = Number(values.speed ?? 1);
		if (!Number.isInteger(speed) || speed < 1)
			throw new Error(`--speed is a whole number from 1, not "${values.speed}".`);
		if (values.place !== undefined && !existsSync(values.place)) throw new Error(`There is no file ${values.place}.`);
		return {
			...values,
			speed,
			stores: readDataStores(values["data-stores"]),
			port: choosePort(values.port ?? "0", undefined),
		};
	} catch (error) {
		throw new Error(`${(error as Error).message}\n\n${USAGE}`);
	}
}

/** Whether the relay would have a model: a configured one, or a local server that is running. */
async function hasModel(): Promise<boolean> {
	const choice = chooseProvider(readSettings({ environment: process.env, cwd: process.cwd() }));
	if (choice.kind === "ready" || (await discoverServer(choice.candidates ?? []))) return true;
	console.log(choice.message);
	return false;
}

async function demo({ place, port, speed, stores, ...flags }: ReturnType<typeof readOptions>): Promise<void> {
	const replays = flags.recordings === true || !(await hasModel());
	async function reply(messages: Message[]): Promise<string> {
		if (reportsFailure(messages)) await setTimeout(READ_FAILURE_MS / speed);
		return chooseReply(studio, messages);
	}
	const env = replays ? await serveReplay(reply, speed) : userSettings();
	const relay = await startRelay({ env });
	running.push(relay);
	const studio: Studio = await openStudio({
		place,
		...stores,
		plugin: relay.pluginFile,
		relayPort: relay.port,
		realTime: true,
		widgetsInPlay: true,
	});
	running.push(studio);
	if (place === undefined) await furnishDemoPlace(studio);
	await studio.openWidget();
	await studio.waitForRelay();

	const recordings = replays ? RECORDINGS.map(toButton) : [];
	const address = await servePage(studio, { place: basename(place ?? "Demo place"), recordings }, port);
	console.log(
		replays
			? "Replies are model-written recordings."
			: (/^Model: .*/m.exec(relay.output())?.[0] ?? "Using a local model."),
	);
	console.log(`The demo is at ${address} (Ctrl+C stops it).`);
	if (!flags["no-open"]) openInBrowser(address);
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => void end(0));

try {
	const options = readOptions();
	if (options.help) console.log(USAGE);
	else await demo(options);
} catch (error) {
	console.error((error as Error).message);
	await end(1);
}
