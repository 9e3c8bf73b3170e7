import { stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { fixture, SHOP_REQUEST } from "../support/replies";
import { startRig } from "../support/rig";

const FILE = fileURLToPath(new URL("../../docs/screenshot.png", import.meta.url));
const MAX_BYTES = 300_000;

const rig = await startRig({
	size: { width: 1040, height: 450 },
	theme: "dark",
	env: { STUDWRIGHT_MODEL: "recordings" },
});
try {
	rig.provider.queue(fixture("replies/shop.md"));
	await rig.studio.prompt(SHOP_REQUEST);
	if (!(await rig.exists("StarterGui.ShopGui"))) throw new Error(`The shop was not built:\n${await rig.screen()}`);
	await rig.studio.screenshot(FILE);
} finally {
	await rig.close();
}
const { size } = await stat(FILE);
if (size > MAX_BYTES) throw new Error(`${FILE} has ${size} bytes, and should have at most ${MAX_BYTES}.`);
console.log(`Wrote ${FILE} (${Math.round(size / 1000)} KB).`);
