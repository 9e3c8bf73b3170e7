import React from "@rbxts/react";
import { Outline, Rounded } from "../controls/decor";
import { Hanging } from "../controls/layout";
import { Paragraph, useTextStyle } from "../controls/text";
import { useClick } from "../controls/use-click";
import { GLYPH, SIZE, usePalette } from "../theme";

interface CheckboxProps {
	readonly order: number;
	readonly label: string;
	readonly help?: string;
	readonly checked: boolean;
	readonly onToggle: () => void;
}

export function Checkbox({ order, label, help, checked, onToggle }: CheckboxProps) {
	const clickEvents = useClick(onToggle);
	const box = (
		<textbutton
			{...useTextStyle("glyph", "checkboxMark")}
			Text={checked ? GLYPH.done : ""}
			TextXAlignment="Center"
			BackgroundColor3={usePalette().checkbox}
			BackgroundTransparency={0}
			Size={UDim2.fromOffset(SIZE.mark, SIZE.mark)}
			Event={clickEvents}
		>
			<Rounded />
			<Outline color={checked ? "checkboxBorder" : "disabled"} />
		</textbutton>
	);
	return (
		<Hanging order={order} mark={box}>
			<textbutton {...useTextStyle()} Text={label} Size={new UDim2(1, 0, 0, SIZE.line)} Event={clickEvents} />
			{help !== undefined && <Paragraph order={1} role="secondary" text={help} />}
		</Hanging>
	);
}
