import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import type { Hono } from "hono";
import { codeOf, messageOf, UserError } from "../user-error";
import { describePortInUse, LOOPBACK } from "./control";
import type { TunnelListener } from "./tunnel";

export { LOOPBACK };

/** Serves for as long as the process lives, and gives the port. */
export async function listen(app: Hono, port: number): Promise<number> {
	return portOf(await openServer(app, port));
}

export function portOf(server: Server): number {
	return (server.address() as AddressInfo).port;
}

/** Serves on loopback alone, and never on another port than the one asked for. */
export async function openServer(app: Hono & { readonly tunnel?: TunnelListener }, port: number): Promise<Server> {
	const handle = getRequestListener(app.fetch);
	// Node's default of five seconds could close a connection just as Studio reuses it.
	const server = createServer({ keepAliveTimeout: 120_000 }, (request, response) => void handle(request, response));
	if (app.tunnel !== undefined) server.on("connect", app.tunnel);
	try {
		await once(server.listen(port, LOOPBACK), "listening");
		return server;
	} catch (error) {
		throw new UserError(await explainListenFailure(error, port));
	}
}

export async function explainListenFailure(error: unknown, port: number): Promise<string> {
	switch (codeOf(error)) {
		case "EADDRINUSE":
			return describePortInUse(port);
		case "EACCES":
			return `The system does not allow listening on port ${port} (EACCES): ports below 1024 need special rights, and Windows reserves some others. Choose another with --port.`;
		default:
			return `Cannot listen on port ${port} (${messageOf(error)}). Choose another with --port.`;
	}
}
