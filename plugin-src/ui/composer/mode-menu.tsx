import React from "@rbxts/react";
import { mode } from "../../state/stores";
import type { Mode } from "../../state/view";
import { Outline, Padding, Rounded } from "../controls/decor";
import { Vertical } from "../controls/layout";
import { useTextStyle } from "../controls/text";
import { useHover } from "../controls/use-hover";
import { toRichText } from "../text/rich-text";
import { GLYPH, SIZE, SPACE, usePalette } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

export const MODES: Record<Mode, { readonly label: string; readonly help: string; readonly placeholder: string }> = {
	build: { label: "Build", help: "Make changes right away", placeholder: "Describe what to build or change" },
	plan: { label: "Plan first", help: "Wait for your approval", placeholder: "Describe what to plan" },
	ask: { label: "Ask", help: "Only read and answer", placeholder: "Ask about this place" },
};

const ORDER: readonly Mode[] = ["build", "plan", "ask"];

function Option(props: { readonly option: Mode; readonly order: number; readonly onPick: () => void }) {
	const palette = usePalette();
	const { hovered, hoverEvents } = useHover();
	const { label, help } = MODES[props.option];
	const tick = useStore(mode) === props.option ? `  ${GLYPH.done}` : "";
	return (
		<textbutton
			{...useTextStyle("control")}
			LayoutOrder={props.order}
			RichText
			Text={toRichText(
				[{ text: label, bold: true }, { text: `  ${help}`, color: "secondary" }, { text: tick }],
				palette,
			)}
			Size={new UDim2(1, 0, 0, SIZE.strip)}
			AutoButtonColor={false}
			BackgroundColor3={palette.rowHover}
			BackgroundTransparency={hovered ? 0 : 1}
			Event={{ ...hoverEvents, Activated: props.onPick }}
		>
			<Padding x={SPACE.medium} />
		</textbutton>
	);
}

/** Covers the widget, so that a click anywhere else closes it, and opens upward from the composer's mode button. */
export function ModeMenu({ onClose }: { readonly onClose: () => void }) {
	const { commands } = useWidget();
	const pick = (option: Mode) => {
		commands.setMode(option);
		onClose();
	};
	return (
		<textbutton
			ZIndex={2}
			Text=""
			BackgroundTransparency={1}
			Size={UDim2.fromScale(1, 1)}
			Event={{ Activated: onClose }}
		>
			<frame
				AnchorPoint={new Vector2(0, 1)}
				Position={new UDim2(0, SPACE.huge, 1, -SIZE.button - SPACE.huge)}
				Size={UDim2.fromOffset(SIZE.menuWidth, 0)}
				AutomaticSize="Y"
				BackgroundColor3={usePalette().popup}
				BorderSizePixel={0}
			>
				<Rounded />
				<Outline color="disabled" />
				<Padding y={SPACE.small} />
				<Vertical />
				<>
					{ORDER.map((option, index) => (
						<Option option={option} order={index} onPick={() => pick(option)} />
					))}
				</>
			</frame>
		</textbutton>
	);
}
