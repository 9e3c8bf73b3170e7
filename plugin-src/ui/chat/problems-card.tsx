import React from "@rbxts/react";
import { activity } from "../../state/stores";
import type { ProblemsItem } from "../../state/view";
import { Button } from "../controls/button";
import { ButtonRow, Card, Hanging } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { Paragraph } from "../controls/text";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

/** What a check or a playtest found. */
export function ProblemsCard({ item }: { readonly item: ProblemsItem }) {
	const { commands, showSheet } = useWidget();
	const idle = useStore(activity) === undefined;
	const { id, rows, notes, output, fixable } = item;
	return (
		<Card>
			<Hanging order={-1} mark={<Mark {...TONE_MARKS[item.tone]} />}>
				<Paragraph role="title" text={item.headline} />
			</Hanging>
			<>
				{rows.map((row, index) => (
					<Hanging order={index} mark={<Mark {...TONE_MARKS[row.tone]} />}>
						<Paragraph order={1} role="control" color="title" text={row.title} />
						<Paragraph order={2} role="control" text={row.text} />
						{row.opens && (
							<Button order={3} look="link" small text="Open line" onClick={() => commands.openProblem(id, index)} />
						)}
					</Hanging>
				))}
			</>
			{!notes.isEmpty() && <Paragraph order={rows.size()} role="secondary" text={notes.join("\n")} />}
			{(fixable || output !== undefined) && (
				<ButtonRow order={rows.size() + 1}>
					{fixable && (
						<Button order={1} look="primary" text="Fix it" enabled={idle} onClick={() => commands.fixProblems(id)} />
					)}
					{output !== undefined && (
						<Button order={2} text="Show output" onClick={() => showSheet({ kind: "text", text: output })} />
					)}
				</ButtonRow>
			)}
		</Card>
	);
}
