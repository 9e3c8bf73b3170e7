import { atom } from "@rbxts/charm";
import React, { useLayoutEffect, useRef } from "@rbxts/react";
import { shortened } from "../../std/wording";
import { oneLine } from "../text/drawable";
import { roughWidth, shortenMiddle } from "../text/fit";
import { type ColorRole, SIZE, SPACE, type TypeRole } from "../theme";
import { useAtom } from "../use-atom";
import { Fill, Padding } from "./decor";
import { Floating, openPopups } from "./popup";
import { Paragraph, useTextStyle } from "./text";
import { useWidth } from "./use-width";

const TIP_BYTES = 400;

/** The text that is shown in full, and the object that it belongs to. */
export const tooltip = atom<{ readonly text: string; readonly anchor: GuiObject } | undefined>(undefined);

/** Draws the tooltip over everything else, on the side of its object that has more room. */
export function TooltipLayer() {
	const tip = useAtom(tooltip);
	const isCovered = useAtom(openPopups) > 0;
	const widget = tip?.anchor.FindFirstAncestorWhichIsA("LayerCollector");
	if (tip === undefined || widget === undefined || isCovered) return <></>;
	const corner = tip.anchor.AbsolutePosition.sub(widget.AbsolutePosition);
	const above = corner.Y > widget.AbsoluteSize.Y / 2;
	const left = math.min(corner.X, widget.AbsoluteSize.X - SIZE.popupWidth - SPACE.medium);
	const top = above ? corner.Y - SPACE.small : corner.Y + tip.anchor.AbsoluteSize.Y + SPACE.small;
	return (
		<Floating
			key="Tooltip"
			anchor={new Vector2(0, above ? 1 : 0)}
			position={UDim2.fromOffset(left, top)}
			width={new UDim(0, SIZE.popupWidth)}
		>
			<Padding x={SPACE.medium} y={SPACE.small} />
			<Paragraph role="secondary" color="text" text={shortened(tip.text, TIP_BYTES)} />
		</Floating>
	);
}

interface FittedLabelProps {
	readonly order?: number;
	readonly role: TypeRole;
	readonly color?: ColorRole;
	readonly text: string;
	/** Shortens the text in the middle, as suits a path, instead of at the end. */
	readonly path?: boolean;
	readonly align?: "Left" | "Right";
}

/** One line in the room that is left in a row. What does not fit is shown in a tooltip. */
export function FittedLabel({ order = 0, role, color, text, path = false, align = "Left" }: FittedLabelProps) {
	const style = useTextStyle(role, color);
	const { width, widthChange } = useWidth();
	const labelRef = useRef<TextLabel>();
	const overflows = width !== undefined && roughWidth(text, style.TextSize) > width;
	const hide = (label?: GuiObject) => {
		if (tooltip()?.anchor === label) tooltip(undefined);
	};
	useLayoutEffect(() => {
		const label = labelRef.current;
		return () => hide(label);
	}, [text]);
	return (
		<textlabel
			{...style}
			ref={labelRef}
			LayoutOrder={order}
			Text={path && overflows ? shortenMiddle(text, width, style.TextSize) : oneLine(text)}
			TextTruncate="AtEnd"
			TextXAlignment={align}
			Size={UDim2.fromOffset(0, SIZE.line)}
			Change={widthChange}
			Event={{ MouseEnter: (anchor) => overflows && tooltip({ text, anchor }), MouseLeave: hide }}
		>
			<Fill />
		</textlabel>
	);
}
