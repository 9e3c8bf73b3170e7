import type { Evidence } from "../agent/brief";
import { openInEditor } from "../studio/explorer";
import { isInPlace } from "../studio/services";
import type { Problems } from "./problems";
import { addItem, addNotice } from "./transcript";

/** The problem cards of one chat. */
export class ProblemCards {
	/** From the latest check or playtest, if that found anything. */
	public latest?: Evidence;
	private readonly byItem = new Map<number, Problems>();

	public show(problems: Problems): void {
		this.byItem.set(addItem(problems.card), problems);
		this.latest = problems.card.rows.isEmpty() ? undefined : problems.evidence;
	}

	public evidenceOf(itemId: number): Evidence | undefined {
		return this.byItem.get(itemId)?.evidence;
	}

	public open(itemId: number, row: number): void {
		const place = this.byItem.get(itemId)?.places[row];
		if (place?.target !== undefined && isInPlace(place.target)) openInEditor(place.target, place.line);
		else addNotice("warning", "That script is no longer in the place.");
	}
}
