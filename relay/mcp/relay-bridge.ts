import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { ACTIONS, type Action } from "../../plugin-src/protocol/actions";
import type { CallResult, Work } from "../../plugin-src/protocol/calls";
import { describeUnknownOutcome, type CallReply, type CallRequest } from "../calls/messages";
import { isObject, parseJson } from "../json";
import { validateStep } from "../reply/validate-action";
import { CallError, type Bridge } from "./bridge";
import { ConnectionLostError } from "./relay-connection";
import type { RelaySession } from "./relay-session";
import { UsedWindows } from "./used-windows";

/** After losing the relay, the plugin tries to reconnect at least every 5 seconds. */
const RECONNECT_GRACE_MILLISECONDS = 7000;
const RETRY_MILLISECONDS = 200;

export interface ToolCall {
	readonly tool: string;
	readonly window?: string;
	/** Aborts when the client cancels. */
	readonly signal: AbortSignal;
}

function validated(action: Action, index: number, all: readonly Action[]): Action {
	const validation = validateStep({ action }, ACTIONS);
	if (validation.kind === "valid") return validation.action;
	const which = all.length > 1 ? ` Action ${index + 1} of ${all.length} is invalid.` : "";
	throw new CallError(`The call did not run.${which} ${validation.error}`);
}

/** Returns a function that makes the bridge for one tool call. `seconds` is how long a call may wait in Studio. */
export function createBridgeFactory(session: RelaySession, seconds: number): (call: ToolCall) => Bridge {
	const used = new UsedWindows();
	let answeredAt = Infinity;

	/** True if Studio answered through an earlier relay, and may not have reconnected to this new one yet. */
	const isStudioReconnecting = () =>
		answeredAt < session.joinedAt && performance.now() - session.joinedAt < RECONNECT_GRACE_MILLISECONDS;

	async function deliver(request: CallRequest, signal: AbortSignal): Promise<CallReply> {
		try {
			for (;;) {
				const reply = await (await session.join()).ask({ kind: "call", call: request }, signal);
				if (reply.kind !== "no-window" || !isStudioReconnecting()) return reply;
				await sleep(RETRY_MILLISECONDS);
			}
		} catch (error) {
			if (!(error instanceof ConnectionLostError)) throw error;
			return { kind: "unknown", message: describeUnknownOutcome(request.id, error.reason) };
		}
	}

	return ({ tool, window, signal }) => {
		async function call(work: Work, title = tool): Promise<CallResult> {
			const request = { id: randomUUID(), agent: session.agent, title, work, seconds };
			const reply = await deliver({ ...request, window, workedIn: used.meantBy(window) }, signal);
			if (reply.window !== undefined) used.add(reply.window, window !== undefined);
			if (reply.kind === "no-window") used.noteLoss();
			if (reply.kind !== "result") throw new CallError(reply.message);
			answeredAt = performance.now();
			const result = parseJson(reply.json);
			if (isObject(result) && Array.isArray(result.outcomes)) return result as unknown as CallResult;
			throw new CallError(
				"Studio ran the call, but its answer cannot be read. Look at the place before you repeat it.",
			);
		}

		return {
			async windows() {
				const { windows } = await (await session.join()).ask({ kind: "windows" }, signal);
				used.noteListing(windows);
				return windows;
			},
			run: async (actions, { title, keepGoing } = {}) =>
				call({ kind: "actions", actions: actions.map(validated), keepGoing }, title),
			review: (change) => call({ kind: "review", change }),
			undo: (change) => call({ kind: "undo", change }),
			redo: (change) => call({ kind: "redo", change }),
			outcomeOf: (id) => call({ kind: "outcome", call: id }),
		};
	};
}
