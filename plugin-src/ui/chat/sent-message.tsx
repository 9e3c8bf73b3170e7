import React from "@rbxts/react";
import type { SentItem } from "../../store/view";
import { MODES } from "../composer/mode-menu";
import { Button } from "../controls/button";
import { Chip } from "../controls/chip";
import { ButtonRow, Card } from "../controls/layout";
import { TaskButton } from "../controls/task-button";
import { MAX_WRAPPED_BYTES, Paragraph } from "../controls/text";
import { SPACE } from "../theme";
import { useWidget } from "../widget-context";

const MAX_CHIPS = 8;

function labelsOf({ mode = "build", chips = [] }: SentItem): string[] {
	const labels = [...(mode === "build" ? [] : [MODES[mode].label]), ...chips];
	const shown = labels.filter((_, index) => index < MAX_CHIPS);
	return labels.size() > MAX_CHIPS ? [...shown, `+${labels.size() - MAX_CHIPS}`] : shown;
}

/** The developer's message with its mode and attachments, and the links under it. */
export function SentMessage({ item }: { readonly item: SentItem }) {
	const { commands, showSheet } = useWidget();
	const { id, text, restore } = item;
	const labels = labelsOf(item);
	const showSent = () => showSheet({ kind: "sent", text: commands.sentText(id) });
	return (
		<>
			<Card outline="border">
				{!labels.isEmpty() && (
					<ButtonRow order={-1} gap={SPACE.snug}>
						{labels.map((label, index) => (
							<Chip order={index} label={label} />
						))}
					</ButtonRow>
				)}
				<Paragraph color="title" text={text} />
			</Card>
			<ButtonRow order={1} gap={SPACE.large}>
				<Button order={1} look="link" small text="Edit" onClick={() => commands.editSent(id)} />
				{item.hasSentText === true && <Button order={2} look="link" small text="What was sent" onClick={showSent} />}
				{restore !== undefined && (
					<TaskButton
						order={3}
						look="link"
						small
						text={restore === "restore" ? "Restore to here" : "Undo restore"}
						onClick={() => commands.toggleRestore(id)}
					/>
				)}
				{text.size() > MAX_WRAPPED_BYTES && (
					<Button order={4} look="link" small text="Select text" onClick={() => showSheet({ kind: "text", text })} />
				)}
			</ButtonRow>
		</>
	);
}
