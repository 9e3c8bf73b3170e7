import React from "@rbxts/react";
import type { ProblemRow, ProblemsItem } from "../../store/view";
import { Button } from "../controls/button";
import { ButtonRow, Card, Hanging } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { TaskButton } from "../controls/task-button";
import { Paragraph } from "../controls/text";
import { useWidget } from "../widget-context";

interface RowProps {
	readonly row: ProblemRow;
	readonly index: number;
	readonly item: ProblemsItem;
}

function Row({ row, index, item }: RowProps) {
	const { commands } = useWidget();
	const action = item.fixable ? row.action : undefined;
	return (
		<Hanging order={index} mark={<Mark {...TONE_MARKS[row.tone]} />}>
			<Paragraph order={1} role="control" color="title" text={row.title} />
			{row.text !== "" && <Paragraph order={2} role="control" text={row.text} />}
			{(row.opens || action !== undefined) && (
				<ButtonRow order={3}>
					{row.opens && (
						<Button order={1} look="link" small text="Open line" onClick={() => commands.openProblem(item.id, index)} />
					)}
					{action !== undefined && (
						<TaskButton order={2} small text={action} onClick={() => commands.fixProblems(item.id, index)} />
					)}
				</ButtonRow>
			)}
		</Hanging>
	);
}

/** The label of the button that acts on the whole card, if it needs one. */
function wholeAction({ rows, fixable }: ProblemsItem): string | undefined {
	const action = rows[0]?.action;
	if (!fixable) return undefined;
	if (action === undefined) return "Fix it";
	return action === "Fix it" && rows.size() > 1 ? "Fix all" : undefined;
}

/** What a check, a playtest, a review or a spec found. */
export function ProblemsCard({ item }: { readonly item: ProblemsItem }) {
	const { commands, showSheet } = useWidget();
	const { id, rows, notes, output } = item;
	const action = wholeAction(item);
	return (
		<Card>
			<Hanging order={-1} mark={<Mark {...TONE_MARKS[item.tone]} />}>
				<Paragraph role="title" text={item.headline} />
			</Hanging>
			<>
				{rows.map((row, index) => (
					<Row row={row} index={index} item={item} />
				))}
			</>
			{!notes.isEmpty() && <Paragraph order={rows.size()} role="secondary" text={notes.join("\n")} />}
			{(action !== undefined || output !== undefined) && (
				<ButtonRow order={rows.size() + 1}>
					{action !== undefined && (
						<TaskButton order={1} look="primary" text={action} onClick={() => commands.fixProblems(id)} />
					)}
					{output !== undefined && (
						<Button order={2} text="Show output" onClick={() => showSheet({ kind: "text", text: output })} />
					)}
				</ButtonRow>
			)}
		</Card>
	);
}
