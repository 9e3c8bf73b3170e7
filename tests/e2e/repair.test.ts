import { describe, expect, test } from "vitest";
import { planOf, step } from "../support/replies.ts";
import { script } from "./building.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();
const folder = (name: string, parent = "Workspace") => ({ type: "create_instance", className: "Folder", name, parent });

function recordArrivals() {
	return rig.studio.luau(`_G.arrivals = {}
		if _G.watch then _G.watch:Disconnect() end
		_G.watch = game.ServerScriptService.ChildAdded:Connect(function(child) table.insert(_G.arrivals, child.Name) end)`);
}

describe.each([
	["Studio's compiler", true],
	["our parser, with loadstring off", false],
])("judged by %s", (_, loadstring) => {
	test("a script with a syntax error never lands, later steps wait, and the repaired one lands", async () => {
		await rig.studio.configure({ loadstring });
		await recordArrivals();
		rig.provider.queue(
			planOf(script("First", "print(1)"), script("Second", "print(2)\nif true then"), script("Third", "print(3)")),
			step(2, script("Second", "print(2)")),
		);
		await rig.studio.prompt("three scripts");
		await rig.studio.configure({ loadstring: undefined });
		expect(rig.told()).toMatch(/Step 2 failed.*Syntax error on line 2/);
		expect(await rig.studio.luau("return _G.arrivals")).toEqual(["First", "Second", "Third"]);
		expect(await rig.source("ServerScriptService.Second")).toBe("print(2)");
		expect(await rig.screen()).toMatch(/3\/3 steps completed[^]*Fixed on try 2/);
	});
});

test("every failure of a reply goes back in one message", async () => {
	rig.provider.queue(
		planOf(script("A", "local = 1"), script("B", "print(1)"), script("C", "end"), { type: "create_folder", name: "D" }),
		step(1, script("A", "print(0)")) + step(3, script("C", "print(2)")) + step(4, script("D", "print(3)")),
	);
	await recordArrivals();
	await rig.studio.prompt("four things");
	expect(rig.provider.requests).toHaveLength(2);
	expect(rig.told()).toMatch(/Step 1 failed[^]*Step 3 failed[^]*Step 4 failed.*create_folder/);
	expect(await rig.studio.luau("return _G.arrivals")).toEqual(["A", "B", "C", "D"]);
});

test("three failed tries end as a failed step that gives the cause", async () => {
	rig.provider.queue(
		planOf(script("Bad", "if x then")),
		step(1, script("Bad", "local = 2")),
		step(1, script("Bad", "print(1 != 2)")),
		step(1, script("Bad", "print(1)")),
	);
	await rig.studio.prompt("a script");
	expect(rig.provider.requests).toHaveLength(3);
	expect(await rig.exists("ServerScriptService.Bad")).toBe(false);
	const screen = await rig.screen();
	expect(screen).toContain("0/1 steps completed");
	expect(screen).toContain("Couldn't fix this after 3 tries.");
	expect(screen).toMatch(/Syntax error on line 1.*~=/);

	await rig.studio.click("Try again");
	expect(await rig.source("ServerScriptService.Bad")).toBe("print(1)");
});

test("the same error twice ends the tries early, and the developer decides about the held steps", async () => {
	rig.provider.queue(planOf(script("Bad", "if x then"), folder("After")), step(1, script("Bad", "if x then")));
	expect(await rig.studio.prompt("two things")).toBe("question");
	expect(rig.provider.requests).toHaveLength(2);
	expect(await rig.exists("Workspace.After")).toBe(false);
	await rig.studio.click("Skip");
	expect(await rig.exists("Workspace.After")).toBe(true);
	expect(await rig.screen()).toContain("1/2 steps completed");
});

test("the model may add the step that a failed one was missing", async () => {
	const remote = {
		type: "create_instance",
		className: "RemoteEvent",
		name: "Buy",
		parent: "ReplicatedStorage.Remotes",
	};
	rig.provider.queue(planOf(remote, folder("After")), step(3, folder("Remotes", "ReplicatedStorage")));
	await rig.studio.prompt("a remote");
	expect(rig.told()).toContain("ReplicatedStorage has no child Remotes");
	expect(await rig.exists("ReplicatedStorage.Remotes.Buy")).toBe(true);
	expect(await rig.screen()).toContain("3/3 steps completed");
	expect(rig.provider.requests).toHaveLength(2);
});

test("a model that explains instead of repairing leaves the step failed", async () => {
	rig.provider.queue(planOf(folder("Inner", "Workspace.Nowhere")), "That folder does not exist, so I cannot do this.");
	await rig.studio.prompt("a folder");
	expect(rig.provider.requests).toHaveLength(2);
	expect(await rig.screen()).toMatch(/0\/1 steps completed[^]*Workspace has no child Nowhere/);
});

test("Stop cancels the model's reply and keeps the finished steps, and Continue asks for the rest", async () => {
	const reply = planOf(folder("A"), script("B", "print(1)"));
	rig.provider.queue(
		{ text: reply.slice(0, reply.indexOf("print")), finish: "stall" },
		step(2, script("B", "print(1)")),
	);
	await rig.studio.send("two things");
	await rig.studio.waitForText("Writing B...");
	await rig.studio.click("Stop");
	expect(await rig.screen()).toContain("Stopped. 1/2 steps completed");
	await rig.provider.exchanges[0]!.closed;
	expect(rig.provider.exchanges[0]!.aborted).toBe(true);
	expect([await rig.exists("Workspace.A"), await rig.exists("ServerScriptService.B")]).toEqual([true, false]);

	await rig.studio.click("Continue");
	expect(rig.told()).toContain("No action came for step 2");
	expect(await rig.screen()).toContain("2/2 steps completed");
});

test("polls whose replies are lost repeat and lose nothing", async () => {
	const part = (name: string) => ({ type: "create_instance", className: "Part", name, parent: "ServerStorage" });
	await rig.studio.openWidget();
	await rig.studio.type("three parts");
	rig.provider.queue({ text: planOf(part("A"), part("B"), part("C")), charactersPerSecond: 1000 });
	await expect.poll(() => rig.screen()).toContain("Connected");
	await rig.studio.configure({ httpDropReplies: 3 });
	await rig.studio.click("Send");
	expect(await rig.studio.luau("return #game.ServerStorage:GetChildren()")).toBe(3);
	expect(rig.provider.requests).toHaveLength(1);
	expect(await rig.screen()).toContain("3/3 steps completed");
});
