import React, { memo, useContext, useMemo } from "@rbxts/react";
import { drawable, headOf, LABEL_BYTES, oneLine, splitText } from "../text/drawable";
import { type Span, toRichLabels } from "../text/rich-text";
import { type ColorRole, LINE_HEIGHT, SIZE, TextGrowthContext, TYPE, type TypeRole, usePalette } from "../theme";
import { Fill } from "./decor";
import { Stack } from "./layout";

interface TextProps {
	readonly order?: number;
	readonly role?: TypeRole;
	readonly color?: ColorRole;
}

/** The properties that every text object shares, since Roblox's defaults suit none of them. */
export function useTextStyle(role: TypeRole = "body", color?: ColorRole) {
	const style = TYPE[role];
	const growth = useContext(TextGrowthContext);
	return {
		FontFace: style.font,
		TextSize: style.size + (role === "glyph" || role === "arrow" ? 0 : growth),
		TextColor3: usePalette()[color ?? style.color],
		TextXAlignment: Enum.TextXAlignment.Left,
		BackgroundTransparency: 1,
		BorderSizePixel: 0,
	};
}

/** A one-line label, as wide as its text. With `fill` it takes the rest of the row, and truncates longer text. */
export const Label = memo(
	({ order = 0, role, color, text, fill = false }: TextProps & { text: string; fill?: boolean }) => {
		return (
			<textlabel
				{...useTextStyle(role, color)}
				LayoutOrder={order}
				Text={oneLine(text)}
				Size={UDim2.fromOffset(0, SIZE.line)}
				AutomaticSize={fill ? "None" : "X"}
				TextTruncate={fill ? "AtEnd" : "None"}
			>
				{fill && <Fill />}
			</textlabel>
		);
	},
);

function Wrapped({ order = 0, role, color, labels, rich }: TextProps & { labels: readonly string[]; rich: boolean }) {
	const style = useTextStyle(role, color);
	const draw = (text: string, position: number) => (
		<textlabel
			{...style}
			LayoutOrder={position}
			Text={text}
			RichText={rich}
			TextWrapped
			LineHeight={LINE_HEIGHT}
			Size={new UDim2(1, 0, 0, role === "secondary" ? 0 : SIZE.line)}
			AutomaticSize="Y"
		/>
	);
	return labels.size() === 1 ? draw(labels[0], order) : <Stack order={order}>{labels.map(draw)}</Stack>;
}

/** Wrapped text is truncated after this many bytes. */
export const MAX_WRAPPED_BYTES = 24_000;

/** Sanitises and truncates any text for a wrapped label. */
function wrappable(text: string): string {
	if (text.size() <= MAX_WRAPPED_BYTES) return drawable(text);
	return `${headOf(drawable(text.sub(1, MAX_WRAPPED_BYTES * 2)), MAX_WRAPPED_BYTES)}...`;
}

/** Wrapped text, shown as it was typed. */
export const Paragraph = memo(({ order, role, color, text }: TextProps & { readonly text: string }) => {
	const labels = useMemo(() => splitText(wrappable(text), LABEL_BYTES), [text]);
	return <Wrapped order={order} role={role} color={color} labels={labels} rich={false} />;
});

/** Wrapped text in mixed styles. */
export function RichParagraph({ order, role, color, spans }: TextProps & { readonly spans: readonly Span[] }) {
	return <Wrapped order={order} role={role} color={color} labels={toRichLabels(spans, usePalette())} rich />;
}
