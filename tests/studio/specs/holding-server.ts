import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

/** Starts a server on loopback, for one test, that answers a request only when the test ends its response. */
export async function startHoldingServer() {
	const held: ServerResponse[] = [];
	const server = createServer((_, response) => held.push(response)).listen(0, "127.0.0.1");
	onTestFinished(() => server.close().closeAllConnections());
	await once(server, "listening");
	const { port } = server.address() as AddressInfo;
	return {
		port,
		held,
		/** Luau that sends it a request, and does not wait for the reply. */
		request: `task.spawn(pcall, function() game:GetService("HttpService"):GetAsync("http://127.0.0.1:${port}") end)`,
	};
}
