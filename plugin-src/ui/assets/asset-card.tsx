import React from "@rbxts/react";
import type { AssetChoices, QuestionView } from "../../store/view";
import { Fill, Outline, Padding, Rounded } from "../controls/decor";
import { Box, ButtonRow, Row, Stack, Vertical } from "../controls/layout";
import { Capped } from "../controls/scroller";
import { Paragraph } from "../controls/text";
import { FittedLabel } from "../controls/tooltip";
import { AnswerButton } from "../question/answer-button";
import { Checkbox } from "../settings/checkbox";
import { SIZE, SPACE, usePalette } from "../theme";
import { useWidget } from "../widget-context";

interface AssetRowProps {
	readonly order: number;
	readonly questionId: number;
	readonly asset: AssetChoices["rows"][number];
}

/** The name and the creator are on separate lines, so that a crafted name cannot fake the creator. */
function AssetRow({ order, questionId, asset }: AssetRowProps) {
	return (
		<Row order={order} height={SIZE.thumbnail} gap={SPACE.medium}>
			<imagelabel
				Image={asset.thumbnail}
				Size={UDim2.fromOffset(SIZE.thumbnail, SIZE.thumbnail)}
				BackgroundColor3={usePalette().pane}
				BorderSizePixel={0}
			>
				<Rounded />
			</imagelabel>
			<Box order={1} size={UDim2.fromScale(0, 1)}>
				<Fill />
				<Padding y={SPACE.snug} />
				<Vertical />
				<Row order={1} height={SIZE.line}>
					<FittedLabel role="control" text={asset.name} />
				</Row>
				<Row order={2} height={SIZE.line}>
					<FittedLabel role="secondary" text={`by ${asset.creator}`} />
				</Row>
			</Box>
			<AnswerButton
				name={order === 1 ? "Primary" : "Insert"}
				order={2}
				look="primary"
				text="Insert"
				questionId={questionId}
				choiceId={asset.id}
			/>
		</Row>
	);
}

interface AssetCardProps {
	readonly order: number;
	readonly question: QuestionView;
	readonly assets: AssetChoices;
	/** Shows only the title and the choices, to leave room for an open sheet. */
	readonly compact: boolean;
}

/** The question of which Creator Store model to insert. */
export function AssetCard({ order, question, assets, compact }: AssetCardProps) {
	const { commands } = useWidget();
	return (
		<Stack key="Question" order={order} background="card" gap={SPACE.small}>
			<Rounded />
			<Outline color="accent" />
			<Padding x={SPACE.medium} y={SPACE.medium} />
			<Capped order={1} max={SIZE.assetsMax}>
				<Row order={-1} height={SIZE.line}>
					<FittedLabel role="title" text={question.title} />
				</Row>
				{!question.lines.isEmpty() && <Paragraph role="control" text={question.lines.join("\n")} />}
				<>
					{!compact &&
						assets.rows.map((asset, index) => <AssetRow order={index + 1} questionId={question.id} asset={asset} />)}
				</>
			</Capped>
			{!compact && (
				<Checkbox
					order={2}
					label="Remove the scripts inside"
					checked={assets.removesScripts}
					onToggle={() => commands.answer(question.id, assets.toggleId)}
				/>
			)}
			<ButtonRow order={3} align="Right">
				{question.choices.map((choice, index) => (
					<AnswerButton order={index} text={choice.label} questionId={question.id} choiceId={choice.id} />
				))}
			</ButtonRow>
		</Stack>
	);
}
