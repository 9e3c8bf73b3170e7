import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { text } from "node:stream/consumers";
import type { McpClientInfo } from "../../plugin-src/protocol/calls";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { readJsonLines, writeJsonLine } from "../calls/json-lines";
import { MCP_TUNNEL, type ClientMessage, type ClientRequest, type RelayMessage, type ReplyTo } from "../calls/messages";
import { isObject, parseJson } from "../json";
import { LOOPBACK, type RelayAddress } from "../server/control";
import { CallError } from "./bridge";

/** Added to a call's own timeout. A suspended relay keeps its connections open but never answers. */
const TIMEOUT_SECONDS = 10;
const NO_ANSWER = "It does not answer.";

/** No reply will come, but the request may have reached the relay. */
export class ConnectionLostError extends CallError {
	constructor(readonly reason: string) {
		super(`There is no answer: ${reason}.`);
	}
}

interface PendingRequest {
	readonly resolve: (reply: never) => void;
	readonly reject: (error: Error) => void;
}

async function connect({ port, secret }: RelayAddress): Promise<Socket> {
	const options = { host: LOOPBACK, port, method: "CONNECT", path: MCP_TUNNEL, agent: false };
	const connecting = request({ ...options, headers: { authorization: `Bearer ${secret}` } }).end();
	const timer = setTimeout(() => connecting.destroy(new Error(NO_ANSWER)), TIMEOUT_SECONDS * 1000);
	const answered = once(connecting, "connect").finally(() => clearTimeout(timer));
	const [{ statusCode }, socket, head] = (await answered) as [IncomingMessage, Socket, Buffer];
	if (statusCode === 200) return socket.setNoDelay();
	const refusal = parseJson(head.toString() + (await text(socket)));
	throw new Error(isObject(refusal) ? String(refusal.message) : `It answered with status ${statusCode}.`);
}

/** An MCP client's connection to one relay. Any number of requests can be in flight on it. */
export class RelayConnection {
	private readonly pending = new Map<number, PendingRequest>();
	private lastNumber = 0;

	static async open(address: RelayAddress, agent: McpClientInfo, onClose: () => void): Promise<RelayConnection> {
		const connection = new RelayConnection(await connect(address), onClose);
		connection.send({ kind: "hello", agent });
		return connection;
	}

	private constructor(
		private readonly socket: Socket,
		onClose: () => void,
	) {
		readJsonLines(socket, (line) => {
			if (!isObject(line)) return void socket.destroy();
			const { number, reply } = line as unknown as RelayMessage;
			this.pending.get(number)?.resolve(reply as never);
		});
		// A "close" event follows every error, and is handled below.
		socket.on("error", () => undefined);
		socket.on("close", () => {
			onClose();
			for (const { reject } of this.pending.values())
				reject(new ConnectionLostError("the relay stopped before it answered"));
		});
	}

	get isOpen(): boolean {
		return this.socket.writable;
	}

	/** Sends a request and waits for its reply. If the signal aborts, the relay withdraws the call and still replies. */
	async ask<Sent extends ClientRequest>(payload: Sent, signal: AbortSignal): Promise<ReplyTo<Sent>> {
		signal.throwIfAborted();
		const number = ++this.lastNumber;
		const line = `${JSON.stringify({ number, ...payload })}\n`;
		if (Buffer.byteLength(line) > LIMITS.bodyBytes) {
			throw new CallError(`The call is over ${LIMITS.bodyBytes / 1_000_000} MB. Split it into smaller ones.`);
		}
		this.socket.write(line);
		const cancel = () => this.send({ kind: "cancel", number });
		signal.addEventListener("abort", cancel);
		const onTimeout = () => {
			cancel();
			this.pending.get(number)?.reject(new ConnectionLostError("the relay does not answer"));
		};
		const timer = setTimeout(onTimeout, (("call" in payload ? payload.call.seconds : 0) + TIMEOUT_SECONDS) * 1000);
		try {
			return await new Promise((resolve, reject) => this.pending.set(number, { resolve, reject }));
		} finally {
			clearTimeout(timer);
			this.pending.delete(number);
			signal.removeEventListener("abort", cancel);
		}
	}

	private send(line: ClientMessage): void {
		writeJsonLine(this.socket, line);
	}
}
