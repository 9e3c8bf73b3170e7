import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ReplyScanner } from "../../relay/reply/scanner.ts";
import { newRequest, runActions } from "../plugin/run-actions.ts";
import { openStudio } from "../studio/driver/studio.ts";
import { planOf } from "../support/replies.ts";
import { packSampleGame } from "../support/sample-game.ts";
import { judge, prepare } from "./judge.ts";
import { chooseTasks, TASKS } from "./tasks.ts";

const OWN_OBJECTS = `local objects = {}
for _, root in { workspace, game.ReplicatedStorage, game.ServerScriptService, game.ServerStorage, game.StarterGui,
	game.StarterPack, game.StarterPlayer.StarterPlayerScripts } do
	for _, object in root:GetChildren() do
		if not object:IsA("Terrain") and not object:IsA("Camera") then objects[object] = root end
	end
end`;
const KEEP = `${OWN_OBJECTS} _G.kept = {} for object, root in objects do _G.kept[object:Clone()] = root end`;
const RESTORE = `${OWN_OBJECTS} for object in objects do object.Parent = nil end
for object, root in _G.kept do object:Clone().Parent = root end game.Lighting.ClockTime = 14`;

/** Takes the actions through the reply format, the relay's scanner and the plugin's runner. */
async function apply(studio, actions) {
	const steps = [];
	const scanner = new ReplyScanner((event) => event.kind === "step" && steps.push(event.action));
	scanner.push(planOf(...actions));
	scanner.end({ normally: true });
	expect(steps).toHaveLength(actions.length);
	await newRequest(studio);
	expect((await runActions(studio, steps)).filter(({ kind }) => kind !== "applied")).toEqual([]);
}

// Playtests mostly wait for frames, so a few Studios side by side finish sooner than one.
const sample = TASKS.filter(({ place }) => place === "sample");
const LANES = [
	{ place: "baseplate", tasks: TASKS.filter(({ place }) => place === "baseplate") },
	...[0, 1].map((lane) => ({ place: "sample", tasks: sample.filter((_, index) => index % 2 === lane) })),
];

describe.concurrent.each(LANES)("on the $place place", ({ place, tasks }) => {
	let studio;
	beforeAll(async () => {
		const game = place === "sample" ? packSampleGame() : undefined;
		studio = await openStudio({ start: false, place: game?.place }).finally(() => game?.remove());
		await studio.luau(KEEP);
	});
	afterAll(() => studio.close());

	for (const task of tasks) {
		test(`${task.name} fails untouched, and passes once solved`, { concurrent: false }, async () => {
			await studio.luau(RESTORE);
			const before = await prepare(studio, task);
			const reason = await judge(studio, task, before);
			// A check that crashes has not judged anything.
			expect(reason).toEqual(expect.not.stringMatching(/CommandBar|Collateral|The game threw/));
			expect(reason).toBeDefined();

			await apply(studio, task.reference);
			expect(await judge(studio, task, before)).toBeUndefined();

			await studio.luau("workspace.SpawnLocation.Transparency = 0.5");
			expect(await judge(studio, task, before)).toBe("Collateral damage: Workspace.SpawnLocation:Transparency");
		});
	}
});

test("tasks are chosen by name or kind, once each", () => {
	expect(new Set(TASKS.map(({ name }) => name)).size).toBe(TASKS.length);
	expect(chooseTasks([])).toEqual(TASKS);
	expect(chooseTasks(["lava-fine", "copies", "medkit"])).toHaveLength(chooseTasks(["copies"]).length + 1);
	expect(() => chooseTasks(["lava"])).toThrow(/no task or kind named "lava"[^]*lava-fine/);
});
