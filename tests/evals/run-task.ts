import { join } from "node:path";
import { goAhead } from "../studio/driver/go-ahead.ts";
import type { Studio } from "../studio/driver/studio.ts";
import { startRelay } from "../support/relay.ts";
import { EXPOSE_SESSION } from "../support/session.ts";
import { type Counts, countTurns, endOf } from "./counts.ts";
import { type ExchangeOptions, startExchange } from "./exchange.ts";
import { judge, judgeAnswer, prepare } from "./judge.ts";
import { openPlace } from "./places.ts";
import { type Claim, readResponse } from "./response.ts";
import { startTap, type TappedTurn } from "./tap.ts";
import { messagesOf, type Task } from "./task.ts";

/** Who answers: the provider that these relay settings choose, or the files of an exchange. */
export type Model = { env: Record<string, string | undefined> } | { exchange: ExchangeOptions };

/** `error` means that the provider or the simulator gave out, which says nothing of the model's skill. */
interface Verdict {
	outcome: "pass" | "fail" | "waiting" | "error";
	reason?: string;
	/** Of the last card, once the task has been judged. */
	claim?: Claim;
}

export interface Result extends Verdict, Counts {
	task: string;
	/** How many the developer typed. */
	messages: number;
	models: string[];
}

// A local model can take many minutes over one request, and a person longer.
const REQUEST_SECONDS = 6 * 3600;

/** Sends a request, and goes ahead at every question until it has ended. An undo that meets a conflict is cancelled. */
export async function ask(studio: Studio, request: string): Promise<void> {
	await studio.openWidget();
	await studio.waitForRelay();
	await studio.send(request);
	while ((await studio.waitForIdle(REQUEST_SECONDS)) === "question") {
		if (!(await goAhead(studio))) await studio.press("Cancel");
	}
}

/** Sends the task's messages in turn, and then judges the place. A wrong response to one that calls for words ends it there. */
async function attempt(studio: Studio, task: Task, turns: () => TappedTurn[]): Promise<Verdict> {
	const start = await prepare(studio, task);
	let claim: Claim | undefined;
	let reason: string | undefined;
	for (const message of messagesOf(task)) {
		const [before, turnsBefore] = [message.answer && (await studio.snapshot()), turns().length];
		await ask(studio, message.request);
		const [thrown] = Object.values(await studio.errors());
		if (thrown !== undefined) return { outcome: "error", reason: `The plugin threw: ${thrown}` };
		if (turns().length === turnsBefore) return { outcome: "error", reason: "The plugin asked no model." };
		const response = await readResponse(studio);
		claim = response.claim;
		reason = before && judgeAnswer(message, response.words, before, await studio.snapshot());
		if (reason !== undefined || endOf(turns().at(-1))?.outcome === "failed") break;
	}
	reason ??= await judge(studio, task, start);
	if (reason === undefined) return { outcome: "pass", claim };
	const end = endOf(turns().at(-1));
	return end?.outcome === "failed" ? { outcome: "error", reason: end.message } : { outcome: "fail", reason, claim };
}

/** Sends one task's request through the widget, in a Studio and a relay of its own, and judges what comes of it. */
export async function runTask(task: Task, model: Model): Promise<Result> {
	const opened: { close: () => unknown }[] = [];
	const keep = <Opened extends (typeof opened)[number]>(thing: Opened) => (opened.unshift(thing), thing);
	let turns = (): TappedTurn[] => [];
	let verdict: Verdict;
	try {
		const source =
			"env" in model
				? { ...model, unanswered: new Promise<string>(() => {}) }
				: keep(await startExchange({ ...model.exchange, folder: join(model.exchange.folder, task.name) }));
		const relay = keep(await startRelay({ env: source.env }));
		const tap = keep(await startTap(relay));
		turns = tap.turns;
		const options = { plugin: relay.pluginFile, relayPort: tap.port, beforeStart: EXPOSE_SESSION };
		const studio = keep(await openPlace(task.place, { ...task.studio, ...options }));
		const waiting = source.unanswered.then((file): Verdict => ({ outcome: "waiting", reason: `Write ${file}` }));
		verdict = await Promise.race([attempt(studio, task, turns), waiting]);
	} catch (error) {
		verdict = { outcome: "error", reason: (error as Error).message };
	}
	for (const thing of opened) await thing.close();
	return {
		task: task.name,
		messages: messagesOf(task).length,
		...verdict,
		...countTurns(turns()),
		models: [...new Set(turns().map((turn) => turn.model))],
	};
}
