import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { EncodedResult } from "../../plugin-src/protocol/calls";
import { PROTOCOL_VERSION } from "../../plugin-src/protocol/limits";
import { ROUTES, type PollReply } from "../../plugin-src/protocol/wire";
import { startMcp } from "../mcp/stdio-client.ts";
import { startRelay, type RunningRelay } from "../support/relay.ts";
import type { Figure } from "./figure.ts";
import { median, residentBytes } from "./start-up.ts";

const BARE_SERVER = `const server = require("node:http").createServer((request, response) =>
	request.resume().on("end", () => response.end("{}")));
server.listen(0, "127.0.0.1", () => console.log(String(server.address().port)));`;
const STARTS = 7;
const ROUNDS = 20;
const CALLS_PER_ROUND = 100;
const REST_MILLISECONDS = 1000;
const MEBIBYTE = 2 ** 20;

const pool = new Agent({ keepAlive: true });

function post(port: number, path: string, body: object, secret = ""): Promise<unknown> {
	return new Promise((resolve, reject) => {
		const headers = { authorization: `Bearer ${secret}` };
		request({ host: "127.0.0.1", port, path, method: "POST", headers, agent: pool }, (response) => {
			let text = "";
			response.on("data", (chunk) => (text += String(chunk))).on("end", () => resolve(JSON.parse(text)));
		})
			.on("error", reject)
			.end(JSON.stringify(body));
	});
}

/** Answers each call at once, on its next poll, until the relay stops. Resolves once it is connected. */
async function startFakePlugin({ port, secret }: RunningRelay): Promise<void> {
	const outcomes = [{ status: "done", text: "Deleted." }];
	const poll = (epoch: string | undefined, results: EncodedResult[]) => {
		const outside = { id: "fake", name: "Place1", placeId: 0, allowed: true, held: [], results };
		const body = { protocol: PROTOCOL_VERSION, window: "fake", epoch, after: 0, outside };
		return post(port, ROUTES.poll, body, secret) as Promise<PollReply>;
	};
	const answer = async (reply: PollReply) => {
		for (;;) {
			const results = (reply.outside?.calls ?? []).map(({ id }) => ({ id, json: JSON.stringify({ id, outcomes }) }));
			reply = await poll(reply.epoch, results);
		}
	};
	answer(await poll(undefined, [])).catch(() => undefined);
}

async function time(work: () => Promise<unknown>, into: number[]): Promise<void> {
	for (let index = 0; index < CALLS_PER_ROUND; index++) {
		const startedAt = performance.now();
		await work();
		into.push(performance.now() - startedAt);
	}
}

const connectClient = (relay: RunningRelay) =>
	startMcp({ home: relay.home, args: ["--port", String(relay.port), "--no-install"] });

async function startUp(relay: RunningRelay): Promise<Figure[]> {
	const [times, sizes, totals]: [number[], number[], number[]] = [[], [], []];
	let listLength = NaN;
	for (let round = 0; round < STARTS; round++) {
		const startedAt = performance.now();
		const { client, pid } = await connectClient(relay);
		const list = await client.listTools();
		times.push(performance.now() - startedAt);
		listLength = JSON.stringify(list).length;
		await sleep(REST_MILLISECONDS);
		sizes.push(residentBytes(pid) / MEBIBYTE);
		totals.push((residentBytes(pid) + residentBytes(relay.pid)) / MEBIBYTE);
		await client.close();
	}
	const detail = `The median of ${STARTS}`;
	return [
		{ what: "MCP: start to the first tools/list", value: median(times), unit: " ms", atMost: 573, detail },
		{
			what: "MCP: memory at rest",
			value: median(sizes),
			unit: " MiB",
			atMost: 78,
			detail: `${detail}, without the relay`,
		},
		{ what: "MCP: the same with the relay", value: median(totals), unit: " MiB", atMost: 150, detail },
		{ what: "MCP: the size of tools/list", value: listLength, unit: " characters", atMost: 38_000, detail: "As JSON" },
	];
}

async function roundTrip(relay: RunningRelay): Promise<Figure> {
	const bareServer = spawn(process.execPath, ["-e", BARE_SERVER], { stdio: ["ignore", "pipe", "inherit"] });
	const barePort = Number(String(await once(bareServer.stdout, "data")));
	const { client, call } = await connectClient(relay);
	const [bare, ours]: [number[], number[]] = [[], []];
	const deleteOne = async () => {
		const { isError, text } = await call("delete_object", { instancePath: "Workspace.Part" });
		if (isError) throw new Error(text);
	};
	try {
		await startFakePlugin(relay);
		for (let round = 0; round < ROUNDS; round++) {
			await time(() => post(barePort, "/", {}), bare);
			await time(deleteOne, ours);
		}
	} finally {
		bareServer.kill();
		await client.close();
	}
	const detail = `${median(ours).toFixed(2)} ms over ${median(bare).toFixed(2)} ms, medians of ${ours.length}`;
	const what = "MCP: a call's round trip to a plugin that answers at once, over a bare loopback request's";
	return { what, value: median(ours) / median(bare), atMost: 10, detail };
}

/** The start-up time, memory and round trip of `studwright mcp`, measured through the SDK's client. */
export async function mcpCost(): Promise<Figure[]> {
	const relay = await startRelay();
	try {
		return [...(await startUp(relay)), await roundTrip(relay)];
	} finally {
		await relay.close();
		pool.destroy();
	}
}
