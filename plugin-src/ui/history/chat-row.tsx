import React from "@rbxts/react";
import type { ChatSummary } from "../../store/view";
import { Button } from "../controls/button";
import { Padding } from "../controls/decor";
import { Box, Row } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { useTextStyle } from "../controls/text";
import { FittedLabel } from "../controls/tooltip";
import { useClick } from "../controls/use-click";
import { useHover } from "../controls/use-hover";
import { oneLine } from "../text/drawable";
import { SIZE, SPACE, usePalette } from "../theme";
import { timeAgo } from "./time-ago";

interface ChatRowProps {
	readonly chat: ChatSummary;
	/** It is the open chat. */
	readonly current: boolean;
	readonly idle: boolean;
	readonly onOpen: () => void;
	readonly onRename: () => void;
	readonly onDelete: () => void;
}

function describe({ progress, updatedAt, here, uncertain, place }: ChatSummary): string {
	const facts = [timeAgo(updatedAt, os.time())];
	if (progress !== undefined) facts.unshift(progress);
	if (!here) facts.push(place);
	else if (uncertain === true) facts.push("Maybe this place");
	return facts.join(" · ");
}

export function ChatRow({ chat, current, idle, onOpen, onRename, onDelete }: ChatRowProps) {
	const { hovered, hoverEvents } = useHover();
	const readable = chat.problem === undefined;
	return (
		<frame
			Size={UDim2.fromScale(1, 1)}
			BackgroundColor3={usePalette().rowHover}
			BackgroundTransparency={hovered ? 0 : 1}
			BorderSizePixel={0}
			Event={{ ...hoverEvents }}
		>
			<Box
				visible={current}
				background="accent"
				position={UDim2.fromOffset(0, SPACE.small)}
				size={new UDim2(0, SIZE.underline, 1, -SPACE.medium)}
			/>
			{/* The title's button lies under the whole row. */}
			<textbutton
				{...useTextStyle(current ? "title" : "body", readable ? undefined : "secondary")}
				Text={oneLine(chat.title)}
				TextTruncate="AtEnd"
				Interactable={readable && idle}
				Size={UDim2.fromScale(1, 1)}
				ZIndex={0}
				Event={useClick(onOpen, chat.id)}
			>
				<uipadding
					PaddingLeft={new UDim(0, SPACE.large)}
					PaddingRight={new UDim(0, SPACE.small)}
					PaddingTop={new UDim(0, SPACE.hair)}
					PaddingBottom={new UDim(0, SIZE.chatRow - SIZE.button - SPACE.hair)}
				/>
			</textbutton>
			<Box position={UDim2.fromOffset(0, SIZE.button)} size={new UDim2(1, 0, 0, SIZE.chip)}>
				<Row height={SIZE.chip} gap={SPACE.hair}>
					<Padding left={SPACE.large} />
					{!readable && <Mark order={1} {...TONE_MARKS.warning} />}
					<FittedLabel order={2} role="secondary" text={chat.problem ?? describe(chat)} />
					{readable && <Button order={3} look="quiet" small text="Rename" onClick={onRename} />}
					{(idle || !current) && <Button order={4} look="quiet" small text="Delete" onClick={onDelete} />}
				</Row>
			</Box>
		</frame>
	);
}
