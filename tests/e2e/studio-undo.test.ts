import { expect, test } from "vitest";
import { planOf } from "../support/replies.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();

test("each write is one step of Studio's undo, and the model hears of an undo", async () => {
	const house = {
		type: "create_instance",
		className: "Model",
		name: "House",
		parent: "Workspace",
		children: [{ className: "Part", name: "Wall" }],
	};
	const paint = {
		type: "set_properties",
		path: "Workspace.House.Wall",
		properties: { Anchored: true, Transparency: 0.5 },
	};
	rig.provider.queue(planOf(house, paint, { type: "delete_object", path: "Workspace.House.Wall" }), "Noted.");
	await rig.studio.prompt("a house");
	await rig.studio.click("Delete 1");
	const wall = () => rig.studio.luau("return { workspace.House.Wall.Anchored, workspace.House.Wall.Transparency }");
	expect(await rig.exists("Workspace.House.Wall")).toBe(false);
	await rig.studio.undo();
	expect(await wall()).toEqual([true, 0.5]);
	await rig.studio.undo();
	expect(await wall()).toEqual([false, 0]);
	await rig.studio.undo();
	expect(await rig.exists("Workspace.House")).toBe(false);
	await rig.studio.prompt("what now?");
	expect(rig.told()).toContain('Studio undid the step "Step 1"');
});

test.each([true, false])(
	"when Studio's undo reverts script text is %s, the user is told and Undo request restores it",
	async (undoRevertsSource) => {
		await rig.studio.configure({ undoRevertsSource });
		await rig.studio.luau(
			`local s = Instance.new("Script", game.ServerScriptService) s.Name = "Main" s.Source = "print(1)"`,
		);
		const folder = { type: "create_instance", className: "Folder", name: "Made", parent: "Workspace" };
		rig.provider.queue(planOf(folder, { type: "edit_script", path: "ServerScriptService.Main", source: "print(2)" }));
		await rig.studio.prompt("print two");
		expect(await rig.screen()).toContain("Ctrl+Z may leave script text as it is");
		await rig.studio.undo();
		expect(await rig.source("ServerScriptService.Main")).toBe(undoRevertsSource ? "print(1)" : "print(2)");

		expect(await rig.studio.click("Undo request")).toBe("idle");
		expect([await rig.source("ServerScriptService.Main"), await rig.exists("Workspace.Made")]).toEqual([
			"print(1)",
			false,
		]);
		await rig.studio.click("Redo");
		expect([await rig.source("ServerScriptService.Main"), await rig.exists("Workspace.Made")]).toEqual([
			"print(2)",
			true,
		]);
	},
);
