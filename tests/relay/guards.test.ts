import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { json } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { LIMITS, PROTOCOL_VERSION } from "../../plugin-src/protocol/limits";
import { ROUTES } from "../../plugin-src/protocol/wire";
import { MCP_TUNNEL } from "../../relay/calls/messages";
import { startRelay, type RunningRelay } from "../support/relay";

const POLL = { protocol: PROTOCOL_VERSION, window: "w", after: 0 };
const START = { ...POLL, turn: "t", messages: [{ role: "user", content: "Hi" }] };

let relay: RunningRelay;

beforeAll(async () => void (relay = await startRelay()));
afterAll(() => relay.close());

/** `fetch` would not let a test choose its `Host`. */
function send(path: string, body?: unknown, headers: Record<string, string> = {}) {
	return new Promise<{ status?: number; body: unknown }>((resolve, reject) => {
		const method = body === undefined ? "GET" : "POST";
		const all = { authorization: `Bearer ${relay.secret}`, ...headers };
		request({ host: "127.0.0.1", port: relay.port, path, method, headers: all, agent: false }, (response) => {
			json(response).then((reply) => resolve({ status: response.statusCode, body: reply }), reject);
		})
			.on("error", reject)
			.end(typeof body === "string" ? body : JSON.stringify(body));
	});
}

async function tunnel(path: string, headers: Record<string, string> = {}) {
	const all = { authorization: `Bearer ${relay.secret}`, ...headers };
	const asking = request({ host: "127.0.0.1", port: relay.port, path, method: "CONNECT", headers: all, agent: false });
	const [response, socket] = (await once(asking.end(), "connect")) as [IncomingMessage, Socket];
	socket.destroy();
	return response.statusCode;
}

test("health needs no secret and gives nothing away", async () => {
	expect(await send(ROUTES.health, undefined, { authorization: "" })).toEqual({
		status: 200,
		body: {
			name: "studwright",
			pid: expect.any(Number) as number,
			version: expect.any(String) as string,
			protocol: PROTOCOL_VERSION,
		},
	});
});

test.each([ROUTES.poll, ROUTES.startTurn, ROUTES.cancelTurn, ROUTES.models, ROUTES.closeWindow, "/other"])(
	"%s needs the secret",
	async (route) => {
		for (const authorization of ["", "Bearer ", `Bearer ${relay.secret.slice(1)}`, relay.secret]) {
			expect(await send(route, START, { authorization })).toMatchObject({ status: 401, body: { code: "secret" } });
		}
	},
);

test.each<Record<string, string>>([
	{ host: "foreign.test" },
	{ host: "localhost.foreign.test" },
	{ host: "127.0.0.1.foreign.test:31741" },
	{ origin: "https://foreign.test" },
	{ origin: "http://localhost" },
	{ origin: "null" },
	{ origin: "chrome-extension://abc" },
])("a request with the header %j is refused, even with the secret", async (headers) => {
	const refusal = { status: 403, body: { code: "foreign" } };
	expect(await send(ROUTES.poll, POLL, headers)).toMatchObject(refusal);
	expect(await send(ROUTES.health, undefined, headers)).toMatchObject(refusal);
});

test.each<[number, Record<string, string>]>([
	[401, { authorization: "" }],
	[403, { origin: "https://foreign.test" }],
	[403, { host: "foreign.test" }],
	[404, {}],
])("a socket upgrade is answered with %i when it has %j", async (status, headers) => {
	const upgrade = { connection: "Upgrade", upgrade: "websocket", "sec-websocket-version": "13" };
	expect(await send(ROUTES.poll, undefined, { ...upgrade, ...headers })).toMatchObject({ status });
});

test.each<[number, Record<string, string>]>([
	[401, { authorization: "" }],
	[403, { origin: "https://foreign.test" }],
	[403, { host: "foreign.test" }],
])("an agent's link is answered with %i when it has %j", async (status, headers) => {
	expect(await tunnel(MCP_TUNNEL, headers)).toBe(status);
});

test("a tunnel leads to the agents' link of this version, and nowhere else", async () => {
	const targets = [MCP_TUNNEL, "studwright-agent:99", `127.0.0.1:${relay.port}`];
	expect(await Promise.all(targets.map((target) => tunnel(target)))).toEqual([200, 404, 404]);
});

test.each<Record<string, string>>([
	{ connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "" },
	{ origin: "RobloxStudio" },
])("a poll with the headers %j, which no web page can send, is served", async (headers) => {
	expect(await send(ROUTES.poll, POLL, headers)).toMatchObject({ status: 200, body: { events: [] } });
});

test("another protocol is refused with both versions", async () => {
	const { body } = await send(ROUTES.poll, { protocol: 99 });
	expect(body).toEqual({ code: "protocol", message: expect.stringMatching(`99 .* ${PROTOCOL_VERSION}:`) as string });
});

test.each([
	["invalid", ROUTES.poll, "{"],
	["invalid", ROUTES.poll, []],
	["invalid", ROUTES.poll, { ...POLL, after: -1 }],
	["invalid", ROUTES.poll, { ...POLL, window: "" }],
	["invalid", ROUTES.cancelTurn, POLL],
	["invalid", ROUTES.startTurn, { ...START, messages: [] }],
	["invalid", ROUTES.startTurn, { ...START, messages: [{ role: "tool", content: "Hi" }] }],
	["invalid", ROUTES.startTurn, { ...START, model: "" }],
	["invalid", ROUTES.startTurn, { ...START, fast: "yes" }],
	["limit", ROUTES.poll, `{"a": ${"[".repeat(50)}${"]".repeat(50)}}`],
	["not-found", "/other", POLL],
	["no-key", ROUTES.startTurn, START],
])("%s is the answer of %s to %j", async (code, route, body) => {
	expect((await send(route, body)).body).toMatchObject({ code });
});

test("a body over the limit is refused before it is read", async () => {
	const headers = { "content-length": String(LIMITS.bodyBytes + 1) };
	expect(await send(ROUTES.poll, POLL, headers)).toMatchObject({ status: 413, body: { code: "limit" } });
});

test("with no key it serves, also a chunked request, and says what to do", async () => {
	const message = expect.stringContaining("GEMINI_API_KEY") as string;
	const { body } = await send(ROUTES.poll, POLL, { "transfer-encoding": "chunked", host: `localhost:${relay.port}` });
	expect(body).toMatchObject({ status: { kind: "no-key", message }, events: [] });
	expect(relay.output()).toEqual(message);
	expect(relay.output()).not.toContain(relay.secret);
});
