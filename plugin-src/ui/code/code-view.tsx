import React, { memo, useMemo } from "@rbxts/react";
import { counted } from "../../std/wording";
import { Padding } from "../controls/decor";
import { Box, Horizontal } from "../controls/layout";
import { useTextStyle } from "../controls/text";
import { FittedLabel } from "../controls/tooltip";
import { useClick } from "../controls/use-click";
import { WindowedList } from "../controls/windowed-list";
import { toRichText } from "../text/rich-text";
import { CODE_CHARACTER, SIZE, SPACE, usePalette } from "../theme";
import type { CodeLine, CodeRow } from "./code-rows";

const SIGNS = { same: " ", added: "+", removed: "-" };

const Line = memo(({ line, digits }: { readonly line: CodeLine; readonly digits: number }) => {
	const numeral = line.lineNumber === undefined ? "" : tostring(line.lineNumber);
	const gutterWidth = gutterWidthFor(digits, useCharacterWidth());
	return (
		<Box background={line.kind === "same" || line.reverted === true ? undefined : line.kind}>
			<textlabel
				{...useTextStyle("code", "lineNumber")}
				Text={`${" ".rep(digits - numeral.size())}${numeral} ${SIGNS[line.kind]}`}
				Position={UDim2.fromOffset(SPACE.medium, 0)}
				Size={new UDim2(0, gutterWidth - SPACE.medium, 1, 0)}
			/>
			<textlabel
				{...useTextStyle("code")}
				RichText
				Text={toRichText(line.spans, usePalette())}
				Position={UDim2.fromOffset(gutterWidth, 0)}
				Size={new UDim2(1, -gutterWidth, 1, 0)}
			/>
		</Box>
	);
});

function Fold({ count, onShow }: { readonly count: number; readonly onShow: () => void }) {
	return (
		<textbutton
			{...useTextStyle("secondary", "text")}
			Text={`Show ${counted(count, "unchanged line")}`}
			BackgroundColor3={usePalette().fold}
			BackgroundTransparency={0}
			Size={UDim2.fromScale(1, 1)}
			Event={{ MouseButton1Click: onShow }}
		>
			<Padding x={SPACE.medium} />
		</textbutton>
	);
}

interface HeadingProps {
	readonly text: string;
	/** How much of the row is in view, which is less than all of it beside long lines of code. */
	readonly width?: number;
	readonly button?: string;
	readonly onPress: () => void;
}

function Heading({ text, width, button, onPress }: HeadingProps) {
	const linkStyle = useTextStyle("secondary", "link");
	const clickEvents = useClick(onPress, `${text} ${button}`);
	return (
		<Box background="fold">
			<Box size={width === undefined ? undefined : new UDim2(0, width, 1, 0)}>
				<Padding x={SPACE.medium} />
				<Horizontal gap={SPACE.medium} />
				<FittedLabel role="secondary" color="text" text={text} path />
				{button !== undefined && (
					<textbutton
						{...linkStyle}
						LayoutOrder={1}
						Text={button}
						AutomaticSize="X"
						Size={UDim2.fromScale(0, 1)}
						Event={clickEvents}
					/>
				)}
			</Box>
		</Box>
	);
}

function useCharacterWidth(): number {
	return useTextStyle("code").TextSize * CODE_CHARACTER;
}

function gutterWidthFor(digits: number, character: number): number {
	return math.ceil((digits + 2) * character) + SPACE.large;
}

/** Measures width in bytes instead of columns. That is safe, since a wider character also takes more bytes. */
function measure(rows: readonly CodeRow[], character: number) {
	let [longest, lastLine] = [0, 0];
	for (const row of rows) {
		if (row.kind === "fold" || row.kind === "heading") continue;
		let bytes = 0;
		for (const span of row.spans) bytes += span.text.size();
		longest = math.max(longest, bytes);
		lastLine = math.max(lastLine, row.lineNumber ?? 0);
	}
	const digits = tostring(lastLine).size();
	return { digits, width: gutterWidthFor(digits, character) + math.ceil(longest * character) };
}

/** Numbered rows of code or of a diff, which scroll both ways. */
export function CodeView({
	rows,
	onUnfold,
	onPress,
}: {
	readonly rows: readonly CodeRow[];
	readonly onUnfold?: (id: number) => void;
	/** Without it, headings show no button. */
	readonly onPress?: (id: number) => void;
}) {
	const character = useCharacterWidth();
	const { digits, width } = useMemo(() => measure(rows, character), [rows, character]);
	const drawRow = (index: number, widthInView?: number) => {
		const row = rows[index];
		if (row.kind === "fold") return <Fold count={row.count} onShow={() => onUnfold?.(row.id)} />;
		if (row.kind === "heading") {
			const button = onPress && row.button;
			return (
				<Heading text={row.text} width={widthInView} button={button?.text} onPress={() => onPress?.(button!.id)} />
			);
		}
		return <Line line={row} digits={digits} />;
	};
	return (
		<Box background="codeBackground">
			<WindowedList key="Code" count={rows.size()} rowHeight={SIZE.codeRow} contentWidth={width} drawRow={drawRow} />
		</Box>
	);
}
