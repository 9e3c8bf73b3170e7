import React, { memo, useMemo } from "@rbxts/react";
import { Divider } from "../controls/decor";
import { Box, Card, Column, Columns, Vertical } from "../controls/layout";
import { useTextStyle } from "../controls/text";
import { useWidth } from "../controls/use-width";
import { cellsOf } from "../text/markdown-table";
import { CODE_CHARACTER, SIZE, SPACE } from "../theme";
import { Prose } from "./prose";

/** A table with more columns is drawn as records at any width. */
const MAX_COLUMNS = 6;
/** A cell longer than this many bytes wins its column no more room. */
const LONG_CELL = 60;

/** Each column's share of `width`, or nothing if they do not fit side by side without breaking words. */
function shareOut(rows: readonly string[][], width: number, textSize: number): number[] | undefined {
	if (rows[0].size() > MAX_COLUMNS) return undefined;
	const columns = rows[0].map((_, column) => {
		let [longestWord, longestCell] = [1, 1];
		for (const row of rows) {
			const [cell] = (row[column] ?? "").gsub("%]%b()", "")[0].gsub("[*`\x80-\xBF]", "");
			longestCell = math.max(longestCell, math.min(cell.size(), LONG_CELL));
			for (const [word] of cell.gmatch("%S+")) longestWord = math.max(longestWord, (word as string).size());
		}
		return { least: longestWord * CODE_CHARACTER * textSize + SPACE.medium, wish: longestCell };
	});
	const spare = columns.reduce((rest, { least }) => rest - least, width);
	const wishes = columns.reduce((sum, { wish }) => sum + wish, 0);
	return spare < 0 ? undefined : columns.map(({ least, wish }) => (least + (spare * wish) / wishes) / width);
}

interface GridRowProps {
	readonly order: number;
	readonly cells: readonly string[];
	readonly shares: readonly number[];
	readonly linked: boolean;
}

function GridRow({ order, cells, shares, linked }: GridRowProps) {
	const boxes = shares.map((share, column) => {
		const text = cells[column] ?? "";
		return (
			<Column order={column} width={new UDim(share, -SPACE.medium)}>
				<Prose role={order === 0 ? "title" : "control"} text={text} linked={linked} />
			</Column>
		);
	});
	return (
		<Box order={order} size={UDim2.fromScale(1, 0)} grows="Y">
			<Columns gap={SPACE.medium} />
			<>{boxes}</>
		</Box>
	);
}

/** A row as lines of "Heading: value". */
function toRecord(header: readonly string[], cells: readonly string[]): string {
	return cells
		.mapFiltered((cell, column) => {
			const [heading] = (header[column] ?? "").gsub("%*", "");
			return cell === "" ? undefined : heading === "" ? cell : `**${heading}:** ${cell}`;
		})
		.join("\n");
}

interface TableProps {
	readonly order: number;
	/** The header's line, and then a line for each row. */
	readonly text: string;
	readonly linked: boolean;
}

/** Columns where they fit, and otherwise a record for each row. */
export const MarkdownTable = memo(({ order, text, linked }: TableProps) => {
	const { width = SIZE.popupWidth, widthChange } = useWidth();
	const rows = useMemo(() => text.split("\n").map(cellsOf), [text]);
	const shares = shareOut(rows, width - 2 * SPACE.medium, useTextStyle("control").TextSize);
	// A row with more cells than the header would lose some in a grid.
	const isGrid = shares !== undefined && rows.every((cells) => cells.size() <= shares.size());
	const parts = new Array<React.Element>();
	rows.forEach((cells, index) => {
		if (!isGrid && index === 0 && rows.size() > 1) return;
		if (!parts.isEmpty()) parts.push(<Divider order={index * 2 - 1} />);
		if (isGrid) parts.push(<GridRow order={index * 2} cells={cells} shares={shares} linked={linked} />);
		else {
			const record = index === 0 ? cells.join(", ") : toRecord(rows[0], cells);
			parts.push(<Prose order={index * 2} role="control" text={record} linked={linked} />);
		}
	});
	return (
		<frame
			LayoutOrder={order}
			BackgroundTransparency={1}
			Size={UDim2.fromScale(1, 0)}
			AutomaticSize="Y"
			Change={widthChange}
		>
			<Vertical />
			<Card>{parts}</Card>
		</frame>
	);
});
