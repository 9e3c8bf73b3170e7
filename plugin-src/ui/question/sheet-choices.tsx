import React from "@rbxts/react";
import type { QuestionView } from "../../store/view";
import { SheetFooter } from "../controls/sheet";
import { AnswerButton } from "./answer-button";

/** The choices that are offered only beside the code or the changes. The others stay on the docked card. */
export function SheetChoices({ question, status }: { readonly question: QuestionView; readonly status: string }) {
	return (
		<SheetFooter status={status}>
			{question.choices
				.filter((choice) => choice.sheetOnly === true)
				.map((choice, index) => (
					<AnswerButton order={index + 1} text={choice.label} questionId={question.id} choiceId={choice.id} />
				))}
		</SheetFooter>
	);
}
