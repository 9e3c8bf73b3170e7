import React, { useState } from "@rbxts/react";
import { countLines } from "../../std/text";
import { counted } from "../../std/wording";
import type { QuestionView } from "../../store/view";
import { AssetCard } from "../assets/asset-card";
import { Button } from "../controls/button";
import { Outline, Padding, Rounded } from "../controls/decor";
import { ButtonRow, Row, Stack } from "../controls/layout";
import { Capped } from "../controls/scroller";
import { Label, Paragraph, useTextStyle } from "../controls/text";
import { FittedLabel } from "../controls/tooltip";
import { roughWidth } from "../text/fit";
import { SIZE, SPACE } from "../theme";
import { useWidget } from "../widget-context";
import { AnswerButton } from "./answer-button";

const ROWS_AT_ONCE = 50;

interface QuestionCardProps {
	readonly order: number;
	readonly question: QuestionView;
	/** Shows only the title and the choices, to leave room for an open sheet. */
	readonly compact: boolean;
}

/** A note can hold a name of any length. A long one shares the row equally with the path, instead of pushing it out. */
function ObjectRow({ order, path, note }: { readonly order: number; readonly path: string; readonly note: string }) {
	const isLong = roughWidth(note, useTextStyle("secondary").TextSize) > SIZE.rowNote;
	return (
		<Row order={order} height={SIZE.line} gap={SPACE.medium}>
			<FittedLabel order={1} role="control" text={path} path />
			{isLong ? (
				<FittedLabel order={2} role="secondary" text={note} align="Right" />
			) : (
				<Label order={2} role="secondary" text={note} />
			)}
		</Row>
	);
}

function Details({ question }: { readonly question: QuestionView }) {
	const rows = question.rows ?? [];
	const [shown, setShown] = useState(ROWS_AT_ONCE);
	const hidden = rows.size() - shown;
	return (
		<>
			{!question.lines.isEmpty() && <Paragraph order={1} role="control" text={question.lines.join("\n")} />}
			<Stack order={2}>
				<>
					{rows
						.filter((_, index) => index < shown)
						.map((row, index) => (
							<ObjectRow order={index} path={row.text} note={row.note} />
						))}
				</>
				{hidden > 0 && (
					<Button
						order={shown}
						look="link"
						text={`Show ${math.min(hidden, ROWS_AT_ONCE)} more`}
						onClick={() => setShown(shown + ROWS_AT_ONCE)}
					/>
				)}
			</Stack>
		</>
	);
}

export function QuestionCard({ order, question, compact }: QuestionCardProps) {
	const { commands, showSheet } = useWidget();
	const { code, changes, assets } = question;
	if (assets !== undefined) return <AssetCard order={order} question={question} assets={assets} compact={compact} />;
	return (
		<Stack key="Question" order={order} background="card" gap={SPACE.small}>
			<Rounded />
			<Outline color="accent" />
			<Padding x={SPACE.medium} y={SPACE.medium} />
			<Capped key={`Text${question.id}`} order={1} max={compact ? SIZE.twoLines : SIZE.questionMax}>
				<Paragraph role="title" text={question.title} />
				{!compact && <Details question={question} />}
			</Capped>
			<ButtonRow order={2} align="Right">
				{code !== undefined && !compact && (
					<Button
						order={-2}
						text={`View ${counted(countLines(code), "line")}`}
						onClick={() => showSheet({ kind: "question-code", question, code })}
					/>
				)}
				{question.showable === true && !compact && (
					<Button order={-3} text="Show in Explorer" onClick={commands.showQuestionTargets} />
				)}
				{changes !== undefined && !compact && (
					<Button order={-1} text="View changes" onClick={() => showSheet({ kind: "question-changes", question })} />
				)}
				<>
					{question.choices
						.filter((choice) => !choice.sheetOnly)
						.map((choice, index) => (
							<AnswerButton
								name={choice.primary ? "Primary" : `Choice${index}`}
								order={index}
								look={choice.primary ? "primary" : "normal"}
								text={choice.label}
								questionId={question.id}
								choiceId={choice.id}
							/>
						))}
				</>
			</ButtonRow>
		</Stack>
	);
}
