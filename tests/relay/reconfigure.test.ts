import { expect, test } from "vitest";
import { ROUTES } from "../../plugin-src/protocol/wire";
import { startMock, startPair } from "../support/provider-relay";
import { MOCK_KEY } from "../support/provider-rules";

const NEW_KEY = "another-made-up-key-0123456789";

test("new settings reach a poll and the next turn, while an open turn keeps its provider", async () => {
	const { app, client, provider } = await startPair("gemini");
	const groq = await startMock("groq");
	let resume = () => {};
	provider.queue({ text: "One, two.", holdAt: { offset: 4, until: new Promise<void>((done) => (resume = done)) } });
	const turn = await client.start();
	await client.until(turn, "text");

	const held = client.poll();
	app.reconfigure({ choice: groq.choice, keys: [NEW_KEY] });
	expect((await held).status).toMatchObject({ provider: "Groq" });
	resume();
	expect((await client.until(turn)).at(-1)).toMatchObject({ reply: "One, two." });
	groq.provider.queue(`${MOCK_KEY} ${NEW_KEY}.`);
	expect((await client.run()).at(-1)).toMatchObject({ reply: "[hidden] [hidden]." });
});

test("the same settings again keep what was learned", async () => {
	const { app, choice, run, status } = await startPair("groq", { account: { models: ["qwen/qwen3.8-27b"] } });
	await run(["Yes."]);
	app.reconfigure({ choice: { ...choice }, keys: [] });
	expect(await status()).toMatchObject({ model: "qwen/qwen3.8-27b" });
});

test("a finished turn is dropped once a poll has confirmed it", async () => {
	const { client, run } = await startPair("groq");
	await run(["One."]);
	await run(["Two."]);
	const left = await (await client.post(ROUTES.poll, { after: 0 })).text();
	expect([left.includes("One."), left.includes("Two.")]).toEqual([false, true]);
});
