import React from "@rbxts/react";
import type { McpChangeView } from "../../store/view";
import { Button } from "../controls/button";
import { Padding } from "../controls/decor";
import { Row, Stack } from "../controls/layout";
import { Capped, Scroller } from "../controls/scroller";
import { SheetFrame } from "../controls/sheet";
import { Paragraph } from "../controls/text";
import { FittedLabel } from "../controls/tooltip";
import { WindowedList } from "../controls/windowed-list";
import { SIZE, SPACE } from "../theme";
import { useBusy, useStore } from "../use-store";
import { useWidget } from "../widget-context";

const ROW_HEIGHT = SIZE.button + SIZE.line + SPACE.medium * 2;

function ChangeRow({ change }: { readonly change: McpChangeView }) {
	const { commands, showSheet } = useWidget();
	const idle = !useBusy();
	const { id, summary, agent, title, undone, partlyUndone } = change;
	const openReview = () => {
		showSheet();
		commands.openReview(id);
	};
	return (
		<Stack>
			<Padding left={SPACE.large} right={SPACE.small} y={SPACE.medium} />
			<Row order={1} gap={SPACE.medium}>
				<FittedLabel role="body" text={summary} color={undone ? "secondary" : "text"} path />
				<Button order={1} look="link" text="Show" onClick={openReview} />
				<Button
					order={2}
					text={undone ? "Redo" : "Undo"}
					enabled={idle}
					onClick={() => (undone ? commands.redoRequest(id) : commands.undoRequest(id))}
				/>
			</Row>
			<Row order={2} height={SIZE.line}>
				<FittedLabel
					role="secondary"
					text={`${undone ? "Undone · " : partlyUndone ? "Partly undone · " : ""}${agent} · ${title}`}
				/>
			</Row>
		</Stack>
	);
}

function Agents() {
	const names = useStore("mcpClients").map(({ name, readOnly }) => (readOnly ? `${name} (read-only)` : name));
	return (
		<Stack>
			<Padding x={SPACE.large} y={SPACE.small} />
			<Capped max={SIZE.notesMax}>
				<Paragraph
					role="secondary"
					text={names.isEmpty() ? "No agent is connected." : `Connected: ${names.join(", ")}`}
				/>
			</Capped>
		</Stack>
	);
}

/** Who is connected over MCP, and each call that changed the place, newest first. */
export function McpSheet({ onBack }: { readonly onBack: () => void }) {
	const { showSheet } = useWidget();
	const changes = useStore("mcpChanges");
	return (
		<SheetFrame
			title="MCP clients"
			onBack={onBack}
			tools={<Button order={1} look="link" text="Activity log" onClick={() => showSheet({ kind: "log" })} />}
			subheader={<Agents />}
		>
			{changes.isEmpty() ? (
				<Scroller>
					<Paragraph color="secondary" text="What they change appears here, to review or undo." />
				</Scroller>
			) : (
				<WindowedList
					key="McpChanges"
					count={changes.size()}
					rowHeight={ROW_HEIGHT}
					drawRow={(index) => <ChangeRow change={changes[changes.size() - 1 - index]} />}
				/>
			)}
		</SheetFrame>
	);
}
