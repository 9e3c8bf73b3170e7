import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { text } from "node:stream/consumers";
import type { McpClientInfo } from "../../plugin-src/protocol/calls";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { AGENT_LINK, type AgentLine, type Question, type RelayLine, type ReplyTo } from "../calls/messages";
import { readJsonLines, writeJsonLine } from "../calls/json-lines";
import { isObject, parseJson } from "../json";
import { LOOPBACK, type RelayAddress } from "../server/control";
import { CallError } from "./bridge";

/** How long the relay may take beyond a call's own time. One that is suspended keeps its connections, and says nothing. */
const SILENCE_SECONDS = 10;
const SILENT = "It does not answer.";

/** No answer will come, and the question may have gone out. */
export class LinkCut extends CallError {
	constructor(readonly reason: string) {
		super(`There is no answer: ${reason}.`);
	}
}

interface Asker {
	readonly resolve: (reply: never) => void;
	readonly reject: (error: Error) => void;
}

async function connect({ port, secret }: RelayAddress): Promise<Socket> {
	const options = { host: LOOPBACK, port, method: "CONNECT", path: AGENT_LINK, agent: false };
	const asking = request({ ...options, headers: { authorization: `Bearer ${secret}` } }).end();
	const timer = setTimeout(() => asking.destroy(new Error(SILENT)), SILENCE_SECONDS * 1000);
	const answered = once(asking, "connect").finally(() => clearTimeout(timer));
	const [{ statusCode }, socket, head] = (await answered) as [IncomingMessage, Socket, Buffer];
	if (statusCode === 200) return socket.setNoDelay();
	const refusal = parseJson(head.toString() + (await text(socket)));
	throw new Error(isObject(refusal) ? String(refusal.message) : `It answered with status ${statusCode}.`);
}

/** An agent's connection to one relay. Any number of questions can be open on it. */
export class RelayLink {
	private readonly askers = new Map<number, Asker>();
	private lastNumber = 0;

	static async open(address: RelayAddress, agent: McpClientInfo, onClose: () => void): Promise<RelayLink> {
		const link = new RelayLink(await connect(address), onClose);
		link.tell({ kind: "hello", agent });
		return link;
	}

	private constructor(
		private readonly socket: Socket,
		onClose: () => void,
	) {
		readJsonLines(socket, (line) => {
			if (!isObject(line)) return void socket.destroy();
			const { number, reply } = line as unknown as RelayLine;
			this.askers.get(number)?.resolve(reply as never);
		});
		// A broken connection also closes.
		socket.on("error", () => undefined);
		socket.on("close", () => {
			onClose();
			for (const { reject } of this.askers.values()) reject(new LinkCut("the relay stopped before it answered"));
		});
	}

	get isOpen(): boolean {
		return this.socket.writable;
	}

	/** When the signal aborts, the relay withdraws the call and answers with what became of it. */
	async ask<Asked extends Question>(question: Asked, signal: AbortSignal): Promise<ReplyTo<Asked>> {
		signal.throwIfAborted();
		const number = ++this.lastNumber;
		const line = `${JSON.stringify({ number, ...question })}\n`;
		if (Buffer.byteLength(line) > LIMITS.bodyBytes) {
			throw new CallError(`The call is over ${LIMITS.bodyBytes / 1_000_000} MB. Split it into smaller ones.`);
		}
		this.socket.write(line);
		const cancel = () => this.tell({ kind: "cancel", number });
		signal.addEventListener("abort", cancel);
		const giveUp = () => {
			cancel();
			this.askers.get(number)?.reject(new LinkCut("the relay does not answer"));
		};
		const timer = setTimeout(giveUp, (("call" in question ? question.call.seconds : 0) + SILENCE_SECONDS) * 1000);
		try {
			return await new Promise((resolve, reject) => this.askers.set(number, { resolve, reject }));
		} finally {
			clearTimeout(timer);
			this.askers.delete(number);
			signal.removeEventListener("abort", cancel);
		}
	}

	private tell(line: AgentLine): void {
		writeJsonLine(this.socket, line);
	}
}
