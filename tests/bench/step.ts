import { planOf, readReply, type StepSpec } from "../support/replies.ts";
import { startRig } from "../support/rig.ts";
import { sampleFunction, SCRIPT_HEADER } from "./checks.ts";
import type { Figure } from "./figure.ts";
import { median } from "./start-up.ts";

const CHARACTERS_PER_SECOND = 600;
const CHUNK = 24;
const PARTS = 15;
const SCRIPTS = 5;

const WATCH = `_G.addedAt = {}
workspace.ChildAdded:Connect(function(child) _G.addedAt[child.Name] = DateTime.now().UnixTimestampMillis end)`;

function action(index: number): StepSpec["action"] {
	const [name, parent] = [`Made${index}`, "Workspace"];
	if (index % 4 === 3) return { type: "create_script", name, parent, source: SCRIPT_HEADER + sampleFunction(index) };
	return { type: "create_instance", className: "Part", name, parent, properties: { Position: [index, 1, 0] } };
}

/** The delay from when the model is due to send a step's last byte to `ChildAdded` for the instance that it makes. */
export async function stepDelay(): Promise<Figure[]> {
	const text = planOf(...Array.from({ length: PARTS + SCRIPTS }, (_, index) => action(index)));
	const rig = await startRig({ realTime: true });
	try {
		rig.provider.queue({ text, chunkSize: CHUNK, charactersPerSecond: CHARACTERS_PER_SECOND });
		await rig.studio.openWidget();
		await rig.studio.waitForText("Connected");
		await rig.studio.luau(WATCH);
		await rig.studio.prompt("make some things");
		const addedAt = await rig.studio.luau<Record<string, number>>("return _G.addedAt");
		// Studio's clock is ahead by the moment that the simulated user took to read the Send button.
		const ahead = (await rig.studio.skippedSeconds()) * 1000;
		const beganAt = Date.now() + ahead - performance.now() + rig.provider.exchanges[0]!.beganAt;
		const delays = readReply(text).steps.map(({ action, end }, index) => {
			const last = action.source === undefined ? text.lastIndexOf("}", end) + 1 : end;
			const sent = Math.min(Math.ceil(last / CHUNK) * CHUNK, text.length);
			const added = addedAt[`Made${index}`];
			if (added === undefined) throw new Error(`Step ${index + 1} made nothing.`);
			return added - (beganAt + (sent / CHARACTERS_PER_SECOND) * 1000);
		});
		const detail = `The slowest of ${PARTS} parts and ${SCRIPTS} scripts; the median is ${median(delays).toFixed(0)} ms`;
		const what = "From a step's last byte to its change in the place";
		return [{ what, value: Math.max(...delays), unit: " ms", atMost: 33, detail }];
	} finally {
		await rig.close();
	}
}
