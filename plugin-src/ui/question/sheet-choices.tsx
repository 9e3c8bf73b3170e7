import React from "@rbxts/react";
import type { QuestionView } from "../../store/view";
import { Button } from "../controls/button";
import { SheetFooter } from "../controls/sheet";
import { useWidget } from "../widget-context";

/** The choices that are offered only beside the code or the changes. The others stay on the docked card. */
export function SheetChoices({ question, status }: { readonly question: QuestionView; readonly status: string }) {
	const { commands } = useWidget();
	return (
		<SheetFooter status={status}>
			{question.choices
				.filter((choice) => choice.sheetOnly === true)
				.map((choice, index) => (
					<Button order={index + 1} text={choice.label} onClick={() => commands.answer(question.id, choice.id)} />
				))}
		</SheetFooter>
	);
}
