import React, { useLayoutEffect, useState } from "@rbxts/react";
import type { QuestionView, ReviewEntry, ReviewView } from "../../store/view";
import { Button } from "../controls/button";
import { Padding } from "../controls/decor";
import { Hanging, Row, Stack } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { Capped, Scroller } from "../controls/scroller";
import { Pager, SheetFooter, SheetFrame } from "../controls/sheet";
import { Paragraph } from "../controls/text";
import { FittedLabel } from "../controls/tooltip";
import { SheetChoices } from "../question/sheet-choices";
import { SIZE, SPACE } from "../theme";
import { useBusy } from "../use-store";
import { useWidget } from "../widget-context";
import { EntryBody } from "./entry-body";

interface EntriesSheetProps {
	readonly entries: readonly ReviewEntry[];
	readonly startAt?: string;
	readonly onBack: () => void;
	readonly drawLink?: (entry: ReviewEntry) => React.ReactNode;
	readonly onToggleHunk?: (entry: ReviewEntry, hunk: number) => void;
	readonly drawFooter: (entry?: ReviewEntry) => React.ReactNode;
}

function EntriesSheet({ entries, startAt, onBack, drawLink, onToggleHunk, drawFooter }: EntriesSheetProps) {
	const startIndex = entries.findIndex(({ id }) => id === startAt);
	const [page, setPage] = useState(math.max(startIndex, 0));
	useLayoutEffect(() => {
		if (startIndex >= 0) setPage(startIndex);
	}, [startIndex]);
	if (entries.isEmpty()) {
		return (
			<SheetFrame title="Review" onBack={onBack} footer={drawFooter()}>
				<Scroller>
					<Paragraph color="secondary" text="There are no changes to show." />
				</Scroller>
			</SheetFrame>
		);
	}
	const index = math.min(page, entries.size() - 1);
	const entry = entries[index];
	return (
		<SheetFrame
			title={entry.name}
			onBack={onBack}
			tools={<Pager order={1} index={index} count={entries.size()} onChange={setPage} />}
			subheader={
				<Row gap={SPACE.medium}>
					<Padding x={SPACE.medium} />
					<FittedLabel role="secondary" text={entry.address} path />
					{drawLink?.(entry)}
				</Row>
			}
			footer={drawFooter(entry)}
		>
			<EntryBody
				key={`Entry${index}`}
				entry={entry}
				onToggleHunk={entry.absence === "dormant" ? undefined : onToggleHunk && ((hunk) => onToggleHunk(entry, hunk))}
			/>
		</SheetFrame>
	);
}

function Notes({ notes }: { readonly notes: readonly string[] }) {
	return (
		<Stack background="card">
			<Padding x={SPACE.medium} y={SPACE.small} />
			<Capped max={SIZE.notesMax}>
				<Hanging mark={<Mark {...TONE_MARKS.warning} />}>
					<Paragraph role="control" text={notes.join("\n")} />
				</Hanging>
			</Capped>
		</Stack>
	);
}

function isScript(entry: ReviewEntry): boolean {
	return entry.kind === "script" || entry.kind === "patch" || (entry.kind !== "values" && entry.source !== undefined);
}

/** Nothing for a change that stands as it was made. */
function statusOf({ status, reverted }: ReviewEntry): string | undefined {
	return status ?? (reverted ? "Reverted" : undefined);
}

function savedStatus(entry?: ReviewEntry): string {
	const status = entry && statusOf(entry);
	return status === undefined ? "From a saved chat, so it can only be read." : `${status} · From a saved chat`;
}

/** What a request changed, one object at a time. Each can be reverted or applied again. */
export function ReviewSheet({ review }: { readonly review: ReviewView }) {
	const { commands } = useWidget();
	const idle = !useBusy();
	const frozen = review.frozen === true;
	const drawLink = (entry: ReviewEntry) =>
		!frozen &&
		entry.absence === undefined && (
			<Button
				order={1}
				look="link"
				text={isScript(entry) ? "Open script" : "Show in Explorer"}
				onClick={() => commands.showEntry(entry.id)}
			/>
		);
	const drawFooter = (entry?: ReviewEntry) => (
		<>
			{!review.notes.isEmpty() && <Notes notes={review.notes} />}
			{frozen && <SheetFooter status={savedStatus(entry)} />}
			{entry !== undefined && !frozen && (
				<SheetFooter status={statusOf(entry) ?? "Already applied"}>
					{entry.absence !== "dormant" && (
						<Button
							order={1}
							text={entry.reverted ? "Reapply" : `Revert ${isScript(entry) ? "script" : "change"}`}
							enabled={idle}
							onClick={() => commands.toggleEntry(entry.id)}
						/>
					)}
				</SheetFooter>
			)}
		</>
	);
	return (
		<EntriesSheet
			entries={review.entries}
			startAt={review.startAt}
			onBack={commands.closeReview}
			drawLink={drawLink}
			onToggleHunk={idle && !frozen ? (entry, hunk) => commands.toggleEntry(entry.id, hunk) : undefined}
			drawFooter={drawFooter}
		/>
	);
}

/** Shows what a yes would change: proposed edits, or the later edits that an undo would take away. */
export function ProposalSheet({ question, onBack }: { readonly question: QuestionView; readonly onBack: () => void }) {
	const drawFooter = () => (
		<SheetChoices question={question} status="Not applied yet. (-) is now, (+) is the result." />
	);
	return <EntriesSheet entries={question.changes ?? []} onBack={onBack} drawFooter={drawFooter} />;
}
