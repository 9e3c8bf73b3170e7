import { expect, test } from "vitest";
import { MADE_UP_STORE } from "../support/made-up-store.ts";
import { fence, planOf } from "../support/replies.ts";
import { EXPOSE_SESSION } from "../support/session.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig({ beforeStart: EXPOSE_SESSION, catalogue: MADE_UP_STORE });

/** Presses [Insert] in a row, counted from the bottom. */
async function insertRow(skip: number) {
	await rig.studio.press("Insert", { skip });
	return rig.studio.waitForIdle();
}

const scriptsInWorkspace = () =>
	rig.studio.luau<string>(`local names = {}
		for _, object in workspace:GetDescendants() do
			if object:IsA("LuaSourceContainer") then table.insert(names, object.Name) end
		end
		return table.concat(names, ",")`);

test("/assets pages through results and inserts without a model, and the insert can be reviewed, undone and redone", async () => {
	expect(await rig.studio.prompt("/assets oak tree")).toBe("question");
	expect(await rig.screen()).toMatch(/Pick a model for "oak tree"\nOak Tree\nby made_up_creator_1\nInsert/);
	expect(await rig.screen()).not.toContain("Swaying");
	const thumbnail = "return _G.session.stores.question().assets.rows[1].thumbnail";
	expect(await rig.studio.inPlugin(thumbnail)).toBe("rbxthumb://type=Asset&id=900001&w=150&h=150");
	await rig.studio.click("More results");
	expect(await rig.screen()).toContain("Swaying Oak Tree");
	await rig.studio.click("More results");
	expect(await rig.screen()).toContain("no more results");

	expect(await insertRow(0)).toBe("question");
	expect(await rig.screen()).toContain("Studio wouldn't load this model");
	expect(await insertRow(2)).toBe("idle");
	expect(await rig.screen()).toContain(
		"2 scripts were removed.\nSuspicious: Welds.Weld has code pushed off screen, requires an asset by id.",
	);
	expect([await rig.exists("Workspace.Oak.Trunk"), await scriptsInWorkspace()]).toEqual([true, ""]);
	expect(rig.provider.requests).toEqual([]);

	await rig.studio.click("Undo request");
	expect(await rig.exists("Workspace.Oak")).toBe(false);
	await rig.studio.click("Redo");
	expect([await rig.exists("Workspace.Oak.Crown"), await scriptsInWorkspace()]).toEqual([true, ""]);
	await rig.studio.click("Review changes");
	expect(await rig.screen()).toContain("Workspace.Oak");
});

test("five trees are one step and one request, and a step cannot ask to keep scripts", async () => {
	const positions = [1, 2, 3, 4, 5].map((n) => [n * 20, 0, 30]);
	const trees = { type: "insert_asset", query: "oak tree", name: "Oak{n}", positions };
	rig.provider.queue(planOf(trees, { type: "set_properties", path: "Workspace.Oak5", tags: ["Last"] }));
	expect(await rig.studio.prompt("put five oak trees along the path")).toBe("question");
	expect(await rig.exists("Workspace.Oak1")).toBe(false);
	await insertRow(2);
	expect(await rig.screen()).toMatch(/Inserted 5 copies of Oak Tree\. 2 scripts were removed[^]*2\/2 steps completed/);
	expect(await rig.studio.luau("return tostring(workspace.Oak5.Trunk.Position)")).toBe("100, 5, 30");
	expect(rig.provider.requests).toHaveLength(1);
	await rig.studio.click("Undo request");
	expect(await rig.exists("Workspace.Oak3")).toBe(false);

	const keeping = { type: "insert_asset", assetId: 900001, keepScripts: true };
	rig.provider.queue(planOf(keeping), planOf({ type: "insert_asset", assetId: 900001 }));
	await rig.studio.prompt("insert 900001 with its scripts");
	await rig.studio.click("Insert");
	expect([await rig.exists("Workspace.Oak"), await scriptsInWorkspace()]).toEqual([true, ""]);
});

test("an id needs a yes, and keeping its scripts needs another", async () => {
	await rig.studio.prompt("/assets https://create.roblox.com/store/asset/900001/Oak-Tree");
	expect(await rig.screen()).toContain("Insert asset 900001?\nOak Tree");
	await rig.studio.click("Remove the scripts inside");
	expect(await rig.studio.click("Insert")).toBe("question");
	expect(await rig.screen()).toMatch(/Keep 2 scripts in Oak Tree\?\nSuspicious: Welds\.Weld/);
	expect(await rig.exists("Workspace.Oak")).toBe(false);
	await rig.studio.click("Keep scripts");
	expect(await scriptsInWorkspace()).toBe("Sway,Weld");
});

test("the model gets names as data, and declining, no match and Stop during a hang all end cleanly", async () => {
	rig.provider.queue(fence("json", { action: { type: "search_assets", query: "crate" } }), "There is one.");
	await rig.studio.prompt("is there a crate?");
	expect(rig.told()).toMatch(/<data-\w+>[^<]*900005 "Wooden Crate" by "made_up_creator_5"\n<\/data-/);
	expect(await rig.screen()).toContain("Searched the Creator Store");

	await rig.studio.prompt("/assets walrus");
	expect(await rig.screen()).toContain('No free models match "walrus".');
	await rig.studio.prompt("/assets crate");
	await rig.studio.click("None of these");
	expect(await rig.screen()).toContain("Nothing was inserted.");

	await rig.studio.configure({ assetLoads: "hang" });
	await rig.studio.prompt("/assets crate");
	await rig.studio.press("Insert");
	await rig.studio.waitForText("Loading Wooden Crate...");
	await rig.studio.click("Stop");
	await rig.studio.configure({ assetLoads: "work" });
	await rig.studio.waitForText("Stopped. Nothing was inserted.");
	expect(await rig.exists("Workspace.Crate")).toBe(false);
});
