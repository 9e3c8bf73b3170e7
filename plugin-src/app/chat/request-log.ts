import type { AgentEvent } from "../../agent/events";
import type { Action } from "../../protocol/actions";
import { since, type Log } from "../activity-log";

function label(action: Action): string {
	const { name, path } = action as { name?: string; path?: string };
	return `${action.type} ${name ?? path ?? ""}`.gsub(" $", "")[0];
}

/** Writes a request's events to the activity log, with how long each took. */
export function createRequestLog(log: Log): (event: AgentEvent) => void {
	let askedAt = 0;
	let stepAt: number | undefined;
	return (event) => {
		switch (event.kind) {
			case "thinking":
				askedAt = os.clock();
				return log("REQ", "Asking the model");
			case "replied": {
				const { outcome, message } = event.reply;
				if (outcome === "failed") return log("ERR", `The model failed after ${since(askedAt)}: ${message}`);
				return log("RESP", `Reply ${outcome} in ${since(askedAt)}`);
			}
			case "running":
				if (stepAt === undefined) log("REQ", label(event.step.action!));
				stepAt = os.clock();
				return;
			case "tried": {
				const { action, state, cause } = event.step;
				if (state === "fixing" || state === "failed") log("ERR", `${label(action!)}: ${cause}`);
				else log("RESP", `${label(action!)} ${state} in ${since(stepAt ?? os.clock())}`);
				stepAt = undefined;
				return;
			}
			case "read":
				return log(event.error === undefined ? "RESP" : "ERR", `${label(event.action)}: ${event.error ?? "read"}`);
			case "waiting":
				return log("WARN", event.message);
			case "warning":
				return log("WARN", event.text);
		}
	};
}
