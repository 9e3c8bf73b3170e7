import React, { useState } from "@rbxts/react";
import { SIZE } from "../theme";
import { Box } from "./layout";
import { useScrollStyle } from "./scroller";
import { useFollowBottom } from "./use-follow-bottom";

const SPARE_ROWS = 4;

interface WindowedListProps {
	readonly count: number;
	readonly rowHeight: number;
	/** The width of the widest row. The list scrolls sideways when that is more than it has. */
	readonly contentWidth?: number;
	/** It opens at its end, and stays there until the developer scrolls up. */
	readonly followsEnd?: boolean;
	/** Names a row, so that one added above it only moves it. By default that is its index. */
	readonly keyOf?: (index: number) => number;
	/** `widthInView` is given when the rows are wider than the list. */
	readonly drawRow: (index: number, widthInView?: number) => React.Element;
}

/** A virtualised list of equal-height rows. Only the rows in view are rendered. */
export function WindowedList(props: WindowedListProps) {
	const { count, rowHeight, contentWidth = 0, followsEnd = false, keyOf, drawRow } = props;
	const { onChange } = useFollowBottom();
	const follow = followsEnd ? onChange : undefined;
	const [topIndex, setTopIndex] = useState(0);
	const [viewport, setViewport] = useState(new Vector2(0, SIZE.assumedViewport));
	const inView = math.ceil(viewport.Y / rowHeight);
	// The list may have shrunk since the last scroll.
	const top = math.min(topIndex, math.max(count - inView, 0));
	const overflows = contentWidth > viewport.X - SIZE.scrollBar && contentWidth > 0;
	const widthInView = overflows && viewport.X > 0 ? viewport.X - SIZE.scrollBar : undefined;
	const size = overflows ? UDim2.fromOffset(contentWidth, rowHeight) : new UDim2(1, 0, 0, rowHeight);

	const rows = new Array<React.Element>();
	for (let index = math.max(top - SPARE_ROWS, 0); index < math.min(top + inView + SPARE_ROWS, count); index++) {
		rows.push(
			<Box
				key={`Row${keyOf?.(index) ?? index}`}
				order={index}
				size={size}
				position={UDim2.fromOffset(0, index * rowHeight)}
			>
				{drawRow(index, widthInView)}
			</Box>,
		);
	}
	return (
		<scrollingframe
			{...useScrollStyle()}
			ScrollingDirection={overflows ? "XY" : "Y"}
			HorizontalScrollBarInset="ScrollBar"
			CanvasSize={UDim2.fromOffset(overflows ? contentWidth : 0, count * rowHeight)}
			Change={{
				...follow,
				CanvasPosition: (frame) => {
					follow?.CanvasPosition(frame);
					setTopIndex(math.floor(frame.CanvasPosition.Y / rowHeight));
				},
				AbsoluteSize: (frame) => setViewport(frame.AbsoluteSize),
			}}
		>
			{rows}
		</scrollingframe>
	);
}
