import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

export interface StreamedReply {
	text: string;
	/** Characters in each frame; 24 unless given. */
	chunkSize?: number;
	/** Without it the reply is sent as fast as the socket takes it. */
	charactersPerSecond?: number;
	/** `drop` breaks the connection after the text; `stall` leaves it open and silent. */
	finish?: "stop" | "length" | "drop" | "stall";
	/** Sends exactly `offset` characters, then waits for `until`. */
	holdAt?: { offset: number; until: Promise<unknown> };
}

/** A body that is not a string is sent as JSON. */
export interface PlainReply {
	status: number;
	body: unknown;
	headers?: Record<string, string>;
}

/** Makes the server behave as one provider does. */
export interface ProviderRules {
	/** A refusal or failure of a chat request, which uses up no queued reply. */
	vet: (request: ChatRequest, headers: IncomingHttpHeaders, pictures: string[]) => ScriptedReply | undefined;
	chatHeaders: () => Record<string, string>;
	/** Answers every other path. */
	answer: (path: string, headers: IncomingHttpHeaders) => PlainReply;
}

export type ScriptedReply =
	| string
	| StreamedReply
	| PlainReply
	/** The exact bytes of an event stream. */
	| { raw: string | Uint8Array };

/** A message that came as a list of parts has only their text here. Its pictures are in the `Exchange`. */
export interface ChatRequest {
	model: string;
	messages: { role: string; content: string }[];
	[field: string]: unknown;
}

/** What became of one request. Times are `performance.now()`. */
export interface Exchange {
	headers: IncomingHttpHeaders;
	/** The data URL of each picture in the request. */
	pictures: string[];
	beganAt: number;
	endedAt?: number;
	/** The client hung up before the reply's end. */
	aborted: boolean;
	/** Settles when the reply is over, however it ended. */
	closed: Promise<void>;
}

export interface ScriptedProvider {
	/** For `STUDWRIGHT_BASE_URL`. */
	url: string;
	/** The body of each chat request, in order. */
	requests: ChatRequest[];
	/** One for each of `requests`. */
	exchanges: Exchange[];
	queue(...replies: ScriptedReply[]): void;
	/** Forgets the requests so far and any reply still queued. */
	reset(): void;
	close(): Promise<void>;
}

/** The only model that the provider lists. */
export const SCRIPTED_MODEL = "scripted-model";

const UNSCRIPTED = { status: 400, body: { error: { message: "no reply scripted" } } };
const EVENT_STREAM = { "content-type": "text/event-stream" };

/** Starts an OpenAI-compatible server on loopback that answers each chat request with the next queued reply. */
export async function startProvider(rules?: ProviderRules): Promise<ScriptedProvider> {
	const replies: ScriptedReply[] = [];
	const requests: ChatRequest[] = [];
	const exchanges: Exchange[] = [];

	const server = createServer((request, response) => {
		const [path = ""] = (request.url ?? "").split("?");
		if (rules && path !== "/v1/chat/completions") return void send(response, rules.answer(path, request.headers));
		if (path.endsWith("/models")) return sendBody(response, 200, { data: [{ id: SCRIPTED_MODEL }] });
		if (!path.endsWith("/chat/completions")) return sendBody(response, 404, { error: "no such route" });
		readText(request)
			.then((body) => {
				const chat = JSON.parse(body) as ChatRequest;
				const pictures = takePictures(chat);
				const reply = rules?.vet(chat, request.headers, pictures) ?? replies.shift() ?? UNSCRIPTED;
				requests.push(chat);
				for (const [name, value] of Object.entries(rules?.chatHeaders() ?? {})) response.setHeader(name, value);
				exchanges.push(watch(request.headers, pictures, response));
				return send(response, typeof reply === "string" ? { text: reply } : reply);
			})
			.catch(() => response.destroy());
	});
	await once(server.listen(0, "127.0.0.1"), "listening");

	return {
		url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
		requests,
		exchanges,
		queue: (...more) => void replies.push(...more),
		reset: () => void (replies.length = requests.length = exchanges.length = 0),
		async close() {
			const closed = new Promise((resolve) => server.close(resolve));
			server.closeAllConnections();
			await closed;
		},
	};
}

type ContentPart = { type: "text"; text: string } | { type: "image_url"; image_url: { url: string } };

export function takePictures({ messages }: ChatRequest): string[] {
	return messages.flatMap((message) => {
		const parts = message.content as string | ContentPart[];
		if (typeof parts === "string") return [];
		if (message.role !== "user") throw new Error("Only a user's message may hold pictures.");
		message.content = parts.flatMap((part) => (part.type === "text" ? part.text : [])).join("\n\n");
		return parts.flatMap((part) => (part.type === "image_url" ? part.image_url.url : []));
	});
}

const dropped = new WeakSet<ServerResponse>();

function watch(headers: IncomingHttpHeaders, pictures: string[], response: ServerResponse): Exchange {
	const closed = new Promise<void>((resolve) => {
		response.once("close", () => {
			exchange.endedAt = performance.now();
			exchange.aborted = !response.writableEnded && !dropped.has(response);
			resolve();
		});
	});
	const exchange: Exchange = { headers, pictures, beganAt: performance.now(), aborted: false, closed };
	return exchange;
}

async function send(response: ServerResponse, reply: Exclude<ScriptedReply, string>): Promise<void> {
	if ("status" in reply) return sendBody(response, reply.status, reply.body, reply.headers);
	response.writeHead(200, EVENT_STREAM).flushHeaders();
	if ("raw" in reply) return void response.end(reply.raw);

	await sendText(response, reply);
	const { finish = "stop" } = reply;
	if (finish === "stall" || response.destroyed) return;
	if (finish === "drop") {
		dropped.add(response);
		// Ending the socket, unlike destroying it, still delivers what was written.
		return void response.write(": dropping\n\n", () => response.socket?.end());
	}
	const usage = { prompt_tokens: 1000, completion_tokens: Math.ceil(reply.text.length / 4) };
	response.write(frame({ choices: [{ index: 0, delta: {}, finish_reason: finish }] }));
	response.end(`${frame({ choices: [], usage })}data: [DONE]\n\n`);
}

async function sendText(response: ServerResponse, reply: StreamedReply): Promise<void> {
	const { text, chunkSize = 24, charactersPerSecond, holdAt } = reply;
	const sendRange = async (from: number, to: number) => {
		const began = performance.now();
		for (let start = from; start < to && !response.destroyed; start += chunkSize) {
			const end = Math.min(start + chunkSize, to);
			const wait = charactersPerSecond ? began + ((end - from) / charactersPerSecond) * 1000 - performance.now() : 0;
			if (wait > 0) await sleep(wait);
			response.write(frame({ choices: [{ index: 0, delta: { content: text.slice(start, end) } }] }));
		}
	};
	const pause = Math.min(holdAt?.offset ?? text.length, text.length);
	await sendRange(0, pause);
	await holdAt?.until;
	await sendRange(pause, text.length);
}

function sendBody(response: ServerResponse, status: number, body: unknown, headers?: Record<string, string>): void {
	response.writeHead(status, { "content-type": "application/json", ...headers });
	response.end(typeof body === "string" ? body : JSON.stringify(body));
}

/** One server-sent event, for building `raw` replies. */
export function frame(data: unknown): string {
	return `data: ${JSON.stringify(data)}\n\n`;
}
