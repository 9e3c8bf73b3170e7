import React from "@rbxts/react";
import { isTakenBack, type ResultItem } from "../../store/view";
import { Button } from "../controls/button";
import { ButtonRow, Card, Hanging } from "../controls/layout";
import { Mark, type MarkLook, TONE_MARKS } from "../controls/mark";
import { TaskButton } from "../controls/task-button";
import { Paragraph } from "../controls/text";
import { useWidget } from "../widget-context";

const UNDONE: MarkLook = { shape: "skipped", color: "secondary" };

const PREFIXES: Partial<Record<ResultItem["changes"], string>> = {
	undone: "Undone · ",
	dormant: "Undone · ",
	partial: "Partly undone · ",
};

const WHY_NO_UNDO: Partial<Record<ResultItem["changes"], string>> = {
	dormant: "What it changed left the place when an earlier request was undone. Redo that one to bring it back.",
	expired: "Too old to undo: the history reached its size limit.",
	saved: "Undo isn't available: it lasts until the plugin reloads or the place closes.",
};

export function ResultCard({ result }: { readonly result: ResultItem }) {
	const { commands, showSheet } = useWidget();
	const { requestId, changes } = result;
	const isGone = isTakenBack(result);
	const resume = isGone ? undefined : result.resume;
	const look = isGone ? UNDONE : TONE_MARKS[changes === "partial" && result.tone === "ok" ? "warning" : result.tone];
	const whyNoUndo = WHY_NO_UNDO[changes];
	const openReview = () => {
		showSheet();
		commands.openReview(requestId);
	};
	return (
		<Card>
			<Hanging order={1} mark={<Mark {...look} />}>
				<Paragraph role="title" text={(PREFIXES[changes] ?? "") + result.headline} />
			</Hanging>
			{!result.lines.isEmpty() && <Paragraph order={2} role="control" text={result.lines.join("\n")} />}
			{whyNoUndo !== undefined && <Paragraph order={3} role="secondary" text={whyNoUndo} />}
			{(changes !== "none" || resume !== undefined) && (
				<ButtonRow order={4}>
					{resume !== undefined && <TaskButton order={1} look="primary" text={resume} onClick={commands.resume} />}
					{changes !== "none" && changes !== "expired" && (
						<Button order={2} text="Review changes" onClick={openReview} />
					)}
					{(changes === "applied" || changes === "partial") && (
						<TaskButton order={3} text="Undo request" onClick={() => commands.undoRequest(requestId)} />
					)}
					{changes === "applied" && result.playtestable === true && (
						<TaskButton order={4} text="Playtest and fix" onClick={commands.playtest} />
					)}
					{(changes === "undone" || changes === "partial") && (
						<TaskButton order={4} text="Redo" onClick={() => commands.redoRequest(requestId)} />
					)}
				</ButtonRow>
			)}
		</Card>
	);
}
