// The two ways in which older turns become a summary: when the window is full, and when the developer asks.

import { summaryBytes, type Conversation } from "./conversation";
import { bytesOf } from "./shorten";
import { isWorthSummarising, summarise, type SummaryDeps } from "./summarise";
import { fitSummary, withWish, type Summary } from "./summary";

function announce(summary: Summary, { emit, windowBytes }: SummaryDeps): void {
	const { wishes } = fitSummary(summary, summaryBytes(windowBytes));
	emit({ kind: "compacted", summary, hasWholeWishes: bytesOf(wishes) === bytesOf(summary.wishes) });
}

/**
 * Makes the conversation fit the window. The model is asked for notes only if that is worth a request and `takeRequest`
 * grants one. If it fails or is stopped, the excerpts stay for the next try. Says whether turns were folded. Yields.
 */
export function makeRoom(conversation: Conversation, deps: SummaryDeps, takeRequest: () => boolean): boolean {
	const before = conversation.summary();
	conversation.fit(deps.windowBytes);
	const folded = conversation.summary();
	if (folded === before) return false;
	if (isWorthSummarising(folded, deps.windowBytes) && takeRequest()) {
		const written = summarise(folded, deps);
		if (written.ok) conversation.setSummary(written.value);
		else if (!deps.cancel.isCancelled()) {
			conversation.setSummary({ ...folded, failedAt: bytesOf(folded.excerpts) });
			const text = `The model wrote no summary, so it gets excerpts until /compact succeeds. ${written.error}`;
			deps.emit({ kind: "warning", text });
		}
		conversation.fit(deps.windowBytes);
	}
	announce(conversation.summary(), deps);
	return true;
}

/**
 * Summarises all but the latest exchange, with `wish` as something more to keep. Unless that succeeds, the conversation
 * stays as it is, and this gives the reason. Yields.
 */
export function compact(conversation: Conversation, wish: string, deps: SummaryDeps): string | undefined {
	const { summary, commit } = conversation.foldAll();
	const withIt = (base: Summary) => (wish === "" ? base : withWish(base, `To keep in mind: ${wish}`));
	if (summary.excerpts.isEmpty()) {
		if (wish !== "") conversation.setSummary(withIt(conversation.summary()));
		return `There is nothing to summarise yet.${wish === "" ? "" : " Your words are kept."}`;
	}
	const written = summarise(withIt(summary), deps);
	if (!written.ok) return `The chat was left as it is. ${written.error}`;
	commit(written.value);
	announce(written.value, deps);
	return undefined;
}
