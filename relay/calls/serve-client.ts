import type { Duplex } from "node:stream";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { isObject, nestsDeeperThan, type JsonObject } from "../json";
import { isCallRequest, isClientInfo } from "../server/requests";
import type { CallHub } from "./hub";
import { readJsonLines, writeJsonLine } from "./json-lines";
import type { CallReply, RelayMessage } from "./messages";

const TOO_DEEP = `The call did not run: it nests more than ${LIMITS.nesting} levels deep. Flatten it.`;
const CANCELLED = { kind: "refused", message: "The call was cancelled, and did not run." } as const;
const UNREADABLE = "The call did not run: the relay cannot read it. If they differ in version, restart the relay.";

/** Serves one MCP client's connection. When it closes, the client is removed and its open calls are withdrawn. */
export function serveClient(socket: Duplex, hub: CallHub, onError: (error: unknown) => void): void {
	const open = new Map<number, string>();
	let removeClient: (() => void) | undefined;

	async function call(number: number, request: unknown): Promise<CallReply> {
		if (nestsDeeperThan(request, LIMITS.nesting)) return { kind: "refused", message: TOO_DEEP };
		if (!isCallRequest(request)) return { kind: "refused", message: UNREADABLE };
		open.set(number, request.id);
		await hub.arrivalOf(request.workedIn?.at(-1)?.id);
		const reply = open.has(number) && !socket.destroyed ? await hub.call(request) : CANCELLED;
		open.delete(number);
		return reply;
	}

	async function answer(number: number, message: JsonObject): Promise<void> {
		if (message.kind === "windows") await hub.arrivalOf();
		const reply = message.kind === "windows" ? { windows: hub.windows() } : await call(number, message.call);
		writeJsonLine(socket, { number, reply } satisfies RelayMessage);
	}

	function cancel(number: number): void {
		const id = open.get(number);
		if (id !== undefined) hub.withdraw(id);
		open.delete(number);
	}

	function closeOnError(error: unknown): void {
		onError(error);
		socket.destroy();
	}

	function onMessage(message: unknown): void {
		if (!isObject(message)) socket.destroy();
		else if (message.kind === "hello" && isClientInfo(message.agent)) removeClient ??= hub.addClient(message.agent);
		else if (typeof message.number !== "number") socket.destroy();
		else if (message.kind === "cancel") cancel(message.number);
		else answer(message.number, message).catch(closeOnError);
	}

	readJsonLines(socket, onMessage, LIMITS.bodyBytes);
	// An HTTP server's sockets allow half-open connections, so this one would not close when the client ends its side.
	socket.on("end", () => socket.destroy());
	socket.on("close", () => {
		for (const id of open.values()) hub.withdraw(id);
		removeClient?.();
	});
}
