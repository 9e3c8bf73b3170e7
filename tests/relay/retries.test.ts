import { describe, expect, test } from "vitest";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { ROUTES } from "../../plugin-src/protocol/wire";
import { frame, type ScriptedReply } from "../support/provider";
import { startPair } from "../support/provider-relay";
import { errorReply, geminiError, MOCK_KEY } from "../support/provider-rules";
import { fence, fixture } from "../support/replies";
import { ofKind } from "./scan";

const STEP = fence("json", { action: { type: "inspect", path: "Workspace" } });
const delta = (fields: object, choice = {}) => frame({ choices: [{ index: 0, delta: fields, ...choice }] });
const FULL = frame({ choices: [], error: { code: 502, message: "upstream is full" } });
const SLIP = { message: "arguments are not JSON", code: "tool_use_failed", failed_generation: `${STEP} api key` };
const throttled = (wait: string) => ({ ...errorReply(429, "Slow down"), headers: { "retry-after": wait } });
const times = (count: number, reply: ScriptedReply) => Array<ScriptedReply>(count).fill(reply);

test.each<[RegExp, number[], number, ScriptedReply]>([
	[/refused the key.*STUDWRIGHT_API_KEY/, [], 1, errorReply(401, "Bad key")],
	[/refused the key/, [], 1, geminiError(400, "API key not valid.")],
	[/the real reason/, [], 1, geminiError(400, "the real reason")],
	[/denied access.*may use/, [], 1, errorReply(403, "Not here")],
	[/out of credit/, [], 1, errorReply(429, "Quota", { code: "insufficient_quota" })],
	[/wait 2 minutes/, [], 1, throttled("120")],
	[/wait 12 minutes/, [], 1, geminiError(429, "Please retry in 11m31.9s.")],
	[/HTTP 307/, [], 1, { status: 307, body: "", headers: { location: "/v1/chat/completions" } }],
	[/unknown endpoint.*\/v1/, [], 1, { status: 200, body: { error: "unknown endpoint" } }],
	[/output limit/, [], 1, { raw: delta({ reasoning: "Hm." }, { finish_reason: "length" }) }],
	[/wait a minute/, [5, 20, 40, 60], 5, errorReply(429, "Slow down")],
	[/wait a minute/, [7, 7, 7, 7], 5, throttled("7")],
	[/wait a minute/, [38, 38, 38, 38], 5, geminiError(429, "PerMinute quota. Please retry in 37.2s.")],
	[/fault of its own: try again/, [2, 5, 15], 4, { status: 502, body: "<html>Bad gateway</html>" }],
	[/Overloaded/, [2, 5, 15], 4, errorReply(529, "Overloaded")],
	[/upstream is full/, [2, 5, 15], 4, { raw: `: wait\n\n${FULL}` }],
	[/upstream is full.*in a moment/, [2, 5, 15], 4, errorReply(200, "upstream is full", { code: 502 })],
	[/out of credit/, [], 1, errorReply(200, "Too little", { code: 402 })],
	[/wrapped/, [2, 5, 15], 4, { raw: frame([{ error: { message: "wrapped" } }]) }],
	[
		/network_error/,
		[2, 5, 15],
		4,
		{ raw: delta({}, { finish_reason: "stop", native_finish_reason: "network_error" }) },
	],
	[/closed the connection/, [2, 5, 15], 4, { raw: "" }],
	[/empty reply/, [], 2, "<think>Hm.</think>\n"],
	[/rejected what the model wrote/, [], 3, { status: 400, body: { error: SLIP } }],
])(
	"a lasting failure says %s in one sentence, after the waits %j and %i requests",
	async (says, waits, tries, reply) => {
		const result = await (await startPair("openrouter")).run(times(9, reply), { model: "google/gemini-3.8-flash" });
		expect([result.end.outcome, result.waits, result.sent.length]).toEqual(["failed", waits, tries]);
		expect(result.end.message).toMatch(says);
		expect(result.end.message).toMatch(/^[A-Z].+: .+\.$/);
	},
);

test("a provider that cannot be reached is tried three times", async () => {
	const { run, provider } = await startPair("ollama");
	await provider.close();
	const { waits, end } = await run([]);
	expect(waits).toEqual([1, 3]);
	expect(end.message).toBe(`Ollama could not be reached (ECONNREFUSED): check that it is running at ${provider.url}.`);
});

test("a second try starts clean, and sends the same request", async () => {
	const half = { raw: delta({ content: '```json\n{"action": {"type": "delete_object", "path": "Workspace' }) + FULL };
	const { events, end, sent } = await (await startPair("openrouter")).run([half, STEP]);
	expect(events[0]).toEqual({ kind: "waiting", seconds: 2, message: "OpenRouter is busy." });
	expect(ofKind(events, "step").map(({ action }) => action.type)).toEqual(["inspect"]);
	expect([end.reply, sent[1]]).toEqual([STEP, sent[0]]);
});

test.each([STEP, "I will add a door."])("a reply is never tried again once it has sent %j", async (content) => {
	const { end, sent } = await (await startPair("openrouter")).run([{ raw: delta({ content }) + FULL }, STEP]);
	expect([end.outcome, end.reply, sent.length]).toEqual(["cut", content, 1]);
});

test.each(["length", "stop", "drop"] as const)("a step that is cut off by %s is never completed", async (finish) => {
	const { run } = await startPair("groq");
	const script = fence("json", { action: { type: "create_script", name: "Shop", parent: "Workspace" } });
	for (const rest of [
		'{"action": {"type": "delete_object", "path": "Workspace.Map',
		`${script}\`\`\`luau\nlocal price =`,
	]) {
		const { events, end } = await run([{ text: STEP + rest, finish }]);
		expect([ofKind(events, "step").length, end.outcome, end.reply]).toEqual([1, "cut", STEP]);
	}
});

test("a cancel ends a wait, and nothing more is sent", async () => {
	const { client, provider } = await startPair("groq", { waitScale: 100 });
	provider.queue(throttled("60"), "Yes.");
	const turn = await client.start();
	await client.until(turn, "waiting");
	await client.post(ROUTES.cancelTurn, { turn });
	expect((await client.until(turn)).at(-1)).toMatchObject({ outcome: "cancelled" });
	expect(provider.requests).toHaveLength(1);
});

test("a provider that falls silent in mid-reply is hung up on", async () => {
	const { run, provider } = await startPair("groq", { env: { STUDWRIGHT_STALL_SECONDS: "2" } });
	const { end } = await run([{ text: `${STEP}{"act`, finish: "stall" }]);
	expect(end).toMatchObject({ outcome: "cut", reply: STEP });
	expect(end.message).toContain("sent nothing for 2 seconds");
	await provider.exchanges[0]?.closed;
	expect(provider.exchanges[0]?.aborted).toBe(true);
});

test.each<ScriptedReply>([
	{ status: 400, body: { error: SLIP } },
	{ raw: frame({ error: SLIP }) },
	{ raw: delta({}, { finish_reason: "function_call_filter: MALFORMED_FUNCTION_CALL" }) },
])("a native call gets a reminder, and is never run: %j", async (slip) => {
	const { events, sent, end } = await (await startPair("groq")).run([slip, "Yes."]);
	expect(sent.map(({ messages }) => messages.at(-1)?.content.includes("ordinary message text"))).toEqual([false, true]);
	expect([ofKind(events, "step"), end.reply]).toEqual([[], "Yes."]);
});

describe("an endless reply is hung up on", () => {
	const endless = (text: string) => ({ text, chunkSize: 4000, finish: "stall" }) as const;
	const counting = (length: number) => Array.from({ length: length / 8 }, (_, at) => `${1e6 + at} `).join("");
	const looping = `\`\`\`luau\n${"kill.Trigger:Connect(function()\n".repeat(700)}`;

	test.each([
		["groq", "repeating itself", "I will now do it. ".repeat(1200)],
		["groq", "repeating itself", `<think>${"Wait, let me see. ".repeat(1200)}`],
		["ollama", "repeating itself", looping],
		["ollama", "output limit", fixture("small-model/endless-repetition.txt") + counting(160_000)],
		["groq", `longer than ${LIMITS.replyCharacters}`, counting(LIMITS.replyCharacters + 8)],
		["groq", `${LIMITS.nesting} levels`, `{"steps": ${"[".repeat(LIMITS.nesting + 1)}`],
	] as const)("from %s, with %j", async (id, cause, text) => {
		const { run, provider } = await startPair(id);
		const { end, sent } = await run([endless(text)]);
		expect([end.message, sent.length]).toEqual([expect.stringContaining(cause), 1]);
		await provider.exchanges[0]?.closed;
	});

	test("but not a hosted model's table of equal rows", async () => {
		const { end } = await (await startPair("groq")).run([{ text: `${looping}\`\`\`\n`, chunkSize: 4000 }]);
		expect(end.outcome).toBe("complete");
	});
});

test("an echoed key is hidden in code, in an error, and where the stream breaks inside it", async () => {
	const { run, logged } = await startPair("groq");
	const results = [
		await run([
			{ text: fence("json", { action: { type: "run_code" } }) + fence("luau", `print("${MOCK_KEY}")`), chunkSize: 1 },
		]),
		await run([{ text: `It is ${MOCK_KEY.slice(0, -1)}`, finish: "drop" }]),
		await run([{ raw: delta({ content: "Hm" }) + frame({ error: { message: `Bearer ${MOCK_KEY}` } }) }]),
	];
	for (const { end } of results) expect(JSON.stringify(end)).toContain("[hidden]");
	expect(JSON.stringify([results.map(({ events }) => events), logged])).not.toContain(MOCK_KEY.slice(0, 9));
});
