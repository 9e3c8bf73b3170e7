import React, { type Binding } from "@rbxts/react";
import { oneLine } from "../text/drawable";
import { toRichText } from "../text/rich-text";
import { type ColorRole, SIZE, SPACE, TYPE, usePalette } from "../theme";
import { Outline, Padding, Rounded } from "./decor";
import { useTextStyle } from "./text";
import { useDeliberateClick } from "./use-click";
import { useHover } from "./use-hover";

interface Look {
	readonly text: ColorRole;
	readonly background?: ColorRole;
	readonly hover?: ColorRole;
	readonly outline?: ColorRole;
}

const LOOKS = {
	normal: { text: "buttonText", background: "button", hover: "buttonHover", outline: "border" },
	primary: { text: "accentText", background: "accent", hover: "accentHover", outline: "accent" },
	chosen: { text: "title", background: "rowHover", outline: "border" },
	quiet: { text: "secondary", hover: "buttonHover" },
	link: { text: "link" },
} satisfies Record<string, Look>;

const DISABLED: Look = { text: "disabled", background: "button", outline: "border" };
const DISABLED_LINK: Look = { text: "disabled" };

export interface ButtonProps {
	readonly text: string;
	readonly onClick: () => void;
	readonly order?: number;
	readonly look?: keyof typeof LOOKS;
	/** A binding changes the button's look without a render. */
	readonly enabled?: boolean | Binding<boolean>;
	/** As wide as its parent, with its text at the left. */
	readonly block?: boolean;
	/** The height of a chip. */
	readonly small?: boolean;
	/** A small glyph after the text, such as the arrow of a menu. */
	readonly arrow?: string;
}

/** It ignores a click that began before the developer could have read it. */
export function Button(props: ButtonProps) {
	const { text, onClick, order = 0, look = "normal", enabled = true, block = false, small = false, arrow } = props;
	const palette = usePalette();
	const { hovered, hoverEvents } = useHover();
	const isEnabled = () => (typeIs(enabled, "boolean") ? enabled : enabled.getValue());
	const { clickEvents, clickChange } = useDeliberateClick(() => isEnabled() && onClick(), text);
	const lookWhen = (isOn: boolean): Look => (isOn ? LOOKS[look] : look === "link" ? DISABLED_LINK : DISABLED);
	const fromLook = <Value,>(pick: (colors: Look) => Value) =>
		typeIs(enabled, "boolean") ? pick(lookWhen(enabled)) : enabled.map((isOn) => pick(lookWhen(isOn)));
	const backgroundOf = (colors: Look) => (hovered ? colors.hover : undefined) ?? colors.background;
	const inset = look === "link" ? 0 : small ? SPACE.snug : SPACE.medium;
	const height = block ? SIZE.strip : small ? SIZE.chip : SIZE.button;
	const suffix = arrow === undefined ? "" : ` <font size="${TYPE.arrow.size}">${arrow}</font>`;
	return (
		<textbutton
			{...useTextStyle(look === "link" || small ? "secondary" : "control")}
			TextColor3={fromLook((colors) => palette[colors.text])}
			LayoutOrder={order}
			Text={arrow === undefined ? oneLine(text) : toRichText([{ text: oneLine(text) }], palette) + suffix}
			RichText={arrow !== undefined}
			TextTruncate={block ? "AtEnd" : "None"}
			Interactable={enabled}
			AutoButtonColor={false}
			BackgroundColor3={fromLook((colors) => palette[backgroundOf(colors) ?? "pane"])}
			BackgroundTransparency={fromLook((colors) => (backgroundOf(colors) === undefined ? 1 : 0))}
			Size={new UDim2(block ? 1 : 0, 0, 0, height)}
			AutomaticSize={block ? "None" : "X"}
			Event={{ ...hoverEvents, ...clickEvents }}
			Change={clickChange}
		>
			<Padding x={inset} />
			<Rounded />
			{lookWhen(isEnabled()).outline !== undefined && (
				<Outline color={fromLook(({ outline }) => outline ?? "border")} />
			)}
		</textbutton>
	);
}
