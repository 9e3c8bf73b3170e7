import type { Socket } from "node:net";
import type { HttpBindings } from "@hono/node-server";
import type { Context } from "hono";

const signals = new WeakMap<Socket, AbortSignal>();

/**
 * A signal that aborts when the client disconnects. Requests on one connection share it, because making a signal is a
 * tenth of the cost of a small request. So remove any listener once its request has been answered.
 */
export function disconnectSignal(context: Context): AbortSignal {
	const socket = (context.env as Partial<HttpBindings> | undefined)?.incoming?.socket;
	if (socket === undefined) return context.req.raw.signal;
	if (socket.destroyed) return AbortSignal.abort();
	let signal = signals.get(socket);
	if (signal === undefined) {
		const controller = new AbortController();
		socket.once("close", () => controller.abort());
		signals.set(socket, (signal = controller.signal));
	}
	return signal;
}
