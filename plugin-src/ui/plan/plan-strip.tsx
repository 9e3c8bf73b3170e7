import React from "@rbxts/react";
import { Fill, Padding } from "../controls/decor";
import { Row, Stack } from "../controls/layout";
import { Mark, ProgressBar } from "../controls/mark";
import { Label, useTextStyle } from "../controls/text";
import { oneLine } from "../text/drawable";
import { SIZE, SPACE } from "../theme";
import { useBusy, useStore } from "../use-store";
import { isUnderWay, progressOf, STEP_MARKS } from "./progress";

/** The plan in one line, for a narrow widget while a request runs. */
export function PlanStrip({ order, onOpen }: { readonly order: number; readonly onOpen: () => void }) {
	const view = useStore("plan");
	const running = useBusy();
	const style = useTextStyle("control");
	if (view === undefined || !running) return <></>;
	const step = view.steps.find(isUnderWay);
	const { summary, fraction } = progressOf(view);
	return (
		<Stack order={order}>
			<Row order={1} height={SIZE.strip} gap={SPACE.medium}>
				<Padding x={SPACE.large} />
				<Mark order={1} {...STEP_MARKS[step?.state ?? "pending"]} />
				<textbutton
					{...style}
					LayoutOrder={2}
					Text={oneLine(step?.title ?? view.goal)}
					TextTruncate="AtEnd"
					Size={UDim2.fromScale(0, 1)}
					Event={{ MouseButton1Click: onOpen }}
				>
					<Fill />
				</textbutton>
				<Label order={3} role="secondary" text={summary} />
			</Row>
			<ProgressBar order={2} fraction={fraction} height={SIZE.stripBar} />
		</Stack>
	);
}
