import { expect, test } from "vitest";
import { connectAgent } from "../mcp/agent.ts";
import { planOf, step } from "../support/replies.ts";
import { EXPOSE_SESSION } from "../support/session.ts";
import { building, MAIN, part, replace } from "./building.ts";
import { chatting } from "./chatting.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig({ beforeStart: EXPOSE_SESSION });
const { request, writeMain } = building(rig);
const { restart } = chatting(rig);

/** What the model is told when it makes this read. */
async function read(action: Parameters<typeof step>[1]) {
	rig.provider.reset();
	rig.provider.queue(step(undefined, action), "I see.");
	await rig.studio.prompt("it broke since the update");
	return rig.told();
}

test("a rename across 200 scripts is one step, one question and one undo, and takes in a use typed meanwhile", async () => {
	await rig.studio.luau(`for n = 1, 200 do
		local module = Instance.new("ModuleScript", game.ServerStorage)
		module.Name, module.Source = "M" .. n, "local coins = " .. n .. "\\nreturn coins\\n"
	end`);
	await writeMain("print(1)");
	const holding = (word: string) =>
		rig.studio.luau<number>(
			`local count = 0
			for _, each in { game.ServerScriptService.Main, unpack(game.ServerStorage:GetChildren()) } do
				if each.Source:find(input) then count += 1 end
			end
			return count`,
			word,
		);
	await rig.studio.openWidget();
	await rig.studio.inPlugin("_G.session.commands.changeSettings({ askBeforeEditing = true })");
	const rename = planOf({ type: "replace_text", find: "coins", replace: "gems", wholeWord: true });
	rig.provider.queue(rename, rename);
	expect(await rig.studio.prompt("rename coins to gems")).toBe("question");
	expect(await rig.screen()).toContain("Edit 200 scripts?");

	await writeMain("local coins = 1\nprint(coins)");
	await rig.studio.approve();
	expect(await rig.studio.waitForIdle()).toBe("question");
	expect(rig.told()).toContain(`${MAIN} changed meanwhile, so no script was changed`);
	expect(await holding("gems")).toBe(0);
	await rig.studio.approve();
	expect(await rig.studio.waitForIdle()).toBe("idle");
	expect(await rig.screen()).toMatch(/1\/1 steps completed[^]*201 edited/);
	expect([await holding("coins"), await holding("gems")]).toEqual([0, 201]);
	await rig.studio.click("Undo request");
	expect([await holding("coins"), await holding("gems")]).toEqual([201, 0]);
});

test("a new chat learns what chats and MCP clients changed, also after a reload, until the chats are deleted", async () => {
	await writeMain("local price = 50\nprint(price)\n");
	await request("make swords cheaper", replace("local price = 50", "local price = 5"));
	const agent = await connectAgent(rig.relay);
	await agent.apply({ type: "replace_text", find: "print", replace: "warn" });
	await agent.close();
	await request("add a statue", part("Statue"));
	await rig.studio.click("Undo request");
	const story = new RegExp(
		[
			'UTC \\(just now\\), the developer asked "add a statue"\\. It was undone\\.\n Created Workspace.Statue',
			`the MCP client Test agent called bridge\\.\n Edited ${MAIN}\n  -2 print\\(price\\)\n  \\+2 warn\\(price\\)`,
			`the developer asked "make swords cheaper"\\.\n Edited ${MAIN}\n  -1 local price = 50\n  \\+1 local price = 5\n`,
		].join("[^]*"),
	);
	await rig.studio.press("New");
	expect(await read({ type: "read_history" })).toMatch(story);
	expect(await rig.screen()).toContain("Read the history");

	await restart();
	expect(await read({ type: "read_history" })).toMatch(story);
	expect(await read({ type: "read_history", path: "game.ServerScriptService" })).toMatch(/2 changes to(?![^]*statue)/);

	await rig.studio.inPlugin("_G.session.commands.deleteAllChats()");
	expect(await read({ type: "read_history" })).toContain("No request or MCP call is known");
	// A guide is ours to give, so it is not marked as text from the place.
	expect(await read({ type: "read_guide", topic: "large_code" })).toMatch(/^(?![^]*<data-)[^]*- replace_text: /);
});
