import React, { useState } from "@rbxts/react";
import { SIZE, SPACE, TRANSPARENCY, usePalette } from "../theme";
import { Padding } from "./decor";
import { Measured, Vertical } from "./layout";

/** The properties that every scrolling frame shares. The bar's room is always kept, so that text never rewraps. */
export function useScrollStyle() {
	return {
		BackgroundTransparency: 1,
		BorderSizePixel: 0,
		ScrollBarThickness: SIZE.scrollBar,
		ScrollBarImageColor3: usePalette().secondary,
		ScrollBarImageTransparency: TRANSPARENCY.scrollBar,
		VerticalScrollBarInset: Enum.ScrollBarInset.Always,
		ScrollingDirection: Enum.ScrollingDirection.Y,
		Size: UDim2.fromScale(1, 1),
		CanvasSize: new UDim2(),
	};
}

interface ScrollerProps extends React.PropsWithChildren {
	readonly gap?: number;
	readonly frameRef?: React.Ref<ScrollingFrame>;
	readonly onChange?: React.InstanceChangeEvent<ScrollingFrame>;
}

/** A padded stack that covers its parent and scrolls. */
export function Scroller({ gap = SPACE.large, frameRef, onChange, children }: ScrollerProps) {
	return (
		<scrollingframe {...useScrollStyle()} ref={frameRef} AutomaticCanvasSize="Y" Change={onChange}>
			<Padding left={SPACE.large} right={SPACE.large - SIZE.scrollBar} y={SPACE.large} />
			<Vertical gap={gap} />
			<>{children}</>
		</scrollingframe>
	);
}

interface CappedProps extends React.PropsWithChildren {
	readonly order?: number;
	readonly min?: number;
	readonly max: number;
	readonly onGrow?: (frame: ScrollingFrame) => void;
}

/** A stack that grows with its children up to `max`, and then scrolls. */
export function Capped({ order = 0, min = SIZE.line, max, onGrow, children }: CappedProps) {
	const [contentHeight, setContentHeight] = useState(min);
	return (
		<scrollingframe
			{...useScrollStyle()}
			LayoutOrder={order}
			Size={new UDim2(1, 0, 0, math.clamp(contentHeight, min, max))}
			AutomaticCanvasSize="Y"
			Change={{ AbsoluteCanvasSize: (frame) => onGrow?.(frame) }}
		>
			<Measured gap={SPACE.hair} onHeight={setContentHeight}>
				<Padding right={SPACE.small} />
				<>{children}</>
			</Measured>
		</scrollingframe>
	);
}
