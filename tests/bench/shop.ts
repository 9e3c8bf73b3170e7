import { fixture, SHOP_REQUEST } from "../support/replies.ts";
import { startRig } from "../support/rig.ts";
import type { Figure } from "./figure.ts";

const CHARACTERS_PER_SECOND = 600;

/** How much longer the shop takes, from Send to its result card, than the scripted model takes to write it. */
export async function shopOverhead(): Promise<Figure[]> {
	const rig = await startRig({ realTime: true });
	try {
		rig.provider.queue({ text: fixture("replies/shop.md"), charactersPerSecond: CHARACTERS_PER_SECOND });
		await rig.studio.openWidget();
		await rig.studio.waitForText("Connected");
		await rig.studio.type(SHOP_REQUEST);
		const sentAt = performance.now();
		await rig.studio.press("Send");
		await rig.studio.waitForText("5/5 steps completed ·");
		const total = performance.now() - sentAt;
		const { beganAt, endedAt = NaN } = rig.provider.exchanges[0]!;
		const streaming = endedAt - beganAt;
		const [before, after] = [beganAt - sentAt, sentAt + total - endedAt].map((time) => time.toFixed(0));
		return [
			{
				what: "The shop, Send to done, over the model's streaming time",
				value: total / streaming,
				atMost: 1.02,
				detail: `${streaming.toFixed(0)} ms at ${CHARACTERS_PER_SECOND} characters a second, ${before} ms before that and ${after} ms after`,
			},
		];
	} finally {
		await rig.close();
	}
}
