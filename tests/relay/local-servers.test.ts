import { describe, expect, test } from "vitest";
import { frame } from "../support/provider";
import { choiceFor, promptOf, startApp, startMock, startPair } from "../support/provider-relay";

describe("with no key", () => {
	test("only four loopback ports are candidates, with no key for them, unless the search is off", () => {
		const candidatesOf = (env: Record<string, string>) => {
			const choice = choiceFor(env);
			return choice.kind === "no-key" && (choice.candidates ?? []).map(({ baseUrl, key }) => [baseUrl, key]);
		};
		expect(candidatesOf({ STUDWRIGHT_DISCOVER: "" })).toEqual(
			[11434, 1234, 9931, 8080].map((port) => [`http://127.0.0.1:${port}/v1`, undefined]),
		);
		expect(candidatesOf({ STUDWRIGHT_DISCOVER: "0" })).toEqual([]);
		expect(candidatesOf({ STUDWRIGHT_DISCOVER: "", STUDWRIGHT_PROVIDER: "groq" })).toEqual([]);
	});

	test("the relay keeps looking, passes over what is no chat server, and moves on when one stops", async () => {
		const ollama = await startMock("ollama", { models: ["nomic-embed-text"] });
		const studio = await startMock("lmstudio", { models: [] });
		const website = await startMock("llamacpp");
		let looks = 0;
		website.rules.answer = () => ({ status: 200, body: `<html>${++looks}</html>` });
		const candidates = [website, ollama, studio].map(({ upstream }) => upstream);
		const { status, client } = await startApp({ choice: { kind: "no-key", message: "No key.", candidates } });

		while (looks < 2) expect(await status()).toEqual({ kind: "no-key", message: "No key." });
		studio.account.models = ["coder-7b"];
		await expect.poll(status).toMatchObject({ provider: "LM Studio", model: "coder-7b" });
		studio.provider.queue("Yes.");
		expect((await client.run()).at(-1)).toMatchObject({ reply: "Yes." });

		ollama.account.models = ["coder:7b"];
		await studio.provider.close();
		await expect.poll(status).toMatchObject({ provider: "Ollama", model: "coder:7b" });
	});
});

test.each([
	["ollama", "Ollama app.s Settings.*OLLAMA_CONTEXT_LENGTH"],
	["lmstudio", "Context Length"],
	["llamacpp", "--ctx-size"],
] as const)("a small window in %s is named once, and a prompt that it would cut is not sent", async (id, advice) => {
	const { run, status, account } = await startPair(id, { account: { windowTokens: 4096 } });
	const { end, sent, notices } = await run(["Yes."], promptOf(19_000));
	expect(notices).toEqual([expect.stringMatching(`only 4096 tokens.*${advice}`)]);
	expect([sent, end.outcome, end.promptTokens]).toEqual([[], "failed", 2730]);
	expect(await status()).toMatchObject({ promptTokens: 2730 });
	expect(await run(["Yes."], promptOf(8000))).toMatchObject({ notices: [], end: { reply: "Yes." } });

	account.windowTokens = 16_384;
	expect(await run(["Yes."], promptOf(19_000))).toMatchObject({ notices: [], end: { reply: "Yes." } });
	expect(await status()).toMatchObject({ promptTokens: 6000 });
});

test("a prompt that was cut without a word is noticed from the usage", async () => {
	const { run, rules } = await startPair("ollama", { env: { STUDWRIGHT_MODEL: "coder:7b" } });
	rules.answer = () => ({ status: 404, body: "" });
	const reply = (tokens: number) => ({
		raw:
			frame({ choices: [{ delta: { content: "How can I help?" }, finish_reason: "stop" }] }) +
			frame({ choices: [], usage: { prompt_tokens: tokens, completion_tokens: 5 } }),
	});
	expect((await run([reply(2050)], promptOf(40_000))).notices).toEqual([
		expect.stringMatching(/read only 2050 .*OLLAMA_CONTEXT_LENGTH/),
	]);
	expect((await run([reply(9000)], promptOf(40_000))).notices).toEqual([]);
});

test("llama.cpp's own figures size the shorter prompt", async () => {
	const { run } = await startPair("llamacpp", { account: { windowTokens: 8192, bytesPerToken: 1 } });
	const { end } = await run(["Yes."], promptOf(16_000));
	expect((await run(["Yes."], promptOf(end.promptTokens! * 3.2))).end.reply).toBe("Yes.");
});

test("of LM Studio's models, the one that is loaded answers", async () => {
	const { run, rules } = await startPair("lmstudio", { account: { models: ["on-disk", "in-memory"] } });
	const { answer } = rules;
	const data = [
		{ id: "on-disk", state: "not-loaded" },
		{ id: "in-memory", state: "loaded", loaded_context_length: 32_768 },
	];
	rules.answer = (path, headers) =>
		path === "/api/v0/models" ? { status: 200, body: { data } } : answer(path, headers);
	expect((await run(["Yes."])).sent).toMatchObject([{ model: "in-memory" }]);
});
