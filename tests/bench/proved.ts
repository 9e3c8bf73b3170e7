import { fixture } from "../support/replies.ts";
import { startRig } from "../support/rig.ts";
import { EXPOSE_SESSION, lastCard } from "../support/session.ts";
import type { Figure } from "./figure.ts";
import { FEATURES } from "./scenarios/features.ts";

const CHARACTERS_PER_SECOND = 600;

/** Notes when each playtest begins and ends, in Unix milliseconds. */
const WATCH_PLAYTESTS = `_G.turns = {}
game:GetService("StudioTestService"):GetPropertyChangedSignal("EditModeActive"):Connect(function()
	table.insert(_G.turns, DateTime.now().UnixTimestampMillis)
end)`;

/** In milliseconds. `playing` leaves out whatever part of a playtest passed while the model was still writing. */
interface Timing {
	total: number;
	streaming: number;
	playing: number;
	before: number;
}

async function timeFeature(name: string): Promise<Timing> {
	const rig = await startRig({ realTime: true, beforeStart: EXPOSE_SESSION });
	const { studio, provider } = rig;
	try {
		provider.queue({ text: fixture(`features/${name}/1.reply.md`), charactersPerSecond: CHARACTERS_PER_SECOND });
		await studio.openWidget();
		await studio.waitForText("Connected");
		// Otherwise "Play it?" would wait for a person.
		await studio.inPlugin("_G.session.commands.changeSettings({ askBeforeCode = false })");
		await studio.luau(WATCH_PLAYTESTS);
		await studio.type(FEATURES[name]!);
		const sentAt = performance.now();
		await studio.press("Send");
		await studio.waitForText("steps completed ·", 300);
		const total = performance.now() - sentAt;

		const card = await lastCard(studio, "result");
		if (card.tone !== "ok" || card.keepable === undefined) throw new Error(`${name} was not proved: ${card.headline}`);
		const { beganAt, endedAt = NaN } = provider.exchanges[0]!;
		const offset = performance.timeOrigin + 1000 * (await studio.skippedSeconds());
		const turns = (await studio.luau<number[]>("return _G.turns")).map((time) => Math.max(time - offset, endedAt));
		const playing = turns.reduce((sum, time, index) => sum + (index % 2 === 0 ? -time : time), 0);
		return { total, streaming: endedAt - beganAt, playing, before: beganAt - sentAt };
	} finally {
		await rig.close();
	}
}

const ratioOf = ({ total, playing, streaming }: Timing) => (total - playing) / streaming;

/** How much longer the recorded features take, from Send to a green card with every check made, than the model takes to write them. */
export async function provedOverhead(): Promise<Figure[]> {
	const timings = new Map<string, Timing>();
	for (const name of Object.keys(FEATURES)) timings.set(name, await timeFeature(name));
	const ratios = [...timings.values()].map(ratioOf);
	const lines = [...timings].map(([name, timing]) => {
		const { total, streaming, playing, before } = timing;
		const [writing, play, lead, rest] = [streaming, playing, before, total - streaming - playing - before].map(
			Math.round,
		);
		return `${name}: ${ratioOf(timing).toFixed(3)}; ${writing} ms writing, ${play} ms playing, ${lead} ms before and ${rest} ms after`;
	});
	const sum = (field: keyof Timing) => [...timings.values()].reduce((all, timing) => all + timing[field], 0);
	return [
		{
			what: "Ten proved features, Send to the card without the playtest, over the model's streaming time",
			value: (sum("total") - sum("playing")) / sum("streaming"),
			atMost: 1.02,
		},
		{
			what: "The same for the worst of them",
			value: Math.max(...ratios),
			atMost: 1.02,
			detail: lines.join("\n  "),
		},
	];
}
