import React, { memo, useState } from "@rbxts/react";
import type { ChatItem } from "../../store/view";
import { Button } from "../controls/button";
import { Chip } from "../controls/chip";
import { ButtonRow, Card, Hanging, Stack } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { TaskButton } from "../controls/task-button";
import { Label, MAX_WRAPPED_BYTES, Paragraph, useTextStyle } from "../controls/text";
import { oneLine } from "../text/drawable";
import { GLYPH, SIZE, SPACE } from "../theme";
import { useWidget } from "../widget-context";
import { CodeCard } from "./code-card";
import { Markdown } from "./markdown";
import { ProblemsCard } from "./problems-card";
import { ResultCard } from "./result-card";

const MAX_CHIPS = 8;

function SentChips({ labels }: { readonly labels: readonly string[] }) {
	const shown = labels.filter((_, index) => index < MAX_CHIPS);
	if (labels.size() > MAX_CHIPS) shown.push(`+${labels.size() - MAX_CHIPS}`);
	return (
		<ButtonRow order={-1} gap={SPACE.snug}>
			{shown.map((label, index) => (
				<Chip order={index} label={label} />
			))}
		</ButtonRow>
	);
}

function Reads({ summary, details }: { readonly summary: string; readonly details: readonly string[] }) {
	const [open, setOpen] = useState(false);
	return (
		<Hanging indent={SIZE.indent} mark={<Label role="arrow" text={open ? GLYPH.open : GLYPH.closed} />}>
			<textbutton
				{...useTextStyle("secondary")}
				Text={oneLine(summary)}
				TextTruncate="AtEnd"
				Size={new UDim2(1, 0, 0, SIZE.line)}
				Event={{ Activated: () => setOpen(!open) }}
			/>
			{open && <Paragraph order={1} role="secondary" text={details.join("\n")} />}
		</Hanging>
	);
}

function RestoreLink({ itemId, kind }: { readonly itemId: number; readonly kind: "restore" | "undo" }) {
	const { commands } = useWidget();
	const text = kind === "restore" ? "Restore to here" : "Undo restore";
	return <TaskButton order={2} look="link" text={text} onClick={() => commands.toggleRestore(itemId)} />;
}

const Content = memo(({ item, latest }: { readonly item: ChatItem; readonly latest: boolean }) => {
	switch (item.kind) {
		case "user":
			return (
				<Card outline="border">
					{item.chips !== undefined && !item.chips.isEmpty() && <SentChips labels={item.chips} />}
					<Paragraph color="title" text={item.text} />
				</Card>
			);
		case "prose":
			return <Markdown text={item.text} />;
		case "code":
			return <CodeCard language={item.language} code={item.code} />;
		case "reads":
			return <Reads summary={item.summary} details={item.details} />;
		case "notice":
			return (
				<Hanging mark={<Mark {...TONE_MARKS[item.tone]} />}>
					<Paragraph role="control" color={item.tone === "info" ? "secondary" : "text"} text={item.text} />
				</Hanging>
			);
		case "problems":
			return <ProblemsCard item={item} />;
		case "result":
			return <ResultCard result={item} latest={latest} />;
	}
});

interface MessageProps {
	readonly item: ChatItem;
	/** Its index in the whole chat, which stays the same as older messages leave the view. */
	readonly order: number;
	/** Whether it is the last user message or result card in the chat, and nothing is running. */
	readonly latest: boolean;
	/** The full text of a finished reply. Set only on that reply's last message. */
	readonly reply?: string;
}

export const Message = memo(({ item, order, latest, reply }: MessageProps) => {
	const { showSheet } = useWidget();
	const text = reply ?? (item.kind === "user" && item.text.size() > MAX_WRAPPED_BYTES ? item.text : undefined);
	return (
		<Stack order={order}>
			<Content item={item} latest={latest} />
			{item.kind === "user" && item.restore !== undefined && <RestoreLink itemId={item.id} kind={item.restore} />}
			{text !== undefined && (
				<Button order={1} look="link" text="Select text" onClick={() => showSheet({ kind: "text", text })} />
			)}
		</Stack>
	);
});
