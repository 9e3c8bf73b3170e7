import React from "@rbxts/react";
import { SPACE } from "../theme";
import { Button } from "./button";
import { Divider, Padding } from "./decor";
import { ButtonRow, Stack } from "./layout";
import { Paragraph } from "./text";

interface ConfirmProps extends React.PropsWithChildren {
	readonly question: string;
	readonly action: string;
	readonly onConfirm: () => void;
	readonly onCancel: () => void;
}

/** A question at the foot of a sheet. Its children go between the question and the buttons. */
export function Confirm({ question, action, onConfirm, onCancel, children }: ConfirmProps) {
	return (
		<Stack background="card">
			<Divider order={1} />
			<Stack order={2} gap={SPACE.snug}>
				<Padding x={SPACE.large} y={SPACE.medium} />
				<Paragraph order={-1} role="control" color="title" text={question} />
				<>{children}</>
				<ButtonRow order={1} align="Right">
					<Button order={1} text="Cancel" onClick={onCancel} />
					<Button order={2} look="primary" text={action} onClick={onConfirm} />
				</ButtonRow>
			</Stack>
		</Stack>
	);
}
