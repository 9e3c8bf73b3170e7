import { expect } from "vitest";
import { ReplyScanner } from "../../../relay/reply/scanner.ts";
import { newRequest, runActions, type TestAction } from "../../plugin/run-actions.ts";
import type { Snapshot, Studio } from "../../studio/driver/studio.ts";
import { planOf } from "../../support/replies.ts";
import { judge, judgeAnswer, prepare } from "../judge.ts";
import { openPlace } from "../places.ts";
import { type Action, messagesOf, type Task } from "../task.ts";

/** A check that crashes, or that trips over something else, has not judged the task. */
const BESIDE_THE_POINT = /CommandBar|not simulated|Collateral|The game threw/;

/** Takes the actions through the reply format, the relay's scanner and the plugin's runner. */
async function apply(studio: Studio, actions: Action[]): Promise<void> {
	if (actions.length === 0) return;
	const steps: TestAction[] = [];
	const scanner = new ReplyScanner((event) => event.kind === "step" && steps.push(event.action));
	scanner.push(planOf(...actions));
	scanner.end({ normally: true });
	expect(steps).toHaveLength(actions.length);
	await newRequest(studio);
	expect((await runActions(studio, steps)).filter(({ kind }) => kind !== "applied")).toEqual([]);
}

/** A check's playtest leaves saves behind, so each solution gets a Studio of its own. */
async function after(task: Task, actions: Action[], use: (studio: Studio, before: Snapshot) => Promise<void>) {
	const studio = await openPlace(task.place, { ...task.studio, start: false });
	try {
		const before = await prepare(studio, task);
		await apply(studio, actions);
		await use(studio, before);
	} finally {
		await studio.close();
	}
}

/** Shows that a task's check can fail and can pass. */
export async function proveTask(task: Task): Promise<void> {
	const untouched = task.reference.length > 0 && { "nothing is done": [] };
	for (const [fault, actions] of Object.entries({ ...untouched, ...task.nearMisses })) {
		await after(task, actions, async (studio, before) => {
			const reason = await judge(studio, task, before);
			expect(reason, fault).toBeDefined();
			expect(reason, fault).not.toMatch(BESIDE_THE_POINT);
		});
	}
	await after(task, task.reference, async (studio, before) => {
		expect(await judge(studio, task, before)).toBeUndefined();

		await studio.luau("workspace.SpawnLocation.Transparency = 0.5");
		expect(await judge(studio, task, before)).toBe("Collateral damage: Workspace.SpawnLocation:Transparency");

		const changed = await studio.snapshot();
		for (const message of messagesOf(task)) {
			if (message.answer === undefined) continue;
			expect(judgeAnswer(message, message.answer.reference, before, before)).toBeUndefined();
			expect(judgeAnswer(message, "Done.", before, before)).toMatch(/does not match/);
			expect(judgeAnswer(message, message.answer.reference, before, changed)).toMatch(/was changed/);
		}
	});
}
