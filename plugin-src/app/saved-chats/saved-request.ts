import { NO_FOCUS } from "../../agent/context/focus";
import type { Conversation } from "../../agent/conversation";
import type { RunOptions } from "../../agent/run-options";
import type { PlanView } from "../../store/view";
import type { Message } from "../chat/message";
import { stillInPlace, type SavedStep } from "./finished-steps";
import { toStored, type StoredMessage } from "./saved-message";

/** A chat's latest request, as much of it as Continue needs once its run is gone. */
export interface SavedRequest extends StoredMessage {
	readonly playsFirst?: boolean;
	readonly isFix?: boolean;
	/** Its message is in the conversation. */
	readonly hasOpened?: boolean;
	/** It came from a command whose rules cannot be saved, so that command is run again. */
	readonly hasOwnRules?: boolean;
}

export function toSavedRequest({
	text,
	mode,
	focus = NO_FOCUS,
	evidence,
	playtest,
	instructions,
	isFix,
}: RunOptions): SavedRequest {
	return {
		...toStored({ text, mode, focus, evidence: evidence && { label: "Errors", ...evidence } }),
		isFix,
		playsFirst: playtest === "first" ? true : undefined,
		hasOwnRules: instructions === undefined ? undefined : true,
	};
}

function describeProgress({ steps }: PlanView): string {
	const titles = (isDone: boolean) => {
		const listed = steps.filter((step) => (step.state === "done") === isDone);
		return listed.isEmpty() ? "none known" : listed.map((step) => step.title).join("; ");
	};
	return `Finish it with a new plan for what the place still lacks. Done: ${titles(true)}. Not done: ${titles(false)}.`;
}

/** The request that takes a saved one up again, with the same mode and attachments. `message` is that request's. */
export function toContinuation(
	request: SavedRequest,
	message: Message,
	steps: readonly SavedStep[],
	plan: PlanView | undefined,
	conversation: Conversation,
): Partial<RunOptions> & Message & { readonly finished: readonly SavedStep[] } {
	const finished = stillInPlace(steps);
	const { isFix } = request;
	const same = { ...message, finished, isFix, playtest: request.playsFirst === true ? ("first" as const) : undefined };
	if (request.hasOpened !== true) return same;
	const isLast = conversation.lastOpening()?.sub(1, message.text.size()) === message.text;
	if (isLast && !conversation.hasReplied() && plan === undefined) return { ...same, isResent: true };
	const rest = plan === undefined || message.mode === "ask" ? "Go on with it." : describeProgress(plan);
	return { ...message, finished, isFix, text: `The last request was interrupted. ${rest}` };
}
