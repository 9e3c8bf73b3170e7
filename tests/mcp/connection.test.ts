import { once } from "node:events";
import { request } from "node:http";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { PassThrough } from "node:stream";
import fc from "fast-check";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import type { McpNews } from "../../plugin-src/protocol/calls";
import { LIMITS, PROTOCOL_VERSION } from "../../plugin-src/protocol/limits";
import { ROUTES, type PollReply } from "../../plugin-src/protocol/wire";
import { MCP_TUNNEL } from "../../relay/calls/messages";
import { readJsonLines, writeJsonLine } from "../../relay/calls/json-lines";
import { RelayConnection } from "../../relay/mcp/relay-connection";
import { startRelay, type RunningRelay } from "../support/relay";
import { connectAgent, part } from "./agent";

const AGENT = { id: "agent", name: "Agent", readOnly: false };
const CALL = { id: "call", agent: AGENT, title: "undo", work: { kind: "undo" }, seconds: 50 };

let relay: RunningRelay;
beforeAll(async () => void (relay = await startRelay()));
afterAll(() => relay.close());

async function openConnection() {
	const headers = { authorization: `Bearer ${relay.secret}` };
	const connecting = request({
		host: "127.0.0.1",
		port: relay.port,
		method: "CONNECT",
		path: MCP_TUNNEL,
		headers,
		agent: false,
	}).end();
	const [, socket] = (await once(connecting, "connect")) as [unknown, Socket];
	const lines: unknown[] = [];
	readJsonLines(socket, (line) => lines.push(line));
	socket.on("error", () => undefined);
	onTestFinished(() => void socket.destroy());
	return { socket, lines };
}

/** A poll with no epoch is answered at once. */
async function poll({ port, secret }: RunningRelay, held: string[] = []): Promise<McpNews | undefined> {
	const outside = { id: "one", name: "Place1", placeId: 0, allowed: true, held, results: [] };
	const response = await fetch(`http://127.0.0.1:${port}${ROUTES.poll}`, {
		method: "POST",
		headers: { authorization: `Bearer ${secret}` },
		body: JSON.stringify({ protocol: PROTOCOL_VERSION, window: "link", after: 0, outside }),
	});
	return ((await response.json()) as PollReply).outside;
}

test("lines arrive whole wherever their bytes are cut", async () => {
	const texts = fc.array(fc.oneof(fc.string({ unit: "grapheme" }), fc.constant("a\n\r\u2028b")));
	const cutAnywhere = fc.asyncProperty(texts, fc.integer({ min: 1, max: 40 }), async (sent, size) => {
		const [stream, values] = [new PassThrough(), [] as unknown[]];
		readJsonLines(stream, (value) => values.push(value));
		const bytes = Buffer.from(sent.map((text) => `${JSON.stringify(text)}\n`).join(""));
		for (let start = 0; start < bytes.length; start += size) stream.write(bytes.subarray(start, start + size));
		await once(stream.end(), "end");
		expect(values).toEqual(sent);
	});
	await fc.assert(cutAnywhere, { seed: 9 });
});

test("a call that cannot be read is refused with the cause, and the connection stays open", async () => {
	const { socket, lines } = await openConnection();
	const deep = JSON.parse(`${"[".repeat(50)}${"]".repeat(50)}`) as unknown;
	writeJsonLine(socket, { number: 1, kind: "call", call: { ...CALL, seconds: "soon" } });
	writeJsonLine(socket, { number: 2, kind: "call", call: { ...CALL, deep } });
	await expect.poll(() => lines).toHaveLength(2);
	writeJsonLine(socket, { number: 3, kind: "windows" });
	await expect
		.poll(() => lines)
		.toMatchObject([
			{ number: 1, reply: { kind: "refused", message: expect.stringContaining("cannot read") as string } },
			{ number: 2, reply: { kind: "refused", message: expect.stringContaining("40 levels") as string } },
			{ number: 3, reply: { windows: [] } },
		]);
});

test.each([
	["is not JSON", "{\n"],
	["has no number", '{"kind": "windows"}\n'],
	["never ends", "x".repeat(LIMITS.bodyBytes + 1)],
])("a line that %s closes its own connection, and no other", async (_, text) => {
	const [bad, good] = [await openConnection(), await openConnection()];
	bad.socket.write(text);
	await expect.poll(() => bad.socket.destroyed).toBe(true);
	writeJsonLine(good.socket, { number: 1, kind: "windows" });
	await expect.poll(() => good.lines).toHaveLength(1);
});

test("an agent that goes is no longer shown, and the call that it left waiting is withdrawn", async () => {
	const { socket } = await openConnection();
	await poll(relay);
	writeJsonLine(socket, { kind: "hello", agent: AGENT });
	writeJsonLine(socket, { number: 1, kind: "call", call: CALL });
	await expect.poll(() => poll(relay)).toMatchObject({ agents: [AGENT], calls: [{ id: "call" }] });
	await poll(relay, ["call"]);
	socket.end();
	await expect.poll(() => poll(relay, ["call"])).toEqual({ agents: [], calls: [], withdrawn: ["call"] });
});

test("says whether a call may have run, when it is too large or the relay stops or refuses the agent", async () => {
	const doomed = await startRelay();
	onTestFinished(() => doomed.close());
	const [agent, stranger] = [await connectAgent(doomed), await connectAgent({ ...doomed, secret: "wrong" })];
	await expect(stranger.run(part("A"))).rejects.toThrow(/did not run.*not paired/);
	await poll(doomed);
	await expect(agent.run({ type: "run_code", code: "é".repeat(LIMITS.bodyBytes / 2) })).rejects.toThrow("over 4 MB");
	const cut = agent.run(part("B")).catch(String);
	await expect.poll(async () => (await poll(doomed))?.calls).toHaveLength(1);
	await doomed.close("SIGKILL");
	expect(await cut).toContain("The outcome is unknown: the relay stopped");
	await expect(agent.run(part("C"))).rejects.toThrow(/did not run.*cannot be reached/);
});

test("a relay that keeps its connections and says nothing is not waited for", async () => {
	let greets = true;
	const silent = createServer((socket) => {
		socket.once("data", () => greets && socket.write("HTTP/1.1 200 OK\r\n\r\n"));
		onTestFinished(() => void socket.destroy());
	});
	onTestFinished(() => void silent.close());
	await once(silent.listen(0, "127.0.0.1"), "listening");
	const open = () =>
		RelayConnection.open({ port: (silent.address() as AddressInfo).port, secret: "" }, AGENT, () => undefined);
	const connection = await open();

	vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
	onTestFinished(() => void vi.useRealTimers());
	greets = false;
	const waits = Promise.all([
		connection.ask({ kind: "windows" }, new AbortController().signal).catch(String),
		open().catch(String),
	]);
	await once(silent, "connection");
	vi.advanceTimersByTime(10_000);
	expect(await waits).toEqual([expect.stringContaining("does not answer"), expect.stringContaining("does not answer")]);
});
