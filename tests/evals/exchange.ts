import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type ChatRequest, frame, takePictures } from "../support/provider.ts";
import { Handles } from "./handles.ts";
import { serveOnLoopback } from "./loopback.ts";

export interface ExchangeOptions {
	folder: string;
	/** The name to report for whoever writes the replies. */
	model: string;
	/** Stay open until a missing reply appears. */
	wait: boolean;
	say: (line: string) => void;
}

const LOOK_MILLISECONDS = 500;

const read = (file: string) => (existsSync(file) ? readFileSync(file, "utf8").replace(/^\uFEFF/, "") : "");
const delta = (content: string, finish?: string) =>
	frame({ choices: [{ index: 0, delta: { content }, finish_reason: finish }] });

/** The request as text. Its pictures are saved as files that begin with `stem`, and are named at its end. */
function writeOut(chat: ChatRequest, stem: string): string {
	const pictures = takePictures(chat).map((url, index) => {
		const [, kind, data = ""] = /^data:image\/(\w+);base64,(.*)$/.exec(url) ?? [];
		const file = `${stem}.picture${index + 1}.${kind}`;
		writeFileSync(file, Buffer.from(data, "base64"));
		return `Picture: ${basename(file)}\n`;
	});
	const messages = chat.messages.map(({ role, content }) => `======== ${role} ========\n\n${content}\n`);
	return [...messages, ...pictures].join("\n");
}

/** Gives the file once it has stopped growing. Empty frames keep the relay from taking the wait for a stall. */
async function awaitReply(file: string, response: ServerResponse): Promise<string> {
	let last = "";
	for (let looks = 0; !response.destroyed; looks++) {
		if (looks % 20 === 0) response.write(delta(""));
		await sleep(LOOK_MILLISECONDS);
		const text = read(file);
		if (text.trim() !== "" && text === last) break;
		last = text;
	}
	return last;
}

/** A provider for one task, whose model is whoever answers the files in `folder`. */
export async function startExchange({ folder, model, wait, say }: ExchangeOptions) {
	mkdirSync(folder, { recursive: true });
	const handles = new Handles();
	let round = 0;
	let onUnanswered: (file: string) => void;
	/** Settles with the reply file that is missing, unless the exchange waits. */
	const unanswered = new Promise<string>((resolve) => (onUnanswered = resolve));

	async function answer(chat: ChatRequest, response: ServerResponse): Promise<void> {
		const [requestFile, replyFile] = [join(folder, `${++round}.request.md`), join(folder, `${round}.reply.md`)];
		const request = writeOut(chat, join(folder, String(round)));
		// A request that stands is kept, since somebody may be answering it.
		const recorded = read(requestFile);
		const isSame = recorded !== "" && handles.learn(recorded, request);
		let reply = read(replyFile);
		const isAnswered = reply.trim() !== "";
		if (!isSame && recorded !== "" && isAnswered) say(`Note: ${replyFile} answers a request that has since changed.`);
		else if (!isSame) writeFileSync(requestFile, handles.toRecorded(request));

		response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
		if (!isAnswered) {
			if (!wait) return onUnanswered(replyFile);
			say(`Waiting for ${replyFile}`);
			reply = await awaitReply(replyFile, response);
		}
		response.end(`${delta(handles.toLive(reply), "stop")}data: [DONE]\n\n`);
	}

	const server = await serveOnLoopback(async ({ url = "" }, body, response) => {
		if (url.endsWith("/chat/completions")) return answer(JSON.parse(body) as ChatRequest, response);
		response.writeHead(url.endsWith("/models") ? 200 : 404, { "content-type": "application/json" });
		response.end(JSON.stringify({ data: [{ id: model }] }));
	});
	const env = { STUDWRIGHT_BASE_URL: `http://127.0.0.1:${server.port}/v1`, STUDWRIGHT_MODEL: model };
	return { env, unanswered, close: server.close };
}
