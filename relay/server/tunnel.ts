import { STATUS_CODES, type IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import type { Refusal } from "../../plugin-src/protocol/wire";
import { checkLocal, secretCheck } from "./guards";
import { NO_SUCH_ROUTE, RefusalError } from "./refusal";

export type TunnelListener = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

function refuse(socket: Duplex, { code, message, status }: RefusalError): void {
	const body = JSON.stringify({ code, message } satisfies Refusal);
	const headers = `connection: close\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}`;
	socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`, () => socket.destroy());
}

/**
 * Passes CONNECT requests for `target` to `serve`, after the same checks as any other request. It does not use
 * `Upgrade`, because Node would then divert every request with that header, and some clients send it to offer HTTP/2.
 */
export function acceptTunnel(target: string, secret: string, serve: (socket: Duplex) => void): TunnelListener {
	const checkSecret = secretCheck(secret);
	return ({ url, headers }, socket, head) => {
		// A "close" event follows every error, and `serve` handles that.
		socket.on("error", () => undefined);
		try {
			checkLocal(headers.host, headers.origin);
			checkSecret(headers.authorization);
			if (url !== target) throw new RefusalError("not-found", NO_SUCH_ROUTE);
		} catch (error) {
			if (!(error instanceof RefusalError)) throw error;
			return refuse(socket, error);
		}
		socket.write("HTTP/1.1 200 OK\r\n\r\n");
		socket.unshift(head);
		serve(socket);
	};
}
