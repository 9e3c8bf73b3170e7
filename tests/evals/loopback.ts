import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

type Handler = (request: IncomingMessage, body: string, response: ServerResponse) => Promise<void>;

/** Serves on a free loopback port. A handler that throws drops its connection. */
export async function serveOnLoopback(handle: Handler): Promise<{ port: number; close: () => Promise<void> }> {
	const server = createServer((request, response) => {
		text(request)
			.then((body) => handle(request, body, response))
			.catch(() => response.destroy());
	});
	await once(server.listen(0, "127.0.0.1"), "listening");
	return {
		port: (server.address() as AddressInfo).port,
		async close() {
			const closed = new Promise((resolve) => server.close(resolve));
			server.closeAllConnections();
			await closed;
		},
	};
}
