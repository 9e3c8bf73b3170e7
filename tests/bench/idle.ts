import { setTimeout as sleep } from "node:timers/promises";
import { startRig } from "../support/rig.ts";
import type { Figure } from "./figure.ts";

const MINUTE = 60_000;

/** What an open, connected widget sends while nobody touches it. */
export async function idleRequests(): Promise<Figure[]> {
	const rig = await startRig({ realTime: true });
	try {
		await rig.studio.openWidget();
		await rig.studio.waitForText("Connected");
		const before = (await rig.studio.httpLog()).length;
		await sleep(MINUTE);
		const sent = (await rig.studio.httpLog()).slice(before);
		const failed = sent.find(({ error }) => error !== undefined);
		if (failed) throw new Error(`The idle window lost its relay: ${failed.error}`);
		return [{ what: "An idle window's HTTP requests", value: sent.length, unit: " a minute", atMost: 5 }];
	} finally {
		await rig.close();
	}
}
