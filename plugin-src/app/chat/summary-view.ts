import type { AgentEvent } from "../../agent/events";
import { shorten } from "../../agent/shorten";
import type { NewItem } from "./transcript";

const MAX_SHOWN_BYTES = 4000;

/** The line that says that older turns have become a summary. It opens to what was kept. */
export function toSummaryItem({ summary, hasWholeWishes }: Extract<AgentEvent, { kind: "compacted" }>): NewItem {
	const { notes, excerpts } = summary;
	const details = [
		hasWholeWishes
			? "The model still gets your messages word for word."
			: "Not all of your messages fit this model whole. Put lasting rules in ServerStorage.AGENTS.",
		...(excerpts.isEmpty() ? [] : ["It gets excerpts of its replies, without their code."]),
		...(notes === "" ? [] : ["Its notes:", ...shorten(notes, MAX_SHOWN_BYTES).split("\n")]),
	];
	return { kind: "reads", summary: "Summarised earlier messages", details };
}
