import type { Evidence } from "../../agent/run-options";
import { openInEditor } from "../../studio/host/explorer";
import { isInPlace } from "../../studio/place/services";
import type { Problems, RowAction } from "./problems";
import { addItem, addNotice } from "./transcript";

/** The problem cards of one chat. */
export class ProblemCards {
	/** From the latest check or playtest, if that found anything. */
	public latest?: Evidence;
	private readonly byItem = new Map<number, Problems>();

	public show(problems: Problems): void {
		this.byItem.set(addItem(problems.card), problems);
		this.latest = problems.card.rows.some((row) => row.tone !== "ok") ? (problems.evidence ?? this.latest) : undefined;
	}

	/** What a row's button does, or without `row` the card's. */
	public actionOf(itemId: number, row?: number): RowAction | undefined {
		const problems = this.byItem.get(itemId);
		const evidence = problems?.evidence;
		return row === undefined ? evidence && { kind: "fix", evidence } : problems?.actions?.[row];
	}

	public open(itemId: number, row: number): void {
		const place = this.byItem.get(itemId)?.places[row];
		if (place?.target !== undefined && isInPlace(place.target)) openInEditor(place.target, place.line);
		else addNotice("warning", "That script is no longer in the place.");
	}
}
