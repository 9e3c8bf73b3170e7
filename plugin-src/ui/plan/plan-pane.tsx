import React, { memo, useLayoutEffect, useRef } from "@rbxts/react";
import type { Stores } from "../../store/stores";
import { isTakenBack, type PlanView, type StepViewState, type StepView } from "../../store/view";
import { Button } from "../controls/button";
import { Divider, Padding } from "../controls/decor";
import { Box, Column, Columns, Hanging, Horizontal, Remainder, Stack, Vertical } from "../controls/layout";
import { Mark, ProgressBar } from "../controls/mark";
import { Capped, Scroller } from "../controls/scroller";
import { Label, Paragraph } from "../controls/text";
import { useGradualCount } from "../controls/use-gradual-count";
import { SIZE, SPACE } from "../theme";
import { useDerived, useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { isUnderWay, progressOf, STEP_MARKS } from "./progress";

const STEPS_PER_REDRAW = 2;

const USUAL_STATUS: Partial<Record<StepViewState, string>> = {
	waiting: "Waiting for you",
	fixing: "Fixing",
	failed: "Failed",
	skipped: "Skipped",
	"not-run": "Not run",
};

/** Whether the latest request has ended and can be resumed. */
function isResumable({ activity, chatItems }: Stores): boolean {
	if (activity() !== undefined) return false;
	const items = chatItems();
	for (let index = items.size() - 1; index >= 0; index--) {
		const item = items[index];
		if (item.kind === "result" && item.resume !== undefined) return !isTakenBack(item);
		if (item.kind === "user" && item.requestId !== undefined) return false;
	}
	return false;
}

/** The step's title, with its links at the right of the first line. */
function Heading({ step, retries, children }: React.PropsWithChildren<{ step: StepView; retries: boolean }>) {
	const { commands, showSheet } = useWidget();
	const reviews = step.reviewable === true && !retries;
	const added = reviews ? (step.linesAdded ?? 0) : 0;
	const room = added > 0 ? SIZE.shortNote : reviews || retries ? SIZE.stepLink : 0;
	const openReview = () => {
		showSheet();
		commands.reviewStep(step.id);
	};
	return (
		<Box order={1} size={UDim2.fromScale(1, 0)} grows="Y">
			<Columns />
			<Column order={1} width={new UDim(1, -room)}>
				{children}
			</Column>
			{room > 0 && (
				<Box order={2} size={UDim2.fromOffset(room, SIZE.line)}>
					<Horizontal align="Right" gap={SPACE.snug} />
					{added > 0 && <Label order={1} role="secondary" color="ok" text={`+${added}`} />}
					{reviews && <Button order={2} look="link" small text="Review" onClick={openReview} />}
					{retries && <Button order={3} look="link" small text="Retry" onClick={commands.resume} />}
				</Box>
			)}
		</Box>
	);
}

const Step = memo(({ step, order, retries }: { step: StepView; order: number; retries: boolean }) => {
	const mark = STEP_MARKS[step.state];
	const status = step.status ?? USUAL_STATUS[step.state];
	const quiet = mark.color === "secondary";
	const statusColor = mark.color === "warning" || mark.color === "error" ? mark.color : "secondary";
	return (
		<Hanging order={order} mark={<Mark {...mark} />}>
			<Heading step={step} retries={retries}>
				<Paragraph
					role={isUnderWay(step) ? "title" : "body"}
					color={quiet ? "secondary" : undefined}
					text={step.title}
				/>
			</Heading>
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
		if (frame === undefined || row === undefined) return;
		// Enlarging the window can reduce the scroll position, which must not count as the developer scrolling.
		const furthest = math.max(frame.AbsoluteCanvasSize.Y - frame.AbsoluteWindowSize.Y, 0);
		ownPosition.current = math.min(ownPosition.current, furthest);
		if (math.abs(frame.CanvasPosition.Y - ownPosition.current) > 1) return;
		// Measured from the first step, since positions on screen may not have caught up with the last scroll.
		const top = row.AbsolutePosition.Y - (frame.FindFirstChild("Step0") as GuiObject).AbsolutePosition.Y;
		const least = top + row.AbsoluteSize.Y + SPACE.large * 2 - frame.AbsoluteWindowSize.Y;
		frame.CanvasPosition = new Vector2(0, math.min(top, math.max(least, 0)));
		ownPosition.current = frame.CanvasPosition.Y;
	};
	useLayoutEffect(reveal, [index]);
	return { frameRef, onChange: { AbsoluteCanvasSize: reveal, AbsoluteWindowSize: reveal } };
}

const Goal = memo(({ order, text }: { order: number; text: string }) => (
	<Capped order={order} max={SIZE.twoLines}>
		<Paragraph role="title" text={text} />
	</Capped>
));

function Tracker({ view }: { readonly view: PlanView }) {
	const { summary, failed, fraction } = progressOf(view);
	const { frameRef, onChange } = useFollowStep(view.steps.findIndex(isUnderWay));
	const canRetry = useDerived(isResumable);
	const drawn = useGradualCount(view.steps.size(), STEPS_PER_REDRAW);
	const remarks = [summary];
	if (failed > 0) remarks.push(`${failed} failed`);
	if (view.updated) remarks.push("Plan updated");
	if (view.requests !== undefined) remarks.push(view.requests);
	const rows: React.Element[] = [];
	view.steps.forEach((step, index) => {
		if (index >= drawn) return;
		if (step.stage !== view.steps[index - 1]?.stage && step.stage !== undefined)
			rows.push(<Paragraph key={`Stage${index}`} order={rows.size()} role="secondary" text={`Stage ${step.stage}`} />);
		rows.push(
			<Step key={`Step${index}`} step={step} order={rows.size()} retries={canRetry && step.state === "failed"} />,
		);
	});
	return (
		<Box>
			<Vertical />
			<Stack order={1} gap={SPACE.medium}>
				<Padding x={SPACE.large} y={SPACE.large} />
				<Goal order={1} text={view.goal} />
				<ProgressBar order={2} fraction={fraction} height={SIZE.progressBar} />
				<Paragraph order={3} role="secondary" text={remarks.join(" · ")} />
			</Stack>
			<Divider order={2} />
			<Remainder order={3}>
				<Scroller key="Steps" gap={SPACE.medium + SPACE.hair} frameRef={frameRef} onChange={onChange}>
					{rows}
				</Scroller>
			</Remainder>
		</Box>
	);
}

export const PlanPane = memo(() => {
	const view = useStore("plan");
	// The key remounts the tracker for a new plan, so that it follows the active step even if the last was scrolled.
	if (view !== undefined) return <Tracker key={`Plan${view.goal.sub(1, 40)}`} view={view} />;
	return (
		<Scroller>
			<Paragraph color="secondary" text="Steps appear here when Studwright builds something." />
		</Scroller>
	);
});
