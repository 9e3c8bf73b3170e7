import React, { memo, useLayoutEffect, useRef } from "@rbxts/react";
import { plan } from "../../state/stores";
import type { PlanView, StepState, StepView } from "../../state/view";
import { Divider, Padding } from "../controls/decor";
import { Box, Hanging, Remainder, Stack, Vertical } from "../controls/layout";
import { Mark, ProgressBar } from "../controls/mark";
import { Capped, Scroller } from "../controls/scroller";
import { Paragraph } from "../controls/text";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { isUnderWay, progressOf, STEP_MARKS } from "./progress";

const USUAL_STATUS: Partial<Record<StepState, string>> = {
	waiting: "Waiting for you",
	fixing: "Fixing",
	failed: "Failed",
	skipped: "Skipped",
	"not-run": "Not run",
};

const Step = memo(({ step, order }: { readonly step: StepView; readonly order: number }) => {
	const mark = STEP_MARKS[step.state];
	const status = step.status ?? USUAL_STATUS[step.state];
	const quiet = mark.color === "secondary";
	const statusColor = mark.color === "warning" || mark.color === "error" ? mark.color : "secondary";
	return (
		<Hanging order={order} mark={<Mark {...mark} />}>
			<Paragraph
				order={1}
				role={isUnderWay(step) ? "title" : "body"}
				color={quiet ? "secondary" : undefined}
				text={step.title}
			/>
			{step.description !== undefined && <Paragraph order={2} role="secondary" text={step.description} />}
			{status !== undefined && <Paragraph order={3} role="secondary" color={statusColor} text={status} />}
			{step.cause !== undefined && <Paragraph order={4} role="secondary" color="text" text={step.cause} />}
		</Hanging>
	);
});

/** Brings the step that is under way into view, until the developer scrolls the list. */
function useFollowStep(index: number) {
	const frameRef = useRef<ScrollingFrame>();
	const ownPosition = useRef(0);
	const reveal = () => {
		const frame = frameRef.current;
		const row = frame?.FindFirstChild(`Step${index}`) as GuiObject | undefined;
		if (frame === undefined || row === undefined || frame.CanvasPosition.Y !== ownPosition.current) return;
		const top = row.AbsolutePosition.Y - frame.AbsolutePosition.Y - SPACE.large;
		const below = top + row.AbsoluteSize.Y + SPACE.large * 2 - frame.AbsoluteWindowSize.Y;
		frame.CanvasPosition = new Vector2(0, ownPosition.current + math.min(top, math.max(below, 0)));
		ownPosition.current = frame.CanvasPosition.Y;
	};
	useLayoutEffect(reveal, [index]);
	return { frameRef, onChange: { AbsoluteCanvasSize: reveal } };
}

function Tracker({ view }: { readonly view: PlanView }) {
	const { summary, failed, fraction } = progressOf(view);
	const { frameRef, onChange } = useFollowStep(view.steps.findIndex(isUnderWay));
	const remarks = [summary];
	if (failed > 0) remarks.push(`${failed} failed`);
	if (view.updated) remarks.push("Plan updated");
	return (
		<Box>
			<Vertical />
			<Stack order={1} gap={SPACE.medium}>
				<Padding x={SPACE.large} y={SPACE.large} />
				<Capped order={1} max={SIZE.composerMin}>
					<Paragraph role="title" text={view.goal} />
				</Capped>
				<ProgressBar order={2} fraction={fraction} height={SIZE.progressBar} />
				<Paragraph order={3} role="secondary" text={remarks.join(" · ")} />
			</Stack>
			<Divider order={2} />
			<Remainder order={3}>
				<Scroller key="Steps" gap={SPACE.medium + SPACE.hair} frameRef={frameRef} onChange={onChange}>
					{view.steps.map((step, index) => (
						<Step key={`Step${index}`} step={step} order={index} />
					))}
				</Scroller>
			</Remainder>
		</Box>
	);
}

export function PlanPane() {
	const view = useStore(plan);
	if (view !== undefined) return <Tracker view={view} />;
	return (
		<Scroller>
			<Paragraph color="secondary" text="Steps appear here when Studwright builds something." />
		</Scroller>
	);
}
