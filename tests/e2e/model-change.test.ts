import { expect, test } from "vitest";
import { EXPOSE_SESSION } from "../support/session.ts";
import { building } from "./building.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig({ beforeStart: EXPOSE_SESSION });
const { writeMain } = building(rig);

const TOO_LONG = { status: 400, body: { error: { message: "prompt is too long" } } };
const BROKEN = { status: 400, body: { error: { message: "Out of order" } } };
const LONG_SCRIPT = Array.from({ length: 1500 }, (_, index) => `print("this is line ${index + 1}")`).join("\n");

const choose = (model: string) => rig.studio.inPlugin("_G.session.commands.chooseModel(input)", model);
const sentBytes = () => rig.provider.requests.at(-1)!.messages.reduce((sum, { content }) => sum + content.length, 0);
const fullness = async () => Number(/(\d+)% full/.exec(await rig.screen())?.[1]);

/** Has the relay learn that `model` takes less, and gives the size of a request that it takes. */
async function learnSmall(model: string) {
	await writeMain(LONG_SCRIPT);
	await rig.studio.openWidget();
	await rig.studio.waitForRelay();
	await choose(model);
	rig.provider.queue(TOO_LONG, "It prints.");
	await rig.studio.prompt("/explain @Main");
	return sentBytes();
}

test("the next request, and how full the chat is, follow the model that was just chosen", async () => {
	const small = await learnSmall("small");
	const fullerInSmall = await fullness();
	await choose("scripted-model");
	// The provider reports 1,000 tokens, of a custom server's 24,000.
	await expect.poll(fullness).toBe(4);
	expect(fullerInSmall).toBeGreaterThan(4);
	rig.provider.queue("It prints.", "It prints.");
	await rig.studio.prompt("/explain @Main");
	expect(rig.told()).toContain("line 1500");

	await choose("small");
	await expect.poll(fullness).toBe(fullerInSmall);
	await rig.studio.prompt("/explain @Main");
	expect(sentBytes()).toBeLessThan(small * 1.2);
	expect(rig.provider.requests.map(({ model }) => model)).toEqual(["small", "small", "scripted-model", "small"]);
});

test("Continue and Try again build the request anew for the other model's window", async () => {
	const small = await learnSmall("tiny");
	await choose("scripted-model");
	rig.provider.queue({ text: "", finish: "stall" }, BROKEN, "It prints.");
	await rig.studio.send("/explain @Main");
	await expect.poll(() => rig.provider.requests, { timeout: 20_000 }).toHaveLength(3);
	await rig.studio.click("Stop");

	await choose("tiny");
	await rig.studio.click("Continue");
	expect(sentBytes()).toBeLessThan(small * 1.2);
	expect(rig.told()).toContain("line 100");

	await choose("scripted-model");
	await rig.studio.click("Try again");
	expect(rig.told()).toContain("line 1500");
});

test("picking the model in use makes it a choice, and Automatic gives that back", async () => {
	const chosen = () => rig.studio.inPlugin("return (_G.session.stores.settings().model or {}).id or false");
	await rig.studio.openWidget();
	await rig.studio.waitForRelay();
	for (const [row, expected] of [
		["scripted-model", "scripted-model"],
		["Automatic", false],
	] as const) {
		await rig.studio.press("scripted-model ▼");
		await rig.studio.press(row);
		expect(await chosen()).toBe(expected);
	}
});
