import React from "@rbxts/react";
import { type ColorRole, GLYPH, SIZE, TRANSPARENCY, usePalette } from "../theme";
import { Outline } from "./decor";
import { Box } from "./layout";
import { useTextStyle } from "./text";

export interface MarkLook {
	readonly shape: "ring" | "dot" | "done" | "failed" | "warning" | "skipped";
	readonly color: ColorRole;
}

export const TONE_MARKS = {
	ok: { shape: "done", color: "ok" },
	info: { shape: "ring", color: "secondary" },
	warning: { shape: "warning", color: "warning" },
	error: { shape: "failed", color: "error" },
} satisfies Record<string, MarkLook>;

/** A state as a shape and a colour, so that neither has to carry it alone. */
export function Mark({ shape, color, order = 0 }: MarkLook & { readonly order?: number }) {
	const style = useTextStyle("glyph", color);
	const size = UDim2.fromOffset(SIZE.mark, SIZE.mark);
	if (shape !== "ring" && shape !== "dot") {
		return <textlabel {...style} LayoutOrder={order} Size={size} Text={GLYPH[shape]} TextXAlignment="Center" />;
	}
	return (
		<Box order={order} size={size}>
			<frame
				AnchorPoint={new Vector2(0.5, 0.5)}
				Position={UDim2.fromScale(0.5, 0.5)}
				Size={UDim2.fromOffset(SIZE.dot, SIZE.dot)}
				BackgroundColor3={style.TextColor3}
				BackgroundTransparency={shape === "dot" ? 0 : 1}
				BorderSizePixel={0}
			>
				<uicorner CornerRadius={new UDim(0.5, 0)} />
				{shape === "ring" && <Outline color={color} />}
			</frame>
		</Box>
	);
}

export function ProgressBar(props: { readonly order: number; readonly fraction: number; readonly height: number }) {
	return (
		<frame
			key="Progress"
			LayoutOrder={props.order}
			Size={new UDim2(1, 0, 0, props.height)}
			BackgroundColor3={usePalette().secondary}
			BackgroundTransparency={TRANSPARENCY.track}
			BorderSizePixel={0}
		>
			<Box key="Done" background={props.fraction === 1 ? "ok" : "accent"} size={UDim2.fromScale(props.fraction, 1)} />
		</frame>
	);
}
