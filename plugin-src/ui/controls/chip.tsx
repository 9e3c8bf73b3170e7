import React from "@rbxts/react";
import { shortenMiddle } from "../text/fit";
import { GLYPH, SIZE, SPACE, TYPE } from "../theme";
import { Outline, Padding, Rounded } from "./decor";
import { Box, Horizontal } from "./layout";
import { Label, useTextStyle } from "./text";
import { useClick } from "./use-click";
import { useHover } from "./use-hover";

export function chipText(label: string): string {
	return shortenMiddle(label, SIZE.chipLabel, TYPE.secondary.size);
}

export function RemoveButton({ order, onClick }: { readonly order: number; readonly onClick: () => void }) {
	const { hovered, hoverEvents } = useHover();
	return (
		<textbutton
			{...useTextStyle("glyph", hovered ? "title" : "secondary")}
			key="Remove"
			LayoutOrder={order}
			Text={GLYPH.remove}
			TextXAlignment="Center"
			Size={UDim2.fromOffset(SIZE.line, SIZE.chip)}
			Event={{ ...hoverEvents, ...useClick(onClick) }}
		/>
	);
}

interface ChipProps {
	readonly order: number;
	readonly label: string;
	readonly onRemove?: () => void;
}

/** A small label for one attachment of a message. */
export function Chip({ order, label, onRemove }: ChipProps) {
	return (
		<Box order={order} background="button" size={UDim2.fromOffset(0, SIZE.chip)} grows="X">
			<Rounded />
			<Outline color="border" />
			<Padding left={SPACE.snug} right={onRemove === undefined ? SPACE.snug : 0} />
			<Horizontal gap={0} />
			<Label order={1} role="secondary" color="buttonText" text={chipText(label)} />
			{onRemove !== undefined && <RemoveButton order={2} onClick={onRemove} />}
		</Box>
	);
}
