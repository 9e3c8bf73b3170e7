import type { CancelToken } from "../../std/cancel";
import type { Task } from "../task-runner";

/** Whoever needs an answer from the developer: a task, or an MCP client's call. */
export interface Requester {
	/** The chat or the MCP client. "Don't ask again" is remembered for it. */
	readonly identity: object;
	readonly mcp?: { readonly clientName: string; readonly callTitle: string; readonly readOnly: boolean };
	/** Withdraws its question. */
	readonly cancel: CancelToken;
	/** Called as a question is about to be shown, and again when it has been answered. */
	readonly setWaiting: (waiting: boolean) => void;
	/** For work between two questions, such as loading a model. */
	readonly showActivity: (text: string) => void;
}

export function taskRequester(running: Task, identity: object = running): Requester {
	return {
		identity,
		cancel: running.cancel,
		setWaiting: (waiting) => running.show(waiting ? "Waiting for you" : "Working..."),
		showActivity: running.show,
	};
}
