import React, { memo } from "@rbxts/react";
import { ActivityLine } from "../composer/activity-line";
import { Composer } from "../composer/composer";
import { NearlyFull } from "../composer/nearly-full";
import { QueuedRows } from "../composer/queued-rows";
import { Divider, Padding } from "../controls/decor";
import { Measured } from "../controls/layout";
import { QuestionCard } from "../question/question-card";
import { LAYER, SPACE } from "../theme";
import { useBusy, useStore } from "../use-store";

interface DockProps {
	/** The dock uses this layout order and the next. */
	readonly order: number;
	/** A sheet covers the chat, so only [Stop] and any question are shown. */
	readonly covered: boolean;
	readonly composerRef: React.RefObject<TextBox>;
	readonly onHeight: (height: number) => void;
	readonly onNewChat: () => void;
}

/** What stays at the bottom on every tab. */
export const Dock = memo(({ order, covered, composerRef, onHeight, onNewChat }: DockProps) => {
	const completing = useStore("completions").activity !== undefined;
	const running = useBusy() || completing;
	const asked = useStore("question");
	const roomy = !covered && asked === undefined;
	return (
		<>
			{!covered && running && <Divider order={order} />}
			<Measured order={order + 1} layer={LAYER.raised} gap={SPACE.snug} onHeight={onHeight}>
				<Padding x={SPACE.large} y={covered && !running && asked === undefined ? 0 : SPACE.medium} />
				<ActivityLine order={1} />
				{roomy && <QueuedRows order={2} />}
				{roomy && !running && <NearlyFull order={3} onNewChat={onNewChat} />}
				{asked !== undefined && <QuestionCard order={4} question={asked} compact={covered} />}
				<Composer order={5} visible={!covered} asked={asked} boxRef={composerRef} />
			</Measured>
		</>
	);
});
