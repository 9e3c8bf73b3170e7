import type { Duplex } from "node:stream";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { isObject, nestsDeeperThan, type JsonObject } from "../json";
import { isCallRequest, isClientInfo } from "../server/requests";
import type { CallReply, RelayLine } from "./messages";
import type { CallHub } from "./hub";
import { readJsonLines, writeJsonLine } from "./json-lines";

const TOO_DEEP = `The call did not run: it nests more than ${LIMITS.nesting} levels deep. Flatten it.`;
const UNREADABLE = "The call did not run: the relay cannot read it. If they differ in version, restart the relay.";

/** Serves one agent's link. The agent is connected until that closes, and its open calls are withdrawn when it does. */
export function serveAgent(socket: Duplex, hub: CallHub, onFault: (error: unknown) => void): void {
	const open = new Map<number, string>();
	let leave: (() => void) | undefined;

	async function call(number: number, request: unknown): Promise<CallReply> {
		if (nestsDeeperThan(request, LIMITS.nesting)) return { kind: "refused", message: TOO_DEEP };
		if (!isCallRequest(request)) return { kind: "refused", message: UNREADABLE };
		open.set(number, request.id);
		const reply = await hub.call(request);
		open.delete(number);
		return reply;
	}

	async function answer(number: number, line: JsonObject): Promise<void> {
		const reply = line.kind === "windows" ? { windows: hub.windows() } : await call(number, line.call);
		writeJsonLine(socket, { number, reply } satisfies RelayLine);
	}

	function cancel(number: number): void {
		const id = open.get(number);
		if (id !== undefined) hub.withdraw(id);
	}

	function giveUp(error: unknown): void {
		onFault(error);
		socket.destroy();
	}

	function hear(line: unknown): void {
		if (!isObject(line)) socket.destroy();
		else if (line.kind === "hello" && isClientInfo(line.agent)) leave ??= hub.admit(line.agent);
		else if (typeof line.number !== "number") socket.destroy();
		else if (line.kind === "cancel") cancel(line.number);
		else answer(line.number, line).catch(giveUp);
	}

	readJsonLines(socket, hear, LIMITS.bodyBytes);
	// An HTTP server's sockets stay half open otherwise.
	socket.on("end", () => socket.destroy());
	socket.on("close", () => {
		for (const id of open.values()) hub.withdraw(id);
		leave?.();
	});
}
