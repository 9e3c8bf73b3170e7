import React, { useLayoutEffect, useState } from "@rbxts/react";
import { activity } from "../../state/stores";
import type { ChatItem } from "../../state/view";
import { Button } from "../controls/button";
import { Padding } from "../controls/decor";
import { Box, Horizontal, Stack } from "../controls/layout";
import { Scroller } from "../controls/scroller";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { Message } from "./message";
import { useFollowBottom } from "./use-follow-bottom";

const PAGE_ITEMS = 50;

function lastIndexWhere(items: readonly ChatItem[], wanted: (item: ChatItem) => boolean): number {
	let index = items.size() - 1;
	while (index >= 0 && !wanted(items[index])) index--;
	return index;
}

/** The prose of each finished reply, by the index of its last piece. */
function finishedReplies(items: readonly ChatItem[], first: number, running: boolean): Map<number, string> {
	const replies = new Map<number, string>();
	const pieces = new Array<string>();
	let lastIndex = first;
	const finish = () => {
		if (!pieces.isEmpty()) replies.set(lastIndex, pieces.join("\n\n"));
		pieces.clear();
	};
	for (let index = first; index < items.size(); index++) {
		const item = items[index];
		if (item.kind === "user" || item.kind === "result") finish();
		if (item.kind !== "prose") continue;
		pieces.push(item.text);
		lastIndex = index;
	}
	if (!running) finish();
	return replies;
}

export function Transcript({ items }: { readonly items: readonly ChatItem[] }) {
	const running = useStore(activity) !== undefined;
	const { frameRef, following, onChange, jump } = useFollowBottom();
	const lastPage = math.max(items.size() - PAGE_ITEMS, 0);
	// While the developer reads further up, no message leaves the top, since that would move the text.
	const [pinnedFirst, setPinnedFirst] = useState<number>();
	const first = math.min(pinnedFirst ?? lastPage, lastPage);
	useLayoutEffect(() => setPinnedFirst(following ? undefined : first), [following]);

	const lastRequest = lastIndexWhere(items, (item) => item.kind === "user");
	useLayoutEffect(jump, [lastRequest]);

	const latest = lastIndexWhere(items, (item) => item.kind === "user" || item.kind === "result");
	const replies = finishedReplies(items, first, running);
	const messages = new Array<React.Element>();
	for (let index = first; index < items.size(); index++) {
		const item = items[index];
		messages.push(
			<Message
				key={`Message${item.id}`}
				item={item}
				order={index}
				latest={index === latest}
				reply={replies.get(index)}
			/>,
		);
	}
	const showEarlier = () => setPinnedFirst(math.max(first - PAGE_ITEMS, 0));

	return (
		<Box>
			<Scroller key="Transcript" frameRef={frameRef} onChange={onChange}>
				<Stack gap={SPACE.large}>
					<uisizeconstraint MaxSize={new Vector2(SIZE.readingWidth, math.huge)} />
					{first > 0 && <Button order={-1} look="link" text="Show earlier messages" onClick={showEarlier} />}
					<>{messages}</>
				</Stack>
			</Scroller>
			{!following && (
				<frame
					ZIndex={2}
					BackgroundTransparency={1}
					AnchorPoint={new Vector2(0, 1)}
					Position={UDim2.fromScale(0, 1)}
					Size={new UDim2(1, 0, 0, SIZE.toolbar)}
				>
					<Padding x={SPACE.huge} />
					<Horizontal align="Right" />
					<Button text="Jump to latest" onClick={jump} />
				</frame>
			)}
		</Box>
	);
}
