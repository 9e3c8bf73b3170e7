import { expect, test } from "vitest";
import { create, part, table } from "../plugin/space/scene.ts";
import { planOf, step } from "../support/replies.ts";
import { ADD } from "../support/add-object.ts";
import { chatting } from "./chatting.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();
const { restart } = chatting(rig);

const WALL = `${ADD} local wall = add("Part", "StoneWall")
	wall.Anchored, wall.Size, wall.Position = true, Vector3.new(4, 10, 30), Vector3.new(50, 5, 0)`;
const BURIED = create(part("Crate", [2, 2, 2], [50, 1, 0]));
const place = (path: string, where: object) => ({ type: "set_properties", path, place: where });

test("the request comes with the bounds of what it names and free ground, and right work costs one request", async () => {
	await rig.studio.luau(WALL);
	rig.provider.queue(planOf(create(table(0), { place: { beside: "Workspace.StoneWall" } })));
	await rig.studio.prompt("put a table by the walls");
	expect(rig.told()).toContain("Workspace.StoneWall: from [48,0,-15] to [52,10,15]");
	expect(rig.told()).toContain(
		"Free ground in view: 40 by 40 studs around x = 0, z = 40, on Workspace.Baseplate at y = 0.",
	);
	expect(rig.provider.requests).toHaveLength(1);
	expect(await rig.screen()).toMatch(
		/1\/1 steps completed · \d+s\nChanged: 1 created\nChecked: that each change took; where parts are placed\./,
	);
});

test("a certain fault goes to the model, and one undo takes back the build and its repair", async () => {
	await rig.studio.luau(WALL);
	const before = await rig.studio.snapshot();
	rig.provider.queue(planOf(BURIED), step(2, place("Workspace.Crate", { beside: "Workspace.StoneWall" })));
	await rig.studio.prompt("a crate");
	expect(rig.told()).toMatch(/Workspace\.Crate: error: Crate is hidden inside Workspace\.StoneWall.*from \[48,0,-15\]/);
	expect(await rig.screen()).toMatch(/2\/2 steps completed · \d+s/);
	expect(await rig.screen()).not.toContain("The checks found");
	await rig.studio.click("Undo request");
	expect(await rig.studio.snapshot()).toEqual(before);
});

test("a fault that the model leaves keeps the card from being green, also after Stop and Continue", async () => {
	await rig.studio.luau(WALL);
	rig.provider.queue(planOf(BURIED), { text: "Let me think about that for a while.", charactersPerSecond: 5 });
	await rig.studio.send("a crate");
	await expect.poll(() => rig.provider.requests.length).toBe(2);
	await rig.studio.click("Stop");
	rig.provider.queue("It is a secret.", "It is a secret.");
	await rig.studio.click("Continue");
	expect(await rig.screen()).toMatch(/1\/1 steps completed · 1 error left\nStill wrong: Crate\n/);
});

test("a doubtful fault is only shown, selects its object, and can be fixed after a reload", async () => {
	rig.provider.queue(planOf(create(table(30, 2))));
	await rig.studio.prompt("a table");
	expect(rig.provider.requests).toHaveLength(1);
	expect(await rig.screen()).toMatch(/The checks found 1 warning[^]*Table floats 2 studs above/);
	expect(await rig.screen()).not.toContain("studwright: ignore");
	await rig.studio.click("Select it");
	expect(await rig.studio.luau('return game:GetService("Selection"):Get()[1].Name')).toBe("Table");

	await restart();
	// The developer has lowered it a little meanwhile.
	await rig.studio.luau("workspace.Table:TranslateBy(Vector3.new(0, -1, 0))");
	rig.provider.queue(planOf(place("Workspace.Table", { on: "ground" })));
	await rig.studio.prompt("/fix");
	expect(rig.told()).toContain("Table floats 1 stud above");
	expect(await rig.screen()).toMatch(
		/1\/1 steps completed · \d+s\nChanged: 1 edited\nChecked: [^\n]*placed\.\n(?![^]*The checks found)/,
	);
});
