import { expect, test } from "vitest";
import { fence, planOf, step } from "../support/replies.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();
const WALLET = "ReplicatedStorage.Shop.Wallet";
const TILL = "ServerScriptService.Till";
const SOURCE = `--!strict
local Wallet = {}
function Wallet.add(coins, amount)
	return coins - amount
end
wait(0)
return Wallet`;
const CALLER = "local Wallet = require(game.ReplicatedStorage.Shop.Wallet)\nprint(Wallet.add(1, 2))";

const edit = (path: string, source: string) => ({ type: "edit_script", path, source });
const findings = (...list: object[]) => `Here is the list.\n${fence("json", { findings: list })}`;
const firstMessage = () => rig.told(0);

async function placeShop(open = true) {
	await rig.studio.luau(
		`for _, tab in game:GetService("ScriptEditorService"):GetScriptDocuments() do
			if not tab:IsCommandBar() then tab:CloseAsync() end
		end
		game:GetService("Selection"):Set({})
		local shop = Instance.new("Folder", game.ReplicatedStorage) shop.Name = "Shop"
		local wallet = Instance.new("ModuleScript", shop) wallet.Name = "Wallet" wallet.Source = input[1]
		local till = Instance.new("Script", game.ServerScriptService) till.Name = "Till" till.Source = input[2]`,
		[SOURCE, CALLER],
	);
	if (open) await rig.studio.editor.open(WALLET);
}

test("a command with nothing to work on says so, and asks no model", async () => {
	await placeShop(false);
	for (const text of ["/explain", "/docs @Nowhere", "/test @Till", "/test run @Wallet", "/review changes"])
		await rig.studio.prompt(text);
	expect(await rig.screen()).toMatch(
		/Select some code[^]*@Nowhere names nothing[^]*Till is a Script[^]*Wallet has no spec[^]*No request has changes/,
	);
	expect(rig.provider.requests).toHaveLength(0);
});

test("the Explain shortcut takes the selected code, and nothing that the model writes lands", async () => {
	await placeShop();
	await rig.studio.editor.select([3, 1], [5, 4]);
	await rig.studio.closeWidget();
	await rig.studio.reloadPlugin({ forget: true });
	rig.provider.queue(`It subtracts.\n${fence("luau", "Wallet.add(1, 2)")}`, planOf(edit(WALLET, "return {}")));
	await rig.studio.triggerAction("Studwright_Command_explain");
	await rig.studio.waitForText("It subtracts.");
	await rig.studio.waitForIdle();
	expect(firstMessage()).toContain(`lines 3-5 of ${WALLET}:\nfunction Wallet.add(coins, amount)`);

	await rig.studio.prompt("/explain");
	expect(await rig.source(WALLET)).toBe(SOURCE);
	const screen = await rig.screen();
	expect(screen).toContain("this command only reads");
	expect(screen).not.toContain("Build it");
});

test("/review ranks the checks with the model's findings, and each row has its own buttons", async () => {
	await placeShop();
	const bug = { severity: "high", kind: "bug", script: WALLET, line: 2, code: "return coins - amount" };
	rig.provider.queue(
		findings(
			{ severity: "low", kind: "performance", script: "Workspace.Ghost", line: 1, problem: "Slow ghost." },
			{ ...bug, problem: "It subtracts.", fix: "Add instead." },
		),
		planOf(edit(WALLET, SOURCE.replace(" - ", " + "))),
		findings(),
	);
	await rig.studio.prompt("/review");
	const screen = await rig.screen();
	expect(screen).toMatch(/found 3 problems in Wallet[^]*line 4 \(bug, high\)[^]*line 6 \(check\)[^]*Slow ghost/);
	expect(screen.match(/^Open line$/gm)).toHaveLength(2);
	expect(screen).not.toMatch(/findings|Code ·|Build it/);

	await rig.studio.press("Open line", { skip: 1 });
	await expect.poll(async () => (await rig.studio.editor.state()).cursor[0]).toBe(4);
	await rig.studio.press("Fix it", { skip: 2 });
	await rig.studio.waitForIdle();
	expect(rig.told()).toContain(`${WALLET}, line 4: It subtracts.\nFix: Add instead.`);
	expect(rig.told()).not.toContain("ghost");

	await rig.studio.prompt("/review changes");
	expect(rig.told()).toContain("-: \treturn coins - amount\n+4: \treturn coins + amount");
	expect(await rig.screen()).toContain("The review found nothing in the last changes");
});

test("/review shows a reply that ignores the format as prose, and never shows JSON", async () => {
	await placeShop();
	rig.provider.queue(
		"The sign in `{ add }` is wrong.",
		"As I said.",
		'I found {"findings": [{"line": 99, "problem": "Odd."}]} here.',
	);
	await rig.studio.prompt("/review");
	expect(await rig.screen()).toMatch(/The sign in .?\{ add \}.? is wrong[^]*The checks found 1 problem/);
	await rig.studio.prompt("/review");
	const screen = await rig.screen();
	expect(screen).toMatch(/I found\s+here[^]*Wallet \(medium\)\nOdd\.\nFix it/);
	expect(screen).not.toContain('"problem"');
});

test("/docs refuses a change to the code, also after Build it, and writes a guide for a folder", async () => {
	await placeShop();
	const documented = SOURCE.replace("function W", "--[=[\n\tAdds coins.\n]=]\nfunction W");
	rig.provider.queue(
		fence("luau", documented),
		planOf(edit(WALLET, documented.replace(" - ", " + "))),
		step(1, edit(WALLET, documented)),
		`# The shop\nCall it so:\n${fence("luau", "Wallet.add(1, 2)")}`,
	);
	await rig.studio.prompt("/docs");
	await rig.studio.click("Build it");
	expect(rig.told()).toContain("Only comments may change");
	expect(await rig.source(WALLET)).toBe(documented);

	await rig.studio.editor.close();
	await rig.studio.luau('game:GetService("Selection"):Set({ game.ReplicatedStorage.Shop })');
	await rig.studio.prompt("/docs");
	expect(rig.told()).toMatch(/Markdown[^]*The subject: ReplicatedStorage\.Shop\.[^]*Adds coins/);
	const screen = await rig.studio.text();
	expect(screen).toContain("The shop");
	expect(screen).not.toContain("Build it");
});

test("/refactor suggests, and Do it shows the callers, catches a missed one and opens the diff", async () => {
	await placeShop();
	rig.provider.queue(
		findings({ severity: "high", kind: "naming", line: 3, problem: "It is misnamed.", fix: "Rename it spend." }),
		planOf(edit(WALLET, SOURCE.replace(".add", ".spend"))),
		step(2, edit(TILL, CALLER.replace(".add", ".spend"))),
	);
	await rig.studio.prompt("/refactor");
	expect(await rig.screen()).toContain("1 suggestion for Wallet");
	await rig.studio.click("Do it");
	expect(rig.told(1)).toMatch(/Rename it spend[^]*Required by: ServerScriptService\.Till[^]*print\(Wallet\.add/);
	expect(rig.told(2)).toContain("has no function add");
	expect(await rig.source(TILL)).toContain("Wallet.spend");
	expect(await rig.screen()).toMatch(/function Wallet\.add[^]*function Wallet\.spend/);
});

const specOf = (name: string, source: string) => ({
	type: "create_script",
	name,
	parent: "ReplicatedStorage.Shop",
	scriptType: "ModuleScript",
	source,
});

test("/test runs its spec after approval, against the module's present text", async () => {
	await placeShop();
	const spec = `local Wallet = require(script.Parent.Wallet)
return function(test)
	test("adds nothing", function() assert(Wallet.add(1, 0) == 1) end)
	test("adds coins", function() assert(Wallet.add(1, 2) == 3, "1 + 2 is not 3") end)
end`;
	rig.provider.queue(planOf(specOf("WalletSpec", spec)), planOf(edit(WALLET, SOURCE.replace(" - ", " + "))));
	expect(await rig.studio.prompt("/test")).toBe("question");
	expect(await rig.screen()).not.toContain("passed");
	await rig.studio.click("Run");
	expect(await rig.screen()).toMatch(/1 passed, 1 failed[^]*WalletSpec, line 4: 1 \+ 2 is not 3[^]*adds nothing/);

	await rig.studio.click("Fix it");
	expect(rig.told()).toContain("Test failed: adds coins.");
	await rig.studio.prompt("/test run");
	await rig.studio.click("Run");
	expect(await rig.screen()).toContain("WalletSpec: 2 passed, 0 failed");
	expect(rig.provider.requests).toHaveLength(2);
});

test("/test follows the place's framework, and leaves running it to the developer", async () => {
	await placeShop();
	await rig.studio.luau('Instance.new("ModuleScript", game.ServerStorage).Name = "TestEZ"');
	rig.provider.queue(
		planOf(specOf("Wallet.spec", 'return function()\n\tit("adds", function() expect(1).to.equal(1) end)\nend')),
	);
	expect(await rig.studio.prompt("/test")).toBe("idle");
	expect(firstMessage()).toContain("It uses TestEZ");
	expect(rig.provider.requests).toHaveLength(1);
	expect(await rig.screen()).toContain("Wallet.spec uses TestEZ, so it was not run");
});
