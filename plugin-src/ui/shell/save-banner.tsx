import React from "@rbxts/react";
import { Divider, Padding } from "../controls/decor";
import { Row, Stack } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { FittedLabel } from "../controls/tooltip";
import { SPACE } from "../theme";
import { useStore } from "../use-store";

/** Shown for as long as the chat or the settings could not be saved. */
export function SaveBanner({ order }: { readonly order: number }) {
	const [chatProblem, settingsProblem] = [useStore("chatSaveProblem"), useStore("settingsSaveProblem")];
	const problem = chatProblem ?? settingsProblem;
	if (problem === undefined) return <></>;
	return (
		<Stack order={order}>
			<Row order={1} background="card">
				<Padding x={SPACE.medium} />
				<Mark order={1} {...TONE_MARKS.error} />
				<FittedLabel order={2} role="secondary" color="text" text={problem} />
			</Row>
			<Divider order={2} />
		</Stack>
	);
}
