import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { ROUTES, type PollReply, type TurnEnd } from "../../plugin-src/protocol/wire";
import { frame, SCRIPTED_MODEL, startProvider, type ScriptedProvider, type ScriptedReply } from "../support/provider";
import { startRelay, type RunningRelay } from "../support/relay";
import { RelayClient } from "../support/relay-client";
import { fence, fixture } from "../support/replies";
import { ofKind, scan } from "./scan";

const KEY = "sk-made-up-0123456789abcdef";
const SHOP = fixture("replies/shop.md");
const STEP = fence("json", { action: { type: "inspect", path: "Workspace" } });
const delta = (fields: object, choice = {}) => frame({ choices: [{ index: 0, delta: fields, ...choice }] });
const STOP = delta({}, { finish_reason: "stop" });

let provider: ScriptedProvider;
let relay: RunningRelay;
let client: RelayClient;

beforeAll(async () => {
	provider = await startProvider();
	const inherited = { OPENAI_ORG_ID: "org-private", OPENAI_CUSTOM_HEADERS: "x-private: yes", OPENAI_LOG: "debug" };
	relay = await startRelay({ env: { STUDWRIGHT_BASE_URL: provider.url, STUDWRIGHT_API_KEY: KEY, ...inherited } });
});
beforeEach(() => {
	provider.reset();
	client = new RelayClient(relay);
});
afterAll(() => Promise.all([relay.close(), provider.close()]));

async function endOf(reply: ScriptedReply, by = client): Promise<TurnEnd> {
	provider.queue(reply);
	return (await by.run()).at(-1) as TurnEnd;
}

test("a step arrives while the reply is still being written", async () => {
	let resume = () => {};
	const until = new Promise<void>((resolve) => (resume = resolve));
	provider.queue({ text: SHOP, holdAt: { offset: SHOP.indexOf('{"id": 2, "action"'), until } });
	const turn = await client.start();
	expect(ofKind(await client.until(turn, "step"), "step")).toHaveLength(1);
	resume();
	const events = await client.until(turn);
	expect(ofKind(events, "step").map(({ action }) => action)).toEqual(scan(SHOP).actions);
	expect(events.at(-1)).toMatchObject({ outcome: "complete", reply: SHOP, usage: { input: 1000 } });
});

test("the request holds only what every provider takes", async () => {
	provider.queue("Yes.", "Yes.");
	const roles = ["system", "user", "assistant", "user"] as const;
	await client.run({ messages: roles.map((role) => ({ role, content: role === "assistant" ? "" : role })) });
	await client.run({ structured: true });
	expect(provider.requests[0]).toEqual({
		model: SCRIPTED_MODEL,
		messages: [
			{ role: "system", content: "system" },
			{ role: "user", content: "user\n\nuser" },
		],
		stream: true,
		stream_options: { include_usage: true },
	});
	expect(provider.requests[1]).toHaveProperty("response_format.json_schema.schema.required", ["goal", "steps"]);
	expect(provider.exchanges[0]?.headers.authorization).toBe(`Bearer ${KEY}`);
	expect(JSON.stringify(provider.exchanges[0]?.headers)).not.toContain("private");
	expect((await new RelayClient(relay).poll()).status).toMatchObject({ kind: "ready", model: SCRIPTED_MODEL });
});

test("a raw llama.cpp stream is read", async () => {
	expect(await endOf({ raw: fixture("small-model/placeholder-source.llama-server.sse") })).toEqual({
		kind: "end",
		outcome: "complete",
		reply: fixture("small-model/placeholder-source.txt").trim(),
		usage: { cached: 165, input: 181, output: 83 },
	});
});

test("reasoning that is sent apart is never scanned", async () => {
	provider.queue({ raw: delta({ reasoning: STEP }) + delta({ reasoning_content: STEP, content: "No." }) + STOP });
	expect((await client.run()).map(({ kind }) => kind)).toEqual(["text", "end"]);
});

test("half a surrogate pair never reaches the plugin", async () => {
	expect((await endOf({ text: "👋 \ud83d \\ud83d", chunkSize: 1 })).reply).toBe("👋 \uFFFD \\ud83d");
});

describe("a turn", () => {
	test("runs once, however often it is started", async () => {
		provider.queue("One.", "Two.");
		await Promise.all([client.start({ turn: "a" }), client.start({ turn: "a" })]);
		await client.until("a");
		await client.start({ turn: "a" });
		expect((await client.run()).at(-1)).toMatchObject({ reply: "Two." });
		expect(provider.requests).toHaveLength(2);
	});

	test("is cancelled upstream too", async () => {
		provider.queue({ text: `${STEP}\`\`\`json\n{"act`, finish: "stall" });
		const turn = await client.start();
		await client.until(turn, "step");
		await client.post(ROUTES.cancelTurn, { turn });
		expect((await client.until(turn)).at(-1)).toMatchObject({ outcome: "cancelled" });
		await provider.exchanges[0]?.closed;
		expect(provider.exchanges[0]?.aborted).toBe(true);
	});

	test("never runs when its cancel came first", async () => {
		await client.post(ROUTES.cancelTurn, { turn: "a" });
		await client.start({ turn: "a" });
		await client.post(ROUTES.cancelTurn, { turn: "a" });
		await endOf("Later.");
		expect(await client.until("a")).toEqual([{ kind: "end", outcome: "cancelled", reply: "" }]);
		expect(provider.requests).toHaveLength(1);
	});

	test("loses and repeats nothing when a poll's reply is lost, and stays in its own window", async () => {
		const { epoch } = await client.poll();
		provider.queue(SHOP);
		const turn = await client.start();
		const lost = (await (await client.post(ROUTES.poll, { epoch, after: 0 })).json()) as PollReply;
		const again = await client.poll();
		expect(again.events.slice(0, lost.events.length)).toEqual(lost.events);
		expect(ofKind(await client.until(turn), "step").map(({ id }) => id)).toEqual(["1", "2", "3", "4", "5"]);
		expect((await new RelayClient(relay).poll()).events).toEqual([]);
	});

	test("is refused beyond the limit of open turns", async () => {
		const turns = [];
		for (let count = 0; count < LIMITS.openTurnsPerWindow; count++) {
			provider.queue({ text: "Wait", finish: "stall" });
			turns.push(await client.start());
		}
		await expect(client.start()).rejects.toThrow(/429.*"limit"/);
		for (const turn of turns) {
			await client.until(turn, "text");
			await client.post(ROUTES.cancelTurn, { turn });
		}
	});

	test("that passes a limit is hung up on", async () => {
		const end = await endOf({ text: STEP.repeat(LIMITS.stepsPerReply + 1), chunkSize: 500, finish: "stall" });
		expect(end).toMatchObject({ outcome: "cut", message: expect.stringContaining("200 steps") as string });
		await provider.exchanges[0]?.closed;
	});
});

const error = (status: number, message: string, more = {}) => ({ status, body: { error: { message, ...more } } });

test.each<[string, ScriptedReply]>([
	["output limit", { text: STEP, finish: "length" }],
	["closed the connection", { text: STEP, finish: "drop" }],
	["closed the connection", { raw: delta({ content: STEP }) }],
	["content_filter", { raw: delta({ content: STEP }, { finish_reason: "content_filter" }) }],
	["cannot be read", { raw: `${delta({ content: STEP })}data: {"cho ${KEY}\n\n` }],
	["out of tokens", { raw: delta({ content: STEP }) + frame({ x_groq: { error: "out of tokens" } }) + STOP }],
	["inside a block", `${STEP}{"action": {"type": "delete_object", "path": "Workspace.Map`],
])("a reply is cut, keeps its whole step and says %j", async (cause, reply) => {
	const end = await endOf(reply);
	expect(end).toMatchObject({ outcome: "cut", reply: STEP });
	expect(end.message).toContain(cause);
});

test("an echoed key or secret reaches neither the plugin nor the log", async () => {
	const echo = `${KEY} and ${relay.secret}`;
	provider.queue(
		{ text: `It is ${echo}.`, chunkSize: 3, charactersPerSecond: 300 },
		error(401, "x".repeat(290) + echo),
	);
	const events = [...(await client.run()), ...(await client.run())];
	expect(ofKind(events, "text").reduce((all, { text }) => all + text, "")).toBe("It is [hidden] and [hidden].");
	for (const secret of [KEY, relay.secret]) {
		expect(JSON.stringify(events) + relay.output()).not.toContain(secret.slice(0, 9));
	}
});
