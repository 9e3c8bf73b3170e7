import { afterAll, expect, onTestFinished, test } from "vitest";
import { openStudio, type Studio } from "../../studio/driver/studio.ts";
import { startRelay } from "../../support/relay.ts";
import { SHOP_REQUEST } from "../../support/replies.ts";
import { chooseReply } from "./choose-reply.ts";
import { serveReplay } from "./replay-server.ts";

/** Where to stop: the text of the reply at which it stalls, and what the widget shows by then. */
type Stop = [stallAt: string, shown: string];

/** It takes half an hour to replay, and adds nothing to the reply. */
const STALL = " ".repeat(5_000_000);

let studio: Studio;
let stallAt: string | undefined;
const env = await serveReplay(async (messages) => {
	const reply = await chooseReply(studio, messages);
	return stallAt === undefined ? reply : reply.slice(0, reply.indexOf(stallAt) + stallAt.length) + STALL;
}, 10);
const relay = await startRelay({ env });
afterAll(() => relay.close());

const IN_PROSE: Stop = ["I'll add a coin system", "I'll add a coin"];
const IN_THIRD_STEP: Stop = ["Players.PlayerAdded:Connect(onPlayerAdded)", "Writing CoinSystem"];
const IN_LAST_STEP: Stop = ['"name": "ShopGui"}}\n```\n```luau\nlocal', "Writing ShopGui"];

test.each([
	["at 2/5", [IN_THIRD_STEP]],
	["before the plan, at 2/5 and at 4/5", [IN_PROSE, IN_THIRD_STEP, IN_LAST_STEP]],
])("after Stop %s, Continue builds the rest of the shop, once", async (_, stops) => {
	studio = await openStudio({ plugin: relay.pluginFile, relayPort: relay.port, size: { width: 1100, height: 900 } });
	onTestFinished(() => studio.close());
	let goOn = () => studio.send(SHOP_REQUEST);
	for (const [at, shown] of stops) {
		stallAt = at;
		await goOn();
		await studio.waitForText(shown);
		await studio.click("Stop");
		goOn = () => studio.press("Continue");
	}
	stallAt = undefined;
	await studio.click("Continue");

	const screen = (await studio.text()).join("\n");
	expect(screen).toContain("5/5 steps completed");
	expect(screen).not.toMatch(/ends here|stronger model/);
	const built = await studio.luau(`local names = {}
		for _, service in { game.ReplicatedStorage, game.ServerScriptService, game.StarterGui } do
			for _, child in service:GetChildren() do table.insert(names, child.Name) end
		end
		table.sort(names)
		return names`);
	expect(built).toEqual(["BuyItem", "CoinSystem", "ShopGui", "ShopItems", "ShopServer"]);
	expect(await studio.errors()).toEqual([]);
});
