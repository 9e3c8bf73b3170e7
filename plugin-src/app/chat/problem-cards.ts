import type { Evidence } from "../../agent/run-options";
import { openInEditor } from "../../studio/host/explorer";
import { isInPlace } from "../../studio/place/services";
import type { FileMarks } from "../review/file-marks";
import type { Problems, RowAction } from "./problems";
import type { Transcript } from "./transcript";

/** The problem cards of one chat. */
export class ProblemCards {
	private latest?: Evidence;
	private readonly byItem = new Map<number, Problems>();

	public constructor(
		private readonly transcript: Transcript,
		private readonly marks: FileMarks,
	) {}

	/** What `/fix` works on: the latest check's or playtest's, if that found anything. */
	public latestEvidence(): Evidence | undefined {
		return this.latest;
	}

	/** Points `/fix` at an earlier card. */
	public selectEvidence(evidence: Evidence): void {
		this.latest = evidence;
	}

	public show(problems: Problems): void {
		this.byItem.set(this.transcript.add(problems.card), problems);
		this.marks.recheck(problems.places.mapFiltered(({ target }) => target));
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
		else this.transcript.notify("warning", "That script is no longer in the place.");
	}
}
