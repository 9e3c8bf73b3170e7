import { describe, expect, test } from "vitest";
import { fixture, readReply, SHOP_REQUEST } from "../support/replies.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();
const shop = fixture("replies/shop.md");

async function expectScriptsAsWritten(reply: string) {
	const scripts = readReply(reply).steps.filter(({ action }) => action.source !== undefined);
	expect(scripts.length).toBeGreaterThan(0);
	for (const { action } of scripts) {
		expect(await rig.source(`${action.parent ?? "StarterGui"}.${action.name}`)).toBe(action.source);
	}
}

async function expectTheShop() {
	expect(await rig.screen()).toContain("5/5 steps completed");
	expect(rig.provider.requests).toHaveLength(1);
	await expectScriptsAsWritten(shop);
	expect(
		await rig.studio.luau(`return {
			game.ReplicatedStorage.ShopItems.ClassName, game.ReplicatedStorage.BuyItem.ClassName,
			game.ServerScriptService.ShopServer.ClassName, game.StarterGui.ShopGui.ClassName }`),
	).toEqual(["ModuleScript", "RemoteFunction", "Script", "LocalScript"]);
	expect(await rig.screen()).not.toMatch(/"action"|"steps"|```|GetService/);
}

describe("the shop", () => {
	const { goal, steps } = readReply(shop);
	const onePiece = JSON.stringify({
		mode: "plan",
		goal,
		steps: steps.map(({ id, title, action }) => ({ id, title, action })),
	});
	const rawNewlines = onePiece.replace(
		/\\(.)/g,
		(escape, letter) => ({ n: "\n", t: "\t" })[letter as string] ?? escape,
	);

	test.each([
		["in fences", shop, steps[0]!.end],
		["as one piece", onePiece, onePiece.indexOf(',{"id":2')],
		["as one piece with raw newlines", rawNewlines, rawNewlines.indexOf(',{"id":2')],
	])("%s: step 1 lands while the reply streams, and one request builds it all", async (_, text, offset) => {
		let release = () => {};
		rig.provider.queue({ text, holdAt: { offset, until: new Promise<void>((resolve) => (release = resolve)) } });
		await rig.studio.send(SHOP_REQUEST);
		await expect.poll(() => rig.exists("ReplicatedStorage.ShopItems")).toBe(true);
		expect(rig.provider.exchanges[0]!.endedAt).toBeUndefined();
		expect(await rig.exists("ReplicatedStorage.BuyItem")).toBe(false);
		release();
		await rig.studio.waitForIdle();
		await expectTheShop();
	});

	test("is built with immediate signals too, and the request carries the Explorer", async () => {
		await rig.studio.configure({ signals: "immediate" });
		rig.provider.queue(shop);
		await rig.studio.prompt(SHOP_REQUEST);
		await rig.studio.configure({ signals: undefined });
		await expectTheShop();
		expect(rig.provider.requests[0]!.messages.map(({ role }) => role)).toEqual(["system", "user"]);
		expect(rig.told()).toContain(SHOP_REQUEST);
		expect(rig.told()).toMatch(/Workspace\n[^]*Part: Baseplate/);
	});
});

test("the obby asks before its code runs, then has its course and scripts", async () => {
	const obby = fixture("replies/obby.md");
	rig.provider.queue(obby);
	expect(await rig.studio.prompt("build a 5-stage obby")).toBe("question");
	expect(await rig.screen()).toContain("Run code in your place?");
	expect(await rig.exists("Workspace.Obby")).toBe(false);
	await rig.studio.click("Run");
	expect(await rig.screen()).toContain("3/3 steps completed");
	expect(await rig.studio.luau("return #workspace.Obby.Checkpoints:GetChildren()")).toBe(5);
	expect(await rig.studio.luau("return #workspace.Obby.KillBricks:GetChildren()")).toBe(8);
	await expectScriptsAsWritten(obby);
	expect(rig.provider.requests).toHaveLength(1);
});

test("the round system has its status value and scripts", async () => {
	const rounds = fixture("replies/rounds.md");
	rig.provider.queue(rounds);
	await rig.studio.prompt("round system");
	expect(await rig.screen()).toContain("3/3 steps completed");
	expect(await rig.studio.luau("return game.ReplicatedStorage.RoundStatus.Value")).toBe("Waiting for players...");
	await expectScriptsAsWritten(rounds);
});

test("an answer with examples changes nothing, says so, and can be built", async () => {
	const before = await rig.studio.snapshot();
	rig.provider.queue(fixture("replies/question.md"));
	await rig.studio.prompt("what's the difference between a RemoteEvent and a RemoteFunction?");
	const screen = await rig.screen();
	expect(screen).toContain("Use a RemoteEvent by default");
	expect(screen).toContain("Nothing was changed");
	expect(screen).toContain("FireServer");
	expect(await rig.studio.snapshot()).toEqual(before);
	expect(rig.provider.requests).toHaveLength(1);

	rig.provider.queue(shop);
	await rig.studio.click("Build it");
	expect(await rig.screen()).toContain("5/5 steps completed");
});

test("examples in place of a change are warned of, but not those that answer a question", async () => {
	const markAfter = async (request: string) => {
		rig.provider.queue(fixture("replies/question.md"));
		await rig.studio.prompt(request);
		const lines = await rig.studio.text();
		return lines[lines.lastIndexOf("Nothing was changed") - 1];
	};
	expect(await markAfter("add a RemoteEvent")).toBe("!");
	expect(await markAfter("what is a RemoteEvent?")).not.toBe("!");
});

test("reads go back to the model in one message", async () => {
	await rig.studio.luau(`
		local door = Instance.new("Part", workspace) door.Name = "Door" door.Anchored = true
		local server = Instance.new("Script", door) server.Name = "DoorScript" server.Source = "print('server side')"
		local client = Instance.new("LocalScript", game.StarterGui) client.Name = "DoorButton" client.Source = "print('client side')"`);
	rig.provider.queue(fixture("replies/read-first.md"), "The button never tells the server.");
	await rig.studio.prompt("why does my door not open?");
	expect(rig.provider.requests).toHaveLength(2);
	for (const part of ["print('server side')", "print('client side')", "Anchored = true"])
		expect(rig.told()).toContain(part);
	const screen = await rig.screen();
	expect(screen).toContain("Read 2 scripts, inspected 1 object");
	expect(screen).toContain("The button never tells the server.");
});

test("search and replace blocks edit the payout", async () => {
	const payout = /```luau\n([^]*?)```/.exec(fixture("replies/README.md"))![1]!;
	await rig.studio.luau(
		`local s = Instance.new("Script", game.ServerScriptService) s.Name = "Payout" s.Source = input`,
		payout,
	);
	rig.provider.queue(fixture("replies/edit.md"));
	await rig.studio.prompt("double the coin reward and don't pay players who are dead");
	expect(rig.told()).toContain("local REWARD = 5");
	expect(await rig.screen()).toContain("1/1 steps completed");
	expect(await rig.source("ServerScriptService.Payout")).toBe(
		payout.replace("REWARD = 5", "REWARD = 10").replace(
			"\t\tlocal coins = player.leaderstats.Coins\n\t\tcoins.Value += REWARD\n",
			`		local character = player.Character
		local humanoid = character and character:FindFirstChildOfClass("Humanoid")
		if humanoid and humanoid.Health > 0 then
			local coins = player.leaderstats.Coins
			coins.Value += REWARD
		end
`,
		),
	);
});

test("a planned step that only read says so in its row", async () => {
	const read = { id: 1, title: "Die Tür öffnen", action: { type: "inspect", path: "Workspace.Baseplate" } };
	rig.provider.queue(JSON.stringify({ goal: "Tür", steps: [read] }), "Fertig.");
	await rig.studio.prompt("öffne die Tür");
	expect(await rig.screen()).toContain("Die Tür öffnen\nOnly read. Nothing was changed.");
});
