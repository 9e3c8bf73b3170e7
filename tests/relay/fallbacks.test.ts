import { describe, expect, onTestFinished, test, vi } from "vitest";
import type { TurnEnd } from "../../plugin-src/protocol/wire";
import { frame, type ScriptedReply } from "../support/provider";
import { choiceFor, promptOf, startApp, startMock, startPair } from "../support/provider-relay";
import { errorReply, geminiError, MOCK_KEY, type ProviderId } from "../support/provider-rules";
import { ofKind } from "./scan";

const BUSY = geminiError(503, "This model is currently experiencing high demand.", { status: "UNAVAILABLE" });
const DAILY = geminiError(429, "Quota exceeded for GenerateRequestsPerDayPerProjectPerModel-FreeTier");
const modelsOf = (sent: { model: string }[]) => sent.map(({ model }) => model);
const times = (count: number, reply: ScriptedReply) => Array<ScriptedReply>(count).fill(reply);

describe("a busy model", () => {
	test("gives way at once, the chat is told who answered, and it gets another try later", async () => {
		const { run, status } = await startPair("gemini");
		const first = await run([BUSY, BUSY, "Yes."]);
		expect(modelsOf(first.sent)).toEqual(["gemini-3.8-flash", "gemini-4-hydrogen", "gemini-3.7-flash"]);
		expect(first).toMatchObject({
			waits: [],
			notices: ["Gemini is too busy for gemini-3.8-flash, so gemini-3.7-flash takes over."],
			end: { reply: "Yes." },
		});
		expect(await status()).toMatchObject({ model: "gemini-3.7-flash" });

		vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3 * 60_000 });
		onTestFinished(() => void vi.useRealTimers());
		expect(await run(["Yes."])).toMatchObject({ notices: [], sent: [{ model: "gemini-3.8-flash" }] });
	});

	test("is waited for once every model has been tried", async () => {
		const { sent, waits, end } = await (await startPair("gemini")).run([...times(7, BUSY), "Yes."]);
		expect([new Set(modelsOf(sent)).size, sent.at(-1)?.model]).toEqual([6, "gemini-3.8-flash"]);
		expect([waits, end.reply]).toEqual([[2], "Yes."]);
	});

	test.each([
		[{ STUDWRIGHT_MODEL: "gemini-3.8-flash" }, {}],
		[{}, { model: "gemini-3.8-flash" }],
	])("that the user named is never swapped: %j %j", async (env, request) => {
		const { sent, end } = await (await startPair("gemini", { env })).run(times(9, BUSY), request);
		expect([...new Set(modelsOf(sent))]).toEqual(["gemini-3.8-flash"]);
		expect(end.message).toContain("too busy for gemini-3.8-flash");
	});

	test("keeps its turn once part of its reply has gone out", async () => {
		const half = frame({ choices: [{ delta: { content: "I will add a door." } }] });
		const raw = half + frame({ error: { code: 503, message: "overloaded" } });
		const { sent, end } = await (await startPair("gemini")).run([{ raw }, "Yes."]);
		expect([sent.length, end.outcome]).toEqual([1, "cut"]);
	});
});

describe("another provider", () => {
	/** Gemini and Groq, each with its own key, as the settings choose them, but at the addresses of two mocks. */
	async function startBoth(env: Record<string, string>) {
		const [gemini, groq] = [await startMock("gemini"), await startMock("groq")];
		const chosen = choiceFor({ GEMINI_API_KEY: MOCK_KEY, GROQ_API_KEY: MOCK_KEY, ...env });
		if (chosen.kind !== "ready") throw new Error(chosen.message);
		const upstream = { ...chosen.upstream, baseUrl: gemini.provider.url };
		const fallbacks = chosen.fallbacks?.map((each) => ({ ...each, baseUrl: groq.provider.url }));
		groq.provider.queue("From Groq.");
		const served = await startApp({ choice: { ...chosen, upstream, fallbacks } });
		return { ...served, gemini: gemini.provider, groq: groq.provider };
	}

	test.each([
		["spent", times(6, DAILY)],
		["out of credit", [geminiError(429, "Your prepayment credits are depleted.")]],
	])("answers when it is allowed and the first is %s", async (_, refusals) => {
		const { gemini, client, status } = await startBoth({ STUDWRIGHT_FALLBACK: " Groq, " });
		gemini.queue(...refusals);
		const events = await client.run();
		expect(ofKind(events, "notice")).toMatchObject([
			{ message: expect.stringMatching(/120b from Groq takes over/) as string },
		]);
		expect([events.at(-1), gemini.requests.length]).toMatchObject([{ reply: "From Groq." }, refusals.length]);
		expect(await status()).toMatchObject({ provider: "Gemini", standIn: "Groq", promptTokens: 3000 });
	});

	test("is not used for its key alone, and the error says how to allow it", async () => {
		const { gemini, groq, client } = await startBoth({});
		gemini.queue(...times(6, DAILY));
		expect(((await client.run()).at(-1) as TurnEnd).message).toMatch(/no quota left.*STUDWRIGHT_FALLBACK=groq/);
		expect(groq.requests).toEqual([]);
	});

	test.each<[string, Record<string, string>, ScriptedReply]>([
		["a model that the user named", { STUDWRIGHT_MODEL: "gemini-3.8-flash" }, DAILY],
		["a refused key", {}, geminiError(400, "API key not valid.")],
	])("does not stand in for %s", async (_, env, refusal) => {
		const { gemini, groq, client } = await startBoth({ STUDWRIGHT_FALLBACK: "groq", ...env });
		gemini.queue(refusal);
		expect([(await client.run()).at(-1), groq.requests]).toMatchObject([{ outcome: "failed" }, []]);
	});

	test("with a smaller budget asks for a shorter prompt first", async () => {
		const { gemini, groq, client } = await startBoth({ STUDWRIGHT_FALLBACK: "groq" });
		gemini.queue(...times(6, DAILY));
		expect([(await client.run(promptOf(60_000))).at(-1), groq.requests]).toMatchObject([{ promptTokens: 3000 }, []]);
		expect((await client.run(promptOf(9000))).at(-1)).toMatchObject({ reply: "From Groq." });
	});

	test("that refuses its key is passed over, and the busy model is waited for", async () => {
		const { gemini, groq, client } = await startBoth({ STUDWRIGHT_FALLBACK: "groq", GROQ_API_KEY: "a-wrong-one" });
		gemini.queue(...times(6, BUSY), "From Gemini.");
		expect([(await client.run()).at(-1), groq.requests.length]).toMatchObject([{ reply: "From Gemini." }, 1]);
	});

	test("is not listed as needing a key if it has one", async () => {
		const { others } = await (await startBoth({})).models();
		expect(others.map(({ provider }) => provider)).toEqual(["OpenAI", "Anthropic", "OpenRouter"]);
	});

	test("is named and left out if it is unknown or has no key", () => {
		const choose = (STUDWRIGHT_FALLBACK: string) => choiceFor({ GEMINI_API_KEY: MOCK_KEY, STUDWRIGHT_FALLBACK });
		expect(choose("grok")).toMatchObject({ fallbackFaults: [expect.stringMatching(/no known provider.*groq/)] });
		expect(choose("off")).toMatchObject({ fallbacks: [], fallbackFaults: [] });
		expect(choose("groq and LM Studio")).toMatchObject({
			fallbacks: [{ name: "LM Studio" }],
			fallbackFaults: [expect.stringContaining("Groq, which has no key")],
		});
	});
});

test("Groq's limit on output tokens moves to the next model, and leaves the prompt's budget alone", async () => {
	const { run, status } = await startPair("groq");
	const daily = errorReply(429, "Rate limit reached on tokens per day (TPD)");
	const tooMuch = "Request too large on output tokens per minute (OTPM): Limit 1000, Requested 4500";
	const { sent, end } = await run([daily, errorReply(413, tooMuch, { code: "rate_limit_exceeded" }), "Yes."]);
	expect(modelsOf(sent)).toEqual(["openai/gpt-oss-120b", "qwen/qwen3.8-27b", "openai/gpt-oss-20b"]);
	expect([end.reply, await status()]).toMatchObject(["Yes.", { promptTokens: 3000 }]);
});

test.each<[ProviderId, ScriptedReply, RegExp]>([
	["gemini", geminiError(429, "Your project has exceeded its monthly spending cap."), /spending cap is reached.*raise/],
	["gemini", geminiError(429, "Your prepayment credits are depleted."), /out of credit.*add credit/],
	["gemini", geminiError(403, "Your API key was reported as leaked."), /found in public.*make a new one/],
	["gemini", geminiError(400, "User location is not supported for the API use."), /not available in your region/],
	["gemini", { status: 403, body: "<html>Blocked by your school</html>" }, /something on the way refused.*filter/],
	["openrouter", errorReply(404, "No endpoints found matching your data policy"), /privacy settings.*in your account/],
	[
		"openrouter",
		errorReply(400, "Provider returned error", { metadata: { raw: '{"error":{"message":"the true cause"}}' } }),
		/Provider returned error: the true cause/,
	],
	["anthropic", errorReply(401, "The anthropic-workspace-id header is required"), /ANTHROPIC_WORKSPACE_ID/],
])("what waiting cannot mend is named at once: %s %j", async (id, refusal, says) => {
	const { waits, end } = await (await startPair(id)).run(times(9, refusal));
	expect([waits, end.message]).toEqual([[], expect.stringMatching(says)]);
});

test("a workspace is sent to Anthropic, and to nobody else", async () => {
	for (const id of ["anthropic", "openai"] as const) {
		const { run, provider } = await startPair(id, { env: { ANTHROPIC_WORKSPACE_ID: "wrkspc_1" } });
		await run(["Yes."]);
		expect(provider.exchanges[0]?.headers["anthropic-workspace-id"]).toBe(id === "anthropic" ? "wrkspc_1" : undefined);
	}
});
