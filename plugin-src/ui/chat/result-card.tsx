import React from "@rbxts/react";
import type { ResultItem } from "../../store/view";
import { Button } from "../controls/button";
import { ButtonRow, Card, Hanging } from "../controls/layout";
import { Mark, type MarkLook, TONE_MARKS } from "../controls/mark";
import { Paragraph } from "../controls/text";
import { useBusy } from "../use-store";
import { useWidget } from "../widget-context";

const UNDONE: MarkLook = { shape: "skipped", color: "secondary" };

export function ResultCard({ result, latest }: { readonly result: ResultItem; readonly latest: boolean }) {
	const { commands, showSheet } = useWidget();
	const idle = !useBusy();
	const { requestId, changes } = result;
	const resume = latest && idle ? result.resume : undefined;
	const openReview = () => {
		showSheet();
		commands.openReview(requestId);
	};
	return (
		<Card>
			<Hanging order={1} mark={<Mark {...(changes === "undone" ? UNDONE : TONE_MARKS[result.tone])} />}>
				<Paragraph role="title" text={changes === "undone" ? `Undone · ${result.headline}` : result.headline} />
			</Hanging>
			{!result.lines.isEmpty() && <Paragraph order={2} role="control" text={result.lines.join("\n")} />}
			{changes === "saved" && (
				<Paragraph order={3} role="secondary" text="Undo isn't available after Studio restarts." />
			)}
			{(changes !== "none" || resume !== undefined) && (
				<ButtonRow order={4}>
					{resume !== undefined && <Button order={1} look="primary" text={resume} onClick={commands.resume} />}
					{changes !== "none" && <Button order={2} text="Review changes" onClick={openReview} />}
					{changes === "applied" && (
						<Button order={3} text="Undo request" enabled={idle} onClick={() => commands.undoRequest(requestId)} />
					)}
					{changes === "applied" && latest && idle && result.playtestable === true && (
						<Button order={4} text="Playtest and fix" onClick={() => commands.send("/playtest")} />
					)}
					{changes === "undone" && (
						<Button order={3} text="Redo" enabled={idle} onClick={() => commands.redoRequest(requestId)} />
					)}
				</ButtonRow>
			)}
		</Card>
	);
}
