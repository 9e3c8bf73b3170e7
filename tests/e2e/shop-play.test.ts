import { afterEach, expect, test } from "vitest";
import { fixture, SHOP_REQUEST } from "../support/replies.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();

afterEach(async () => {
	await rig.studio.stopPlay();
	expect(await rig.studio.playOutput()).toEqual([]);
});

async function buildAndPlay(reply: string, request: string) {
	rig.provider.queue(fixture(`replies/${reply}.md`));
	if ((await rig.studio.prompt(request)) === "question") await rig.studio.click("Run");
	await rig.studio.startPlay();
}

test("the shop is built and played: the client buys, coins fall and the tool arrives", async () => {
	const { studio } = rig;
	await buildAndPlay("shop", SHOP_REQUEST);
	// Income arrives on a timer, so the purchase is seen as the one fall in the balance.
	await studio.onClient(`local coins = game.Players.LocalPlayer.leaderstats.Coins
		local last = coins.Value
		_G.falls = {}
		coins.Changed:Connect(function(now)
			if now < last then table.insert(_G.falls, last - now) end
			last = now
		end)`);
	await expect(studio.player.click("50 coins")).rejects.toThrow("sees no button");
	await studio.player.click("Shop");
	await studio.player.click("50 coins");
	expect(await studio.player.text()).toEqual(expect.arrayContaining(["Bought Torch!", "Owned"]));
	await studio.player.click("Owned");
	expect(await studio.player.text()).toContain("You already own that.");
	expect(await studio.onClient("return _G.falls")).toEqual([50]);
	for (const look of [studio.onServer, studio.onClient]) {
		expect(await look("return game.Players.Player1.Backpack:GetChildren()")).toEqual([
			"Players.Player1.Backpack.Torch",
		]);
	}
});

test("the obby kills the player, who comes back at the checkpoint", async () => {
	const { studio } = rig;
	await buildAndPlay("obby", "build a 5-stage obby");
	await studio.onServer("game.Players.RespawnTime = 0");
	await studio.player.touch("Workspace.Obby.Checkpoints.2");
	await studio.player.touch("Workspace.Obby.KillBricks.Lava");
	const position = "return game.Players.LocalPlayer.Character.HumanoidRootPart.Position.Z";
	await expect.poll(() => studio.onClient(position)).toBe(-70);
});

test("the round system shows its clock", async () => {
	await buildAndPlay("rounds", "add a round system");
	await expect.poll(async () => (await rig.studio.player.text())[0]).toMatch(/^Intermission - 0:/);
});
