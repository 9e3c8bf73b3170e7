import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import type { Hono } from "hono";
import { codeOf, messageOf, UserError } from "../user-error";

export const LOOPBACK = "127.0.0.1";

/** Serves on loopback alone, and gives the port. */
export async function listen(app: Hono, port: number): Promise<number> {
	const handle = getRequestListener(app.fetch);
	// Node's default of five seconds could close a connection just as Studio reuses it.
	const server = createServer({ keepAliveTimeout: 120_000 }, (request, response) => void handle(request, response));
	try {
		await once(server.listen(port, LOOPBACK), "listening");
	} catch (error) {
		throw new UserError(
			codeOf(error) === "EADDRINUSE"
				? `Port ${port} is in use, perhaps by a relay that is already running. Stop that program, or choose another port with --port.`
				: `Cannot listen on port ${port} (${messageOf(error)}). Choose another with --port.`,
		);
	}
	return (server.address() as AddressInfo).port;
}
