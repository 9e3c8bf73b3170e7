import { randomUUID } from "node:crypto";
import { PROTOCOL_VERSION } from "../../plugin-src/protocol/limits";
import { ROUTES, type PollReply, type StartTurnRequest, type TurnEvent } from "../../plugin-src/protocol/wire";

/** Talks to a relay as one Studio window does. */
export class RelayClient {
	readonly window = randomUUID();
	/** Every event received, by turn. */
	private readonly received = new Map<string, TurnEvent[]>();
	private cursor: { epoch?: string; after: number } = { after: 0 };

	constructor(private readonly relay: { port: number; secret: string }) {}

	post(route: string, body: object, signal?: AbortSignal): Promise<Response> {
		return fetch(`http://127.0.0.1:${this.relay.port}${route}`, {
			method: "POST",
			headers: { authorization: `Bearer ${this.relay.secret}` },
			body: JSON.stringify({ protocol: PROTOCOL_VERSION, window: this.window, ...body }),
			signal,
		});
	}

	/** With `atOnce` it only looks: it is not held, and takes no events. */
	async poll({ atOnce = false } = {}): Promise<PollReply> {
		const cursor = atOnce ? { after: 0 } : this.cursor;
		const reply = (await (await this.post(ROUTES.poll, cursor)).json()) as PollReply;
		if (atOnce) return reply;
		this.cursor = { epoch: reply.epoch, after: reply.events.at(-1)?.number ?? this.cursor.after };
		for (const { turn, event } of reply.events) this.received.set(turn, [...(this.received.get(turn) ?? []), event]);
		return reply;
	}

	async start(request: Partial<StartTurnRequest> = {}): Promise<string> {
		const turn = request.turn ?? randomUUID();
		const messages = [{ role: "user", content: "Build it" }];
		const response = await this.post(ROUTES.startTurn, { messages, ...request, turn });
		if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
		return turn;
	}

	/** Polls until the turn has an event of this kind, and gives its events so far. */
	async until(turn: string, kind: TurnEvent["kind"] = "end"): Promise<TurnEvent[]> {
		const events = () => this.received.get(turn) ?? [];
		while (!events().some((event) => event.kind === kind || event.kind === "end")) await this.poll();
		return events();
	}

	async run(request?: Partial<StartTurnRequest>): Promise<TurnEvent[]> {
		return this.until(await this.start(request));
	}
}
