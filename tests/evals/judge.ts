import { isDeepStrictEqual } from "node:util";
import type { Snapshot, Studio } from "../studio/driver/studio.ts";
import { collateralDamage } from "./damage.ts";
import { checkOutput, type Game, playing } from "./game.ts";
import { PLACES } from "./places.ts";
import { PRELUDE } from "./prelude.ts";
import type { Message, Task } from "./task.ts";

const MAX_NAMED = 3;
/** A check may wait for something that a wrong solution never does. */
const PLAY_SECONDS = 90;

/** Runs the task's set-up, and gives the place as the model will find it. */
export async function prepare(studio: Studio, task: Task): Promise<Snapshot> {
	await studio.luau(PRELUDE + (task.setUp ?? ""));
	return studio.snapshot();
}

/** Why the response to a message that calls for words alone is wrong, or nothing if it is right. */
export function judgeAnswer(
	{ request, answer }: Message,
	reply: string,
	before: Snapshot,
	after: Snapshot,
): string | undefined {
	if (!isDeepStrictEqual(before, after)) return `The place was changed, though "${request}" called for words alone`;
	const unmet = answer?.patterns.find((pattern) => !pattern.test(reply));
	return unmet && `The reply to "${request}" does not match ${unmet}`;
}

/** Why the place fails the task, or nothing if it passes. */
export async function judge(studio: Studio, task: Task, before: Snapshot): Promise<string | undefined> {
	const damage = collateralDamage(before, await studio.snapshot(), task.mayChange);
	if (damage.length > 0) {
		const more = damage.length > MAX_NAMED ? ` and ${damage.length - MAX_NAMED} more` : "";
		return `Collateral damage: ${damage.slice(0, MAX_NAMED).join(", ")}${more}`;
	}
	try {
		if (task.inEdit !== undefined) await studio.luau(PRELUDE + task.inEdit);
		if (task.inPlay !== undefined) await play(studio, task);
		return undefined;
	} catch (error) {
		return (error as Error).message;
	}
}

async function checkGame(game: Game, task: Task): Promise<void> {
	await game.wait(1);
	await task.inPlay?.(game);
	await PLACES[task.place].checkRest?.(game);
}

async function play(studio: Studio, task: Task): Promise<void> {
	// Held, the game cannot use up a cooldown between two calls on a slow machine.
	await studio.configure({ pluginsInPlay: false, holdPlay: true });
	await studio.startPlay(task.players ?? "play");
	let timer: NodeJS.Timeout | undefined;
	const timeUp = new Promise((_, reject) => {
		timer = setTimeout(reject, PLAY_SECONDS * 1000, new Error(`The check was still waiting after ${PLAY_SECONDS} s`));
	});
	try {
		await Promise.race([checkGame(playing(studio, task.players), task), timeUp]);
	} finally {
		clearTimeout(timer);
		await studio.stopPlay();
		// An error in the game says more than the check that it made fail.
		await checkOutput(studio);
	}
}
