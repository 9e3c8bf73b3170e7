import { stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { startRig } from "../support/rig";
import { findRecording } from "./replay/recordings";

const FILE = fileURLToPath(new URL("../../docs/screenshot.png", import.meta.url));
const REQUEST = "add a stall where each player can claim 25 gems, only once";
const MAX_BYTES = 300_000;

const rig = await startRig({
	size: { width: 1040, height: 412 },
	theme: "dark",
	env: { STUDWRIGHT_MODEL: "recordings" },
});
try {
	const { replies, repair } = findRecording(REQUEST)!;
	rig.provider.queue(...replies, repair!.reply);
	await rig.studio.prompt(REQUEST);
	await rig.studio.approve();
	await rig.studio.waitForText("Keep this test");
	await rig.studio.waitForIdle();
	await rig.studio.screenshot(FILE);
} finally {
	await rig.close();
}
const { size } = await stat(FILE);
if (size > MAX_BYTES) throw new Error(`${FILE} has ${size} bytes, and should have at most ${MAX_BYTES}.`);
console.log(`Wrote ${FILE} (${Math.round(size / 1000)} KB).`);
