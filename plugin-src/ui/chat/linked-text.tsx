import React, { memo } from "@rbxts/react";
import { Horizontal } from "../controls/layout";
import { useTextStyle } from "../controls/text";
import { useClick } from "../controls/use-click";
import { useWidth } from "../controls/use-width";
import { roughWidth } from "../text/fit";
import { type Link, type Span, toRichText } from "../text/rich-text";
import type { Word } from "../text/words";
import { CODE_CHARACTER, type ColorRole, LINE_HEIGHT, type TypeRole, usePalette } from "../theme";
import { useWidget } from "../widget-context";

interface Style {
	readonly role?: TypeRole;
	readonly color?: ColorRole;
}

interface WordProps extends Style {
	readonly order: number;
	readonly markup: string;
	/** It may not fit on one line, so it takes whole lines and wraps. */
	readonly isWide: boolean;
}

function useWordStyle({ order, markup, isWide, role, color }: WordProps) {
	const style = useTextStyle(role, color);
	return {
		...style,
		LayoutOrder: order,
		Text: markup,
		RichText: true,
		TextWrapped: isWide,
		LineHeight: LINE_HEIGHT,
		Size: new UDim2(isWide ? 1 : 0, 0, 0, style.TextSize),
		AutomaticSize: isWide ? Enum.AutomaticSize.Y : Enum.AutomaticSize.X,
	};
}

const PlainWord = memo((props: WordProps) => <textlabel {...useWordStyle(props)} />);

function LinkWord(props: WordProps & { readonly link: Link }) {
	const { commands, showSheet } = useWidget();
	const { link } = props;
	// A plugin cannot open a browser, so a web address is offered for copying.
	const follow = () =>
		link.kind === "web" ? showSheet({ kind: "text", text: link.url }) : commands.showAddress(link.address, link.line);
	return <textbutton {...useWordStyle(props)} Event={useClick(follow, props.markup)} />;
}

function widthOf({ text, mono }: Span, textSize: number): number {
	// Characters of three bytes or more, such as Chinese, are about twice as wide as a letter.
	const [, broad] = text.gsub("[\xE0-\xF4]", "");
	const letters = (utf8.len(text)[0] as number) + broad;
	return mono || broad > 0 ? letters * CODE_CHARACTER * textSize : roughWidth(text, textSize);
}

/**
 * One line of text with links in it, wrapped. RichText cannot tell which part of a label was clicked, so each word is an
 * object of its own.
 */
export function LinkedLine({ order, words, role, color }: Style & { order: number; words: readonly Word[] }) {
	const palette = usePalette();
	const { TextSize } = useTextStyle(role);
	const { width = math.huge, widthChange } = useWidth();
	const draw = ({ spans, link }: Word, index: number) => {
		const styled = spans.map((span): Span => (span.link ? { ...span, color: "link", underlined: true } : span));
		const isWide = spans.reduce((sum, span) => sum + widthOf(span, TextSize), 0) > width;
		const props = { order: index, markup: toRichText(styled, palette), isWide, role, color };
		return link === undefined ? <PlainWord {...props} /> : <LinkWord {...props} link={link} />;
	};
	// One gap serves both ways: what LINE_HEIGHT puts between two lines is about the width of a space.
	const gap = math.round(TextSize * (LINE_HEIGHT - 1));
	return (
		<frame
			key="Words"
			LayoutOrder={order}
			BackgroundTransparency={1}
			Size={new UDim2(1, 0, 0, TextSize)}
			AutomaticSize="Y"
			Change={widthChange}
		>
			<Horizontal gap={gap} wraps />
			<>{words.map(draw)}</>
		</frame>
	);
}
