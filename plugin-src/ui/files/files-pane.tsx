import React, { useLayoutEffect, useState } from "@rbxts/react";
import type { Listing, Scope } from "../../state/explorer";
import { fileMarks } from "../../state/stores";
import { Button } from "../controls/button";
import { Fill, Outline, Padding, Rounded } from "../controls/decor";
import { Box, Remainder, Row, Stack, Vertical } from "../controls/layout";
import { Paragraph, useTextStyle } from "../controls/text";
import { WindowedList } from "../controls/windowed-list";
import { oneLine } from "../text/drawable";
import { SIZE, SPACE, usePalette } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { FileRow } from "./file-row";

function remarkOn({ rows, matches }: Listing, scope: Scope, filter: string): string | undefined {
	if (matches === undefined) return rows.isEmpty() && scope === "changed" ? "Nothing changed yet." : undefined;
	if (matches.total === 0) return `Nothing matches "${oneLine(filter)}".`;
	return matches.total > matches.shown ? `Showing ${matches.shown} of ${matches.total} matches.` : undefined;
}

function FilterBox() {
	const { explorer } = useWidget();
	const palette = usePalette();
	// Only the first value is written: from then on the box leads and the store follows.
	const [initialText] = useState(() => explorer.filter());
	return (
		<textbox
			{...useTextStyle("control")}
			key="Filter"
			Text={initialText}
			PlaceholderText="Filter..."
			PlaceholderColor3={palette.secondary}
			ClearTextOnFocus={false}
			TextTruncate="AtEnd"
			BackgroundColor3={palette.input}
			BackgroundTransparency={0}
			Size={UDim2.fromOffset(0, SIZE.button)}
			Change={{ Text: (box) => explorer.filter(box.Text) }}
		>
			<Fill />
			<Rounded />
			<Outline color="inputBorder" />
			<Padding x={SPACE.medium} />
		</textbox>
	);
}

/** The place's tree. While it is not `shown`, the place is not read. */
export function FilesPane({ shown }: { readonly shown: boolean }) {
	const { explorer } = useWidget();
	const scope = useStore(explorer.scope);
	const filter = useStore(explorer.filter);
	const listing = useStore(explorer.listing);
	const selected = useStore(explorer.selected);
	const worstInside = useStore(explorer.worstInside);
	const marks = useStore(fileMarks);
	const remark = useStore(explorer.searching) ? "Searching..." : remarkOn(listing, scope, filter);
	useLayoutEffect(() => (shown ? explorer.watch() : undefined), [shown]);

	const scopeButton = (order: number, text: string, value: Scope) => (
		<Button
			order={order}
			look={scope === value ? "normal" : "quiet"}
			text={text}
			onClick={() => explorer.setScope(value)}
		/>
	);
	const drawRow = (index: number) => {
		const row = listing.rows[index];
		const { instance } = row;
		return (
			<FileRow
				{...row}
				selected={selected.has(instance)}
				mark={marks.get(instance)}
				worstInside={worstInside.get(instance)}
			/>
		);
	};
	return (
		<Box>
			<Vertical />
			<Row order={1} height={SIZE.button + SPACE.huge}>
				<Padding x={SPACE.medium} />
				<FilterBox />
				{scopeButton(1, "Changed", "changed")}
				{scopeButton(2, "All", "all")}
			</Row>
			{remark !== undefined && (
				<Stack order={2}>
					<Padding x={SPACE.large} y={SPACE.small} />
					<Paragraph role="secondary" text={remark} />
				</Stack>
			)}
			<Remainder order={3}>
				<WindowedList key="Tree" count={listing.rows.size()} rowHeight={SIZE.treeRow} drawRow={drawRow} />
			</Remainder>
		</Box>
	);
}
