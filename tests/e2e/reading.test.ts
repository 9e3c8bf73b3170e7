import { beforeEach, describe, expect, test } from "vitest";
import { fence, planOf } from "../support/replies.ts";
import { building } from "./building.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();
const { writeMain } = building(rig);

async function reply(text: string) {
	rig.provider.queue(text);
	await rig.studio.prompt("tell me");
}

/** The text that is drawn underlined, once the plugin has had time to look at the place. */
async function links() {
	await rig.studio.luau("task.wait(0.3)");
	const found: string[] = [];
	JSON.stringify(await rig.studio.paintList(), (_, value) => {
		if (value?.underline || value?.style?.underline) found.push(value.text);
		return value;
	});
	return found;
}

const selected = () => rig.studio.luau<string>('return game:GetService("Selection"):Get()[1]:GetFullName()');

describe("Markdown", () => {
	test("a table has columns where they fit, and records where they do not", async () => {
		await reply(
			"Prices:\nItem | Script | Tests\n--- | --- | ---\n**Sword** | ServerScriptService.Weapons.Sword | `a \\| b`\n\nDone.",
		);
		expect(await rig.screen()).toContain(
			"Prices:\nItem\nScript\nTests\nSword\nServerScriptService.Weapons.Sword\na | b\nDone.",
		);
		await rig.studio.resize(350, 450);
		expect(await rig.screen()).toContain("Item: Sword\nScript: ServerScriptService.Weapons.Sword\nTests: a | b");
		await rig.studio.resize(1100, 900);
	});

	test("a ragged table loses no cell, and bars alone make none", async () => {
		await reply("| A | B |\n|---|---|\n| one |\n| two | three | four |\n\nThe type is string | nil\n---");
		expect(await rig.screen()).toContain("A: one\nA: two\nB: three\nfour\nThe type is string | nil");
	});

	test("a link shows its text and where it leads, and a click offers the whole address", async () => {
		const url = "https://create.roblox.com/docs/reference/engine/classes/Part_(class)?a=1&b=*2*";
		await reply(
			`Read [the **guide**](${url} "Title"), or <https://example.com/a>. Call handlers[name](player) (see https://example.com/b).`,
		);
		expect(await rig.screen()).toMatch(
			/Read the guide \(create\.roblox\.com\/docs\/\S+\.\.\.\), or https:\/\/example\.com\/a\. Call handlers\[name\]\(player\)/,
		);
		expect(await links()).toEqual(["the", "guide", "https://example.com/a", "https://example.com/b"]);
		await rig.studio.press("guide");
		expect(await rig.studio.text()).toContain(url);
	});

	test("a short example is shown and can be copied, and a long one is folded", async () => {
		await reply(
			`Short:\n\n${fence("luau", 'if a < b then\n\tprint("<b>")\nend')}\nLong:\n\n${fence("luau", "wait()\n".repeat(9).trim())}`,
		);
		expect(await rig.screen()).toContain('if a < b then\n    print("<b>")\nend\nSelect code');
		expect(await rig.screen()).toContain("Code · 9 lines");
		expect(await rig.screen()).not.toContain("wait()");
		await rig.studio.press("Select code");
		expect(await rig.screen()).toContain('\n\tprint("<b>")');
	});

	test.each([
		["many paragraphs", Array.from({ length: 130 }, (_, index) => `Point ${index}`).join("\n\n")],
		["one long paragraph", Array.from({ length: 3000 }, (_, index) => `word${index}`).join(" ")],
		["a long table", `| A | B |\n|---|---|\n${"| a | b |\n".repeat(70)}`],
	])("a reply of %s opens to its end", async (_, text) => {
		await reply(`${text}\n\nThe end.`);
		expect(await rig.screen()).not.toContain("The end.");
		await rig.studio.press("Show more");
		expect(await rig.screen()).toContain("The end.");
		expect(await rig.screen()).not.toContain("Show more");
	});
});

describe("addresses", () => {
	beforeEach(async () => {
		await writeMain("print(1)\n".repeat(20));
		await rig.studio.luau(`local shop = Instance.new("Model", workspace)
			shop.Name = "Shop"
			for _, name in { "Counter", "Front Door", "Twin", "Twin" } do Instance.new("Part", shop).Name = name end`);
	});

	test.each([
		["Workspace.Shop.Counter", "Counter"],
		["`game.Workspace.Shop.Counter`", "Counter"],
		["`Workspace.Shop.Front Door`", "Front Door"],
		['workspace.Shop["Front Door"]', "Front Door"],
	])("a click on %s selects it", async (written, name) => {
		await reply(`Look at ${written}. It is there.`);
		await rig.studio.press(written.replaceAll("`", ""));
		expect(await selected()).toBe(`Workspace.Shop.${name}`);
		expect(await rig.screen()).toContain(`Look at ${written.replaceAll("`", "")}. It is there.`);
	});

	test.each([
		["ServerScriptService.Main:12", 12],
		["`ServerScriptService.Main:3`", 3],
		["Main, line 12", 12],
		["`Main` (line 7)", 7],
		["line 5 of **Main**", 5],
		["Main:900", 20],
	])("a click on %s opens the script at line %d", async (written, line) => {
		await reply(`The fault is at ${written}, I think.`);
		await rig.studio.press(written.replace(/[`*]/g, ""));
		expect((await rig.studio.editor.state()).cursor).toEqual([line, 1]);
		await rig.studio.editor.close();
	});

	test("only what names one object is a link, and looking adds nothing to the place", async () => {
		const services = () => rig.studio.luau("return #game:GetChildren()");
		await reply("Hello.");
		const before = await services();
		await reply(
			"Workspace.Shop.Till, Workspace.Shop.Twin, Teams.Red, Instance.new, Other, line 3, Main and Workspace.Shop.",
		);
		expect(await links()).toEqual(["Workspace.Shop"]);
		expect(await services()).toBe(before);
	});

	test("links follow an undo, a redo and a reload", async () => {
		const create = { type: "create_instance", className: "Part", name: "Lava", parent: "Workspace" };
		await reply(`I will add Workspace.Lava now. ${planOf(create)}`);
		await expect.poll(links).toEqual(["Workspace.Lava"]);
		await rig.studio.click("Undo request");
		await expect.poll(links).toEqual([]);
		await rig.studio.click("Redo");
		await expect.poll(links).toEqual(["Workspace.Lava"]);
		await rig.studio.reloadPlugin();
		await rig.studio.openWidget();
		await rig.studio.press("Workspace.Lava");
		expect(await selected()).toBe("Workspace.Lava");
	});
});

test("a deletion names every object, fifty at a time", async () => {
	await rig.studio.luau('for n = 1, 62 do Instance.new("Part", workspace).Name = "Tree" .. n end');
	const paths = Array.from({ length: 62 }, (_, index) => `Workspace.Tree${index + 1}`);
	await reply(planOf({ type: "delete_object", paths }));
	await rig.studio.press("Show 12 more");
	expect(await rig.studio.text()).toEqual(expect.arrayContaining(paths));
});

test("a finding's fix has a line of its own", async () => {
	await writeMain("print(coinz)");
	await rig.studio.prompt("/check");
	expect(await rig.screen()).toMatch(/Main, line 1\n.*coinz.*\nFix: \S/);
});
