import React, { type Binding, memo } from "@rbxts/react";
import { type ColorRole, SIZE, usePalette } from "../theme";

interface PaddingProps {
	readonly x?: number;
	readonly y?: number;
	readonly left?: number;
	readonly right?: number;
}

export const Padding = memo(({ x = 0, y = 0, left = x, right = x }: PaddingProps) => {
	return (
		<uipadding
			PaddingLeft={new UDim(0, left)}
			PaddingRight={new UDim(0, right)}
			PaddingTop={new UDim(0, y)}
			PaddingBottom={new UDim(0, y)}
		/>
	);
});

export const Rounded = memo(() => {
	return <uicorner CornerRadius={new UDim(0, SIZE.radius)} />;
});

export const Outline = memo(({ color }: { readonly color: ColorRole | Binding<ColorRole> }) => {
	const palette = usePalette();
	const value = typeIs(color, "string") ? palette[color] : color.map((role) => palette[role]);
	return <uistroke ApplyStrokeMode="Border" Color={value} Thickness={SIZE.border} />;
});

/** Makes its parent fill the remaining space in a row or a column. */
export const Fill = memo(() => {
	return <uiflexitem FlexMode="Fill" />;
});

/** A line across a column. */
export const Divider = memo(({ order }: { readonly order: number }) => {
	return (
		<frame
			LayoutOrder={order}
			Size={new UDim2(1, 0, 0, SIZE.border)}
			BackgroundColor3={usePalette().border}
			BorderSizePixel={0}
		/>
	);
});
