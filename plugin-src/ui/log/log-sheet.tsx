import React, { memo, useState } from "@rbxts/react";
import type { Commands } from "../../store/commands";
import type { LogCategory, LogEntry } from "../../store/view";
import { Button } from "../controls/button";
import { Padding } from "../controls/decor";
import { ButtonRow, Row, Stack } from "../controls/layout";
import { Capped, Scroller } from "../controls/scroller";
import { SheetFooter, SheetFrame } from "../controls/sheet";
import { Label, Paragraph, useTextStyle } from "../controls/text";
import { FittedLabel } from "../controls/tooltip";
import { WindowedList } from "../controls/windowed-list";
import { type ColorRole, SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";

const CATEGORIES: readonly LogCategory[] = ["CONN", "POLL", "REQ", "RESP", "MCP", "ERR", "WARN"];

const COLORS: Record<LogCategory, ColorRole> = {
	CONN: "link",
	POLL: "secondary",
	REQ: "info",
	RESP: "ok",
	MCP: "info",
	ERR: "error",
	WARN: "warning",
};

/** Column widths, as multiples of the text size. */
const COLUMNS = { time: 4.1, category: 3.2 };

const Entry = memo(({ entry }: { readonly entry: LogEntry }) => {
	const style = useTextStyle("secondary");
	const size = (column: number) => new UDim2(0, math.ceil(column * style.TextSize), 1, 0);
	return (
		<Row height={SIZE.codeRow}>
			<Padding left={SPACE.medium} right={SPACE.hair} />
			<textlabel {...style} LayoutOrder={1} Text={entry.time} Size={size(COLUMNS.time)} />
			<textlabel
				{...useTextStyle("secondary", COLORS[entry.category])}
				LayoutOrder={2}
				Text={entry.category}
				Size={size(COLUMNS.category)}
			/>
			<FittedLabel order={3} role="secondary" color="text" text={entry.text} />
		</Row>
	);
});

/** Takes `commands` as a prop, because the crash page shows this sheet outside the widget's context. */
export function LogSheet({ commands, onBack }: { readonly commands: Commands; readonly onBack: () => void }) {
	const all = useStore("logEntries");
	const note = useStore("logNote");
	const [hidden, setHidden] = useState<readonly LogCategory[]>([]);
	const entries = all.filter(({ category }) => !hidden.includes(category));
	const toggle = (category: LogCategory) =>
		setHidden(hidden.includes(category) ? hidden.filter((other) => other !== category) : [...hidden, category]);
	const filters = CATEGORIES.map((category, index) => (
		<Button
			order={index}
			small
			look={hidden.includes(category) ? "quiet" : "chosen"}
			text={category}
			onClick={() => toggle(category)}
		/>
	));
	const footer = (
		<>
			{note !== undefined && (
				<Stack background="card">
					<Padding x={SPACE.medium} y={SPACE.small} />
					<Capped max={SIZE.notesMax}>
						<Paragraph role="secondary" color="text" text={note} />
					</Capped>
				</Stack>
			)}
			<SheetFooter status="">
				<Button order={1} text="Clear" enabled={!all.isEmpty()} onClick={commands.clearLog} />
				<Button order={2} text="Copy to Output" enabled={!all.isEmpty()} onClick={commands.copyLogToOutput} />
				<Button order={3} text="Export" enabled={!all.isEmpty()} onClick={commands.exportLog} />
			</SheetFooter>
		</>
	);
	return (
		<SheetFrame
			title="Activity log"
			onBack={onBack}
			tools={<Label order={1} role="secondary" text={`${entries.size()} of ${all.size()}`} />}
			subheader={
				<Stack>
					<Padding x={SPACE.medium} y={SPACE.small} />
					<ButtonRow gap={SPACE.snug}>{filters}</ButtonRow>
				</Stack>
			}
			footer={footer}
		>
			{entries.isEmpty() ? (
				<Scroller>
					<Paragraph color="secondary" text={all.isEmpty() ? "The log is empty." : "The filters hide every entry."} />
				</Scroller>
			) : (
				<WindowedList
					key="Log"
					count={entries.size()}
					rowHeight={SIZE.codeRow}
					followsEnd
					drawRow={(index) => <Entry entry={entries[index]} />}
				/>
			)}
		</SheetFrame>
	);
}
