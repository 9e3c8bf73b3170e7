import React, { memo, useEffect, useRef } from "@rbxts/react";
import { type ColorRole, GLYPH, PULSE, SIZE, TRANSPARENCY, usePalette } from "../theme";
import { useStore } from "../use-store";
import { Outline } from "./decor";
import { Box } from "./layout";
import { useTextStyle } from "./text";
import { repeatEvery } from "./use-seconds";

export interface MarkLook {
	readonly shape: "ring" | "dot" | "done" | "failed" | "warning" | "skipped";
	readonly color: ColorRole;
	/** For a dot that stands for work under way. */
	readonly pulses?: boolean;
}

export const TONE_MARKS = {
	ok: { shape: "done", color: "ok" },
	info: { shape: "ring", color: "secondary" },
	warning: { shape: "warning", color: "warning" },
	error: { shape: "failed", color: "error" },
} satisfies Record<string, MarkLook>;

/** Fades a dot out and in, without a render. */
function Pulse({ dotRef }: { readonly dotRef: React.RefObject<Frame> }) {
	const still = useStore("settings").reduceMotion;
	useEffect(() => {
		const dot = dotRef.current;
		if (still || dot === undefined) return;
		const stop = repeatEvery(PULSE.seconds / PULSE.frames, () => {
			dot.BackgroundTransparency = PULSE.faintest * math.sin((os.clock() / PULSE.seconds) * math.pi) ** 2;
		});
		return () => {
			stop();
			dot.BackgroundTransparency = 0;
		};
	}, [still]);
	return <></>;
}

/** Shows a state as both a shape and a colour, so that it can be read without telling colours apart. */
export const Mark = memo(({ shape, color, pulses = false, order = 0 }: MarkLook & { readonly order?: number }) => {
	const style = useTextStyle("glyph", color);
	const dotRef = useRef<Frame>();
	const size = UDim2.fromOffset(SIZE.mark, SIZE.mark);
	if (shape !== "ring" && shape !== "dot") {
		return <textlabel {...style} LayoutOrder={order} Size={size} Text={GLYPH[shape]} TextXAlignment="Center" />;
	}
	return (
		<Box order={order} size={size}>
			<frame
				key={pulses ? "Pulse" : shape}
				ref={dotRef}
				AnchorPoint={new Vector2(0.5, 0.5)}
				Position={UDim2.fromScale(0.5, 0.5)}
				Size={UDim2.fromOffset(SIZE.dot, SIZE.dot)}
				BackgroundColor3={style.TextColor3}
				BackgroundTransparency={shape === "dot" ? 0 : 1}
				BorderSizePixel={0}
			>
				<uicorner CornerRadius={new UDim(0.5, 0)} />
				{shape === "ring" && <Outline color={color} />}
				{pulses && <Pulse dotRef={dotRef} />}
			</frame>
		</Box>
	);
});

interface ProgressBarProps {
	readonly order: number;
	readonly fraction: number;
	readonly height: number;
	readonly color?: ColorRole;
}

export function ProgressBar(props: ProgressBarProps) {
	return (
		<frame
			key="Progress"
			LayoutOrder={props.order}
			Size={new UDim2(1, 0, 0, props.height)}
			BackgroundColor3={usePalette().secondary}
			BackgroundTransparency={TRANSPARENCY.track}
			BorderSizePixel={0}
		>
			<Box
				key="Done"
				background={props.color ?? (props.fraction === 1 ? "ok" : "accent")}
				size={UDim2.fromScale(props.fraction, 1)}
			/>
		</frame>
	);
}
