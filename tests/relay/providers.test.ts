import { describe, expect, test } from "vitest";
import type { Message } from "../../plugin-src/protocol/wire";
import { checkProvider } from "../../relay/providers/check";
import { CUSTOM, PROVIDERS } from "../../relay/providers/table";
import { frame } from "../support/provider";
import { promptOf, startMock, startPair } from "../support/provider-relay";
import { errorReply, geminiError, MOCK_KEY, type ProviderId } from "../support/provider-rules";

const IDS = PROVIDERS.filter((provider) => provider !== CUSTOM).map(({ id }) => id as ProviderId);
const DAILY = geminiError(429, "Quota exceeded. Please retry in 37s.", {
	details: [{ violations: [{ quotaId: "GenerateRequestsPerDayPerProjectPerModel-FreeTier" }] }],
});
const GEMINI_MODELS = ["3.8-flash", "4-hydrogen", "3.7-flash", "3.6-flash", "3.5-flash", "3.5-flash-lite"].map(
	(name) => `gemini-${name}`,
);
const modelsOf = (sent: { model: string }[]) => sent.map(({ model }) => model);

test.each(IDS)("%s takes a chat, a structured and a fast request at the first try", async (id) => {
	const { run, upstream } = await startPair(id);
	const messages = [
		{ role: "system", content: "Rules" },
		{ role: "user", content: "One" },
		{ role: "assistant", content: "Done", reasoning_content: "Hm" },
		{ role: "user", content: "Two" },
		{ role: "assistant", content: "" },
		{ role: "user", content: "Three" },
	] as Message[];
	for (const request of [{}, { structured: true }, { fast: true }]) {
		const { end, sent } = await run(["Yes."], { messages, ...request });
		expect([end.message, end.reply, sent.length]).toEqual([undefined, "Yes.", 1]);
	}
	expect(await checkProvider(upstream)).toMatchObject({ ok: true });
});

describe("the model list", () => {
	test("starts as our preferences, and a poll returns when the provider's has come", async () => {
		const { client, models } = await startPair("gemini");
		expect((await models()).models).toEqual(GEMINI_MODELS);
		const [first, second] = [await client.poll(), await client.poll()];
		expect(second.status).not.toEqual(first.status);
		const list = await models();
		expect(list.models).toEqual([...GEMINI_MODELS, "gemma-4"]);
		expect(list.others.map(({ provider }) => provider)).toEqual(["Groq", "OpenAI", "Anthropic", "OpenRouter"]);
	});

	test("of Anthropic is read with its own headers, and a newer model in it is preferred", async () => {
		const { status } = await startPair("anthropic", { account: { models: ["claude-sonnet-5-6"] } });
		await expect.poll(status).toMatchObject({ model: "claude-sonnet-5-6" });
	});

	test("may fail without keeping a chat from working", async () => {
		const { rules, run, status } = await startPair("anthropic");
		rules.answer = () => errorReply(401, "bad bearer");
		await status();
		expect((await run(["Yes."])).end.outcome).toBe("complete");
		expect(await status()).not.toHaveProperty("unreachable");
	});

	test("shows that the provider does not answer", async () => {
		const { provider, status } = await startPair("groq");
		await provider.close();
		await expect.poll(status).toHaveProperty("unreachable", expect.stringMatching(/^Groq could not be reached.*: /));
	});
});

test("a check names a refused key without showing it", async () => {
	const { upstream, rules } = await startMock("groq");
	rules.answer = () => errorReply(401, `${MOCK_KEY} is wrong`);
	expect(await checkProvider(upstream)).toEqual({
		ok: false,
		message: 'Groq refused the key ("[hidden] is wrong"): put a valid one in STUDWRIGHT_API_KEY.',
	});
});

describe("OpenRouter lists its models for anyone, so a check", () => {
	test("asks about the key itself", async () => {
		const { upstream } = await startMock("openrouter", {}, { STUDWRIGHT_API_KEY: "another-made-up-key" });
		expect(await checkProvider(upstream)).toMatchObject({
			ok: false,
			message: expect.stringMatching(/^OpenRouter refused the key/) as string,
		});
	});

	test("says so when that gets no answer", async () => {
		const { upstream, rules } = await startMock("openrouter");
		expect(await checkProvider(upstream)).toMatchObject({ ok: true, isKeyUnchecked: false });
		const { answer } = rules;
		rules.answer = (path, headers) => (path === "/v1/key" ? errorReply(404, "Not found") : answer(path, headers));
		expect(await checkProvider(upstream)).toMatchObject({ ok: true, isKeyUnchecked: true });
	});
});

describe("a model that is gone", () => {
	const account = { models: ["whisper-x", "qwen/qwen3.8-27b", "other"] };

	test("gives way to our next, and each turn says so", async () => {
		const { run, status } = await startPair("groq", { account });
		const { end, notices } = await run(["Yes."]);
		expect(end.outcome).toBe("complete");
		expect(notices).toEqual(["Groq does not offer openai/gpt-oss-120b, so qwen/qwen3.8-27b takes over."]);
		expect(await status()).toMatchObject({ model: "qwen/qwen3.8-27b" });
		expect(await run(["Yes."])).toMatchObject({ notices, sent: [{ model: "qwen/qwen3.8-27b" }] });
	});

	test.each([
		[{ STUDWRIGHT_MODEL: "mine" }, {}],
		[{}, { model: "mine" }],
	])("is not replaced when the user named it: %j %j", async (env, request) => {
		const { end, sent } = await (await startPair("groq", { account, env })).run(["Yes."], request);
		expect(modelsOf(sent)).toEqual(["mine"]);
		expect(end.message).toMatch(/^Groq does not offer mine.*: choose one of its models \(qwen\/qwen3.8-27b, other\)/);
	});

	test("lists the choices when all of ours are gone", async () => {
		const { end } = await (await startPair("openai", { account: { models: ["gpt-9"] } })).run([]);
		expect(end.message).toContain("(gpt-9)");
	});
});

describe("a spent daily quota", () => {
	test("moves down the list without a wait, and ends with the last model", async () => {
		const { run } = await startPair("gemini");
		const first = await run([DAILY, geminiError(429, "Quota exceeded, limit: 0"), DAILY, DAILY, DAILY, "Yes."]);
		expect(modelsOf(first.sent)).toEqual(GEMINI_MODELS);
		expect(first).toMatchObject({ waits: [], end: { outcome: "complete" } });
		expect(first.notices).toEqual([
			"Gemini has no quota left today for gemini-3.8-flash, so gemini-3.5-flash-lite takes over.",
		]);
		const second = await run([DAILY]);
		expect(modelsOf(second.sent)).toEqual(["gemini-3.5-flash-lite"]);
		expect(second.end.message).toMatch(/no quota left today.*tomorrow/);
	});

	test("is also known by a wait of hours", async () => {
		const { run } = await startPair("gemini");
		const { sent, end } = await run([geminiError(429, "Please retry in 13h11m31.9s."), "Yes."]);
		expect([end.outcome, modelsOf(sent)]).toEqual(["complete", ["gemini-3.8-flash", "gemini-4-hydrogen"]]);
	});

	test("never replaces a model that the user named", async () => {
		const { end, sent } = await (await startPair("gemini")).run([DAILY, "Yes."], { model: "gemma-4" });
		expect([end.outcome, modelsOf(sent)]).toEqual(["failed", ["gemma-4"]]);
	});
});

describe("Groq's tokens a minute", () => {
	test("hold a prompt of the reported size and its cap", async () => {
		const { run, status } = await startPair("groq", { account: { bytesPerToken: 3 } });
		expect(await status()).toMatchObject({ promptTokens: 3000 });
		expect((await run(["Yes."], promptOf(3000 * 3.2))).sent).toMatchObject([{ max_completion_tokens: 4500 }]);
	});

	test("hold the schema and a reminder too", async () => {
		const { run } = await startPair("groq", { account: { bytesPerToken: 3.2 } });
		const slip = errorReply(400, "Not JSON", { code: "json_validate_failed" });
		const { sent, end } = await run([slip, "Yes."], { ...promptOf(3000 * 3.2), structured: true });
		expect([end.outcome, sent.map((request) => "response_format" in request)]).toEqual(["complete", [true, true]]);
	});

	test("lower the cap when they are fewer than expected, and are remembered", async () => {
		const { run, status } = await startPair("groq", { account: { tokensPerMinute: 4000 } });
		const { sent, waits, end } = await run(["Yes."], promptOf(720));
		expect([sent.length, waits, end.outcome]).toEqual([2, [], "complete"]);
		expect(await status()).toMatchObject({ promptTokens: 1500 });
		expect((await run(["Yes."], promptOf(720))).sent).toHaveLength(1);
	});

	test("ask for a shorter prompt when too little would be left, and that one fits", async () => {
		const { run, status } = await startPair("groq", { account: { bytesPerToken: 1.2 } });
		const { end } = await run(["Yes."], promptOf(9000));
		expect(end).toMatchObject({ outcome: "failed", message: expect.stringContaining("tokens a minute") as string });
		expect(await status()).toMatchObject({ promptTokens: end.promptTokens });
		expect(await run(["Yes."], promptOf(end.promptTokens! * 3.2))).toMatchObject({
			sent: [{}],
			end: { reply: "Yes." },
		});
	});

	test("leave a budget that the user set, and give the reply what remains", async () => {
		const { run, status } = await startPair("groq", { env: { STUDWRIGHT_PROMPT_TOKENS: "5000" } });
		expect((await run(["Yes."], promptOf(16_000))).end.reply).toBe("Yes.");
		expect(await status()).toMatchObject({ promptTokens: 5000 });
		expect((await run(["Yes."], promptOf(16_000))).sent).toMatchObject([{ max_completion_tokens: 2800 }]);
	});

	test("grow on a paid plan", async () => {
		const { run, status } = await startPair("groq", { account: { tokensPerMinute: 250_000 } });
		await run(["Yes."]);
		expect(await status()).toMatchObject({ promptTokens: 60_000 });
		expect((await run(["Yes."])).sent).toMatchObject([{ max_completion_tokens: 16_000 }]);
	});
});

test.each([
	"prompt is too long",
	"Your input exceeds the context window",
	"The input token count is over the maximum",
	"Please reduce the length of the messages",
	"This endpoint's maximum context length is 8192 tokens, lower max_tokens",
	"tokens to keep is greater than the context length",
])("%j asks the plugin for a shorter prompt", async (words) => {
	const { run, status } = await startPair("anthropic");
	const { end, sent } = await run([errorReply(400, words)], promptOf(32_000));
	expect([end.outcome, end.promptTokens, sent.length]).toEqual(["failed", 6000, 1]);
	expect(await status()).toMatchObject({ promptTokens: 6000 });
});

describe("a refused field", () => {
	test("is renamed or dropped, and that is remembered for the model alone", async () => {
		const { run } = await startPair("anthropic");
		const refusals = [errorReply(400, "Use another", { param: "max_tokens" }), errorReply(400, "No stream_options")];
		const { sent, end } = await run([...refusals, "Yes."]);
		expect(end.outcome).toBe("complete");
		expect(Object.keys(sent[2]!)).toEqual(["model", "messages", "stream", "max_completion_tokens"]);
		expect((await run(["Yes."])).sent).toEqual([sent[2]]);
		expect((await run(["Yes."], { model: "claude-haiku-5-5" })).sent[0]).toHaveProperty("max_tokens");
	});

	test("may be the schema", async () => {
		const refusal = errorReply(400, "This model does not support response format `json_schema`");
		const { sent } = await (await startPair("groq")).run([refusal, "Yes."], { structured: true });
		expect(sent.map((request) => "response_format" in request)).toEqual([true, false]);
	});

	test("that was never sent is only reported", async () => {
		const refusal = errorReply(400, "temperature is not accepted here", { param: "temperature" });
		const { sent, end } = await (await startPair("openai")).run([refusal, "Yes."]);
		expect([sent.length, end.outcome]).toEqual([1, "failed"]);
	});
});

test("OpenRouter's cap is lowered to what the balance covers", async () => {
	const refusal = errorReply(402, "You requested up to 65536 tokens, but can only afford 9200.");
	const { sent } = await (await startPair("openrouter")).run([refusal, "Yes."]);
	expect(sent.map((request) => request.max_tokens)).toEqual([undefined, 9000]);
});

describe("a model that reasons at length", () => {
	const account = { reasoningTokens: 6000 };

	test("still replies within Groq's free cap, and reasons freely on a paid plan", async () => {
		const { run, account: plan } = await startPair("groq", { account });
		plan.tokensPerMinute = 250_000;
		expect(await run(["Yes."])).toMatchObject({ sent: [{ max_completion_tokens: 4500 }], end: { reply: "Yes." } });
		const { sent, end } = await run(["Yes."]);
		expect([end.reply, sent.map((request) => request.reasoning_effort)]).toEqual(["Yes.", [undefined]]);
	});

	test("still replies within what a small balance covers", async () => {
		const { run } = await startPair("openrouter", { account });
		expect((await run([errorReply(402, "You can only afford 3000."), "Yes."])).end.reply).toBe("Yes.");
	});

	test("is asked without an effort that it refuses", async () => {
		const refusal = errorReply(400, "`reasoning_effort` must be one of `none` or `default`");
		const { sent, end } = await (await startPair("groq")).run([refusal, "Yes."]);
		expect([end.reply, sent.map((request) => request.reasoning_effort)]).toEqual(["Yes.", ["low", undefined]]);
	});
});

describe("a fast model that is gone", () => {
	const fast = { fast: true };

	test.each([
		[{}, "gpt-6.2-sol"],
		[{ STUDWRIGHT_MODEL: "mine" }, "mine"],
	])("gives way to the chat's model, which is logged once: %j", async (env, next) => {
		const { run, logged } = await startPair("openai", { account: { models: [next] }, env });
		const first = await run(["end"], fast);
		expect([first.end.reply, modelsOf(first.sent)]).toEqual(["end", ["gpt-6-luna", next]]);
		expect(modelsOf((await run(["end"], fast)).sent)).toEqual([next]);
		expect(logged).toEqual([expect.stringContaining(`does not offer gpt-6-luna, so ${next} takes over completions`)]);
	});

	test.each(["gemini", "groq", "openrouter"] as const)("leaves %s's daily quota to the chat", async (id) => {
		const { run, logged, account, upstream } = await startPair(id, { env: { STUDWRIGHT_MODEL: "mine" } });
		account.models = ["mine"];
		for (const { end, sent } of [await run(["end"], fast), await run(["end"], fast)]) {
			expect(modelsOf(sent)).toEqual([upstream.provider.fastModel]);
			expect(end.message).toMatch(/does not offer.*STUDWRIGHT_FAST_MODEL/);
		}
		expect(logged).toEqual([expect.stringContaining("STUDWRIGHT_FAST_MODEL")]);
	});

	test("can be replaced by a setting, and that choice is never replaced", async () => {
		const env = { STUDWRIGHT_FAST_MODEL: "mine" };
		const { run, account } = await startPair("openai", { account: { models: ["mine"] }, env });
		expect(await run(["end"], fast)).toMatchObject({ sent: [{ model: "mine" }], end: { reply: "end" } });
		account.models = ["gpt-6-luna", "gpt-6.2-sol"];
		expect(await run(["end"], fast)).toMatchObject({ sent: [{ model: "mine" }], end: { outcome: "failed" } });
	});
});

describe("a fast turn", () => {
	test("uses the fast model and a cap with room to reason, and leaves the chat's model alone", async () => {
		const { run, status } = await startPair("openai");
		const { sent } = await run(["end"], { fast: true, model: "gpt-6.1-terra" });
		expect(sent).toMatchObject([{ model: "gpt-6-luna", max_completion_tokens: 4096, reasoning_effort: "none" }]);
		expect(await status()).toMatchObject({ model: "gpt-6.2-sol" });
	});

	test("is never tried again, and is cut where no cap can be sent", async () => {
		const { run } = await startPair("gemini");
		for (const failure of [DAILY, geminiError(503, "overloaded"), ""]) {
			expect(await run([failure, "Yes."], { fast: true })).toMatchObject({
				sent: [{}],
				events: [{ outcome: "failed" }],
			});
		}
		const { end } = await run([{ text: "word ".repeat(1300), finish: "stall" }], { fast: true });
		expect(end.message).toContain("output limit");
	});
});

test("content that comes as a list of parts is read, without its thinking", async () => {
	const delta = (content: unknown) => frame({ choices: [{ delta: { content } }] });
	const thinking = { type: "thinking", thinking: [{ type: "text", text: "Hm." }] };
	const parts = delta([thinking, { type: "text", text: "One, " }]) + delta("two, ") + delta([{ text: "three." }]);
	const raw = parts + frame({ choices: [{ delta: {}, finish_reason: "stop" }] });
	expect((await (await startPair("openai")).run([{ raw }])).end.reply).toBe("One, two, three.");
});

test("cached tokens are read wherever a provider reports them", async () => {
	const pair = await startPair("openai");
	for (const [reported, cached] of [
		[{ prompt_tokens_details: { cached_tokens: 640 } }, 640],
		[{ prompt_cache_hit_tokens: 0 }, 0],
		[{ cache_read_input_tokens: 5000 }, 1000],
		[{ prompt_tokens_details: null, cached_tokens: "many" }, undefined],
	] as const) {
		const usage = { prompt_tokens: 1000, completion_tokens: 5, ...reported };
		const raw = frame({ choices: [{ delta: { content: "Yes." }, finish_reason: "stop" }], usage });
		expect((await pair.run([{ raw }])).end.usage).toEqual({ input: 1000, output: 5, cached });
	}
});

test("reasoning that shows only in the total is counted as output", async () => {
	const usage = { prompt_tokens: 1000, completion_tokens: 500, total_tokens: 5500 };
	const raw = frame({ choices: [{ delta: { content: "Yes." }, finish_reason: "stop" }], usage });
	expect((await (await startPair("gemini")).run([{ raw }])).end.usage).toEqual({ input: 1000, output: 4500 });
});

test.each<[ProviderId, object]>([
	["gemini", { reasoning_effort: "minimal" }],
	["groq", { reasoning_effort: "low", max_completion_tokens: 2000 }],
	["anthropic", { thinking: { type: "disabled" }, max_tokens: 4096 }],
	["openrouter", { reasoning: { effort: "none" } }],
	["ollama", { reasoning_effort: "none", max_tokens: 4096 }],
	["llamacpp", { chat_template_kwargs: { enable_thinking: false } }],
])("a completion asks %s for the least reasoning that its model takes", async (id, fields) => {
	expect((await (await startPair(id)).run(["end"], { fast: true })).sent).toMatchObject([fields]);
});
