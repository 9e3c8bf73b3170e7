import React, { memo, useLayoutEffect, useState } from "@rbxts/react";
import type { QuestionView } from "../../store/view";
import { Outline, Padding, Rounded } from "../controls/decor";
import { Stack } from "../controls/layout";
import { Capped } from "../controls/scroller";
import { useTextStyle } from "../controls/text";
import { LAYER, LINE_HEIGHT, SPACE, usePalette } from "../theme";
import { useBusy, useStore } from "../use-store";
import { ContextRow } from "./context-row";
import { LongDraftNote } from "./long-draft-note";
import { MODES } from "./mode-menu";
import { SendRow } from "./send-row";
import { Suggestions } from "./suggestions";
import { useDraft } from "./use-draft";

interface ComposerProps {
	readonly order: number;
	readonly visible: boolean;
	/**
	 * Passed down from the dock, so that the box shrinks in the render that shows the question and its buttons do not
	 * jump.
	 */
	readonly asked?: QuestionView;
	readonly boxRef: React.RefObject<TextBox>;
}

/**
 * The minimum and maximum lines of the box. It is shorter while a request runs, and shorter still during a question.
 */
function linesFor(expanded: boolean, running: boolean, asking: boolean): [number, number] {
	if (asking) return [1, 2];
	const most = running ? 4 : 6;
	return [expanded ? most : 2, most];
}

export const Composer = memo(({ order, visible, asked, boxRef }: ComposerProps) => {
	const { suggestions, send, onLeave, startMention, changes, isAtEnd } = useDraft(boxRef);
	const words = MODES[useStore("mode")];
	const running = useBusy();
	const asking = asked !== undefined;
	const takesAnswer = asking && asked.fromMcp !== true;
	const [expanded, setExpanded] = useState(false);
	const [focused, setFocused] = useState(false);
	const style = useTextStyle();
	// A hidden box would go on taking what is typed, and Enter would send it.
	useLayoutEffect(() => {
		if (!visible && boxRef.current?.IsFocused() === true) boxRef.current.ReleaseFocus();
	}, [visible]);

	const keepEndInView = (frame: ScrollingFrame) => {
		if (isAtEnd()) frame.CanvasPosition = new Vector2(0, frame.AbsoluteCanvasSize.Y);
	};
	const [minHeight, maxHeight] = linesFor(expanded, running, asking).map(
		(lines) => math.ceil(lines * style.TextSize * LINE_HEIGHT) + SPACE.small,
	);
	const duringRequest = takesAnswer ? "Or say what to do instead" : "Add to this request";
	return (
		<Stack order={order} visible={visible} layer={LAYER.raised}>
			{suggestions.trigger !== undefined && <Suggestions trigger={suggestions.trigger} onPick={suggestions.pick} />}
			<Stack order={1} background="input" gap={SPACE.hair}>
				<Rounded />
				<Outline color={focused ? "accent" : "inputBorder"} />
				<Padding x={SPACE.small} y={SPACE.small} />
				{!asking && <ContextRow order={1} expanded={expanded} onExpand={setExpanded} onMention={startMention} />}
				<Capped order={2} min={minHeight} max={maxHeight} onGrow={keepEndInView}>
					<textbox
						{...style}
						key="Composer"
						ref={boxRef}
						Text=""
						PlaceholderText={running || takesAnswer ? duringRequest : words.placeholder}
						PlaceholderColor3={usePalette().secondary}
						ClearTextOnFocus={false}
						MultiLine={expanded}
						TextWrapped
						TextYAlignment="Top"
						LineHeight={LINE_HEIGHT}
						Size={new UDim2(1, 0, 0, minHeight)}
						AutomaticSize="Y"
						Event={{
							Focused: () => setFocused(true),
							FocusLost: (box, enterPressed, input) => {
								setFocused(false);
								onLeave(box, enterPressed, input);
							},
						}}
						Change={changes}
					>
						<Padding key="Inset" left={SPACE.medium} y={SPACE.hair} />
					</textbox>
				</Capped>
				<LongDraftNote order={3} />
				<SendRow order={4} asking={asking} onSend={send} />
			</Stack>
		</Stack>
	);
});
