import { atom } from "@rbxts/charm";
import React, { useLayoutEffect } from "@rbxts/react";
import { oneLine } from "../text/drawable";
import { shortenMiddle } from "../text/fit";
import { type Span, toRichText } from "../text/rich-text";
import { GLYPH, LAYER, SIZE, SPACE, usePalette } from "../theme";
import { Outline, Padding, Rounded } from "./decor";
import { Stack, Vertical } from "./layout";
import { Paragraph, useTextStyle } from "./text";
import { useClick } from "./use-click";
import { useHover } from "./use-hover";

/**
 * How many popups are open. Objects under a popup still get MouseEnter, so tooltips are hidden while this is above 0.
 */
export const openPopups = atom(0);

export function useCountAsPopup(): void {
	useLayoutEffect(() => {
		openPopups((count) => count + 1);
		return () => {
			openPopups((count) => count - 1);
		};
	}, []);
}

interface FloatingProps extends React.PropsWithChildren {
	readonly anchor: Vector2;
	readonly position: UDim2;
	readonly width: UDim;
}

/** A stack that is drawn over its siblings. It is a button, since a click passes through any frame. */
export function Floating({ anchor, position, width, children }: FloatingProps) {
	return (
		<textbutton
			Text=""
			AutoButtonColor={false}
			ZIndex={LAYER.floating}
			AnchorPoint={anchor}
			Position={position}
			Size={new UDim2(width, new UDim())}
			AutomaticSize="Y"
			BackgroundColor3={usePalette().popup}
			BorderSizePixel={0}
		>
			<Rounded />
			<Outline color="disabled" />
			<Vertical />
			<>{children}</>
		</textbutton>
	);
}

const PLACES = {
	header: { anchor: new Vector2(1, 0), position: new UDim2(1, -SPACE.small, 0, SIZE.header) },
	composer: { anchor: new Vector2(0, 1), position: new UDim2(0, SPACE.large, 1, -SIZE.button - SPACE.huge) },
};

interface PopupProps extends React.PropsWithChildren {
	readonly from: keyof typeof PLACES;
	readonly width: number;
	readonly onClose: () => void;
}

/** A menu. It covers the widget, so that a click anywhere else closes it. */
export function Popup({ from, width, onClose, children }: PopupProps) {
	useCountAsPopup();
	return (
		<textbutton
			key="Backdrop"
			ZIndex={LAYER.raised}
			Text=""
			BackgroundTransparency={1}
			Size={UDim2.fromScale(1, 1)}
			Event={useClick(onClose)}
		>
			<Floating {...PLACES[from]} width={new UDim(0, width)}>
				<Padding y={SPACE.small} />
				<>{children}</>
			</Floating>
		</textbutton>
	);
}

interface PopupRowProps {
	readonly order: number;
	readonly label: string | readonly Span[];
	readonly onPick: () => void;
	/** Drawn before the label. `true` draws a tick, and `false` leaves the space for one. */
	readonly lead?: boolean | React.Element;
	/** Drawn at the right, in `width` pixels. */
	readonly note?: { readonly text: string; readonly width: number };
	/** Enter picks this row. */
	readonly highlighted?: boolean;
	readonly enabled?: boolean;
}

export function PopupRow({ order, label, onPick, lead, note, highlighted = false, enabled = true }: PopupRowProps) {
	const palette = usePalette();
	const { hovered, hoverEvents } = useHover();
	const noteStyle = useTextStyle("secondary");
	const tickStyle = useTextStyle("glyph", "link");
	const leadWidth = lead === undefined ? 0 : SIZE.listMarker;
	return (
		<textbutton
			{...useTextStyle("control", enabled ? "text" : "secondary")}
			LayoutOrder={order}
			RichText={!typeIs(label, "string")}
			Text={typeIs(label, "string") ? oneLine(label) : toRichText(label, palette)}
			TextTruncate="AtEnd"
			Size={new UDim2(1, 0, 0, SIZE.popupRow)}
			Interactable={enabled}
			AutoButtonColor={false}
			BackgroundColor3={palette.rowHover}
			BackgroundTransparency={hovered || highlighted ? 0 : 1}
			Event={{ ...hoverEvents, ...useClick(() => enabled && onPick()) }}
		>
			<Padding left={SPACE.medium + leadWidth} right={SPACE.medium + (note?.width ?? 0)} />
			{lead !== undefined && (
				<textlabel
					{...tickStyle}
					Text={lead === true ? GLYPH.done : ""}
					AnchorPoint={new Vector2(0, 0.5)}
					Position={new UDim2(0, -leadWidth, 0.5, 0)}
					Size={UDim2.fromOffset(SIZE.icon, SIZE.icon)}
				>
					{!typeIs(lead, "boolean") && lead}
				</textlabel>
			)}
			{note !== undefined && (
				<textlabel
					{...noteStyle}
					Text={shortenMiddle(note.text, note.width, noteStyle.TextSize)}
					TextXAlignment="Right"
					TextTruncate="AtEnd"
					Position={UDim2.fromScale(1, 0)}
					Size={new UDim2(0, note.width, 1, 0)}
				/>
			)}
		</textbutton>
	);
}

/** A line of a popup that cannot be picked. */
export function PopupRemark({ order, text }: { readonly order: number; readonly text: string }) {
	return (
		<Stack order={order}>
			<Padding x={SPACE.medium} y={SPACE.small} />
			<Paragraph role="secondary" text={text} />
		</Stack>
	);
}

export function PopupDivider({ order }: { readonly order: number }) {
	return (
		<Stack order={order}>
			<Padding y={SPACE.small} />
			<frame Size={new UDim2(1, 0, 0, SIZE.border)} BackgroundColor3={usePalette().disabled} BorderSizePixel={0} />
		</Stack>
	);
}
