import React from "@rbxts/react";
import { Button, type ButtonProps } from "../controls/button";
import { useWidget } from "../widget-context";

interface AnswerButtonProps extends Omit<ButtonProps, "onClick"> {
	readonly questionId: number;
	readonly choiceId: string;
	/** The name of its GUI object. */
	readonly name?: string;
}

/** Each question gets new buttons, so that a [Run] that follows a [Run] ignores clicks as any new button does. */
export function AnswerButton(props: AnswerButtonProps) {
	const { commands } = useWidget();
	const { questionId, choiceId, name = "Choice" } = props;
	return (
		<React.Fragment key={`Answer${questionId}`}>
			<Button {...props} key={name} onClick={() => commands.answer(questionId, choiceId)} />
		</React.Fragment>
	);
}
