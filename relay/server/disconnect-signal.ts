import type { Socket } from "node:net";
import type { HttpBindings } from "@hono/node-server";
import type { Context } from "hono";

const signals = new WeakMap<Socket, AbortSignal>();

/**
 * Aborts when the caller hangs up. Requests on one connection share it, since making a signal is a tenth of the cost
 * of a small request. So whoever listens to it must stop once its request is answered.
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
