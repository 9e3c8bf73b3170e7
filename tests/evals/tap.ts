import { readFile, writeFile } from "node:fs/promises";
import { type PollReply, type RelayStatus, ROUTES } from "../../plugin-src/protocol/wire.ts";
import type { StartTurnRequest, TurnEvent } from "../../plugin-src/protocol/wire.ts";
import { pair, readPairing } from "../../relay/install/pair.ts";
import type { RunningRelay } from "../support/relay.ts";
import { serveOnLoopback } from "./loopback.ts";

/** One model request, with its events by number, since a poll may repeat them. */
export interface TappedTurn {
	request: StartTurnRequest;
	model: string;
	events: Map<number, TurnEvent>;
}

const BUILT_PLUGIN = new URL("../../dist/Studwright.rbxmx", import.meta.url);

/** Stands between the plugin and its relay, and keeps the turns that pass. It pairs the relay's plugin file with itself. */
export async function startTap(relay: RunningRelay) {
	const turns = new Map<string, TappedTurn>();
	let status: RelayStatus | undefined;
	const model = () => (status?.kind === "ready" ? status.model : "unknown");

	const server = await serveOnLoopback(async ({ method, url, headers }, body, response) => {
		if (url === ROUTES.startTurn) {
			const request = JSON.parse(body) as StartTurnRequest;
			if (!turns.has(request.turn)) turns.set(request.turn, { request, model: model(), events: new Map() });
		}
		const answer = await fetch(`http://127.0.0.1:${relay.port}${url}`, {
			method,
			headers: { authorization: headers.authorization ?? "", "content-type": "application/json" },
			body: method === "GET" ? undefined : body,
		});
		const text = await answer.text();
		if (url === ROUTES.poll && answer.ok) {
			const reply = JSON.parse(text) as PollReply;
			status = reply.status;
			for (const { turn: id, number, event } of reply.events) {
				const turn = turns.get(id);
				turn?.events.set(number, event);
				// The relay may have moved to another model since the turn began.
				if (turn && event.kind === "end") turn.model = model();
			}
		}
		response.writeHead(answer.status, { "content-type": "application/json" }).end(text);
	});

	const pairing = readPairing(await readFile(relay.pluginFile));
	if (pairing === undefined) throw new Error("The relay installed no paired plugin.");
	await writeFile(relay.pluginFile, pair(await readFile(BUILT_PLUGIN), { ...pairing, port: server.port }));
	return { ...server, turns: () => [...turns.values()] };
}
