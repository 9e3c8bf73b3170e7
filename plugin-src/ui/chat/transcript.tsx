import React, { useLayoutEffect, useState } from "@rbxts/react";
import type { ChatItem } from "../../store/view";
import { Button } from "../controls/button";
import { Padding } from "../controls/decor";
import { Box, Horizontal, Stack } from "../controls/layout";
import { Scroller } from "../controls/scroller";
import { useFollowBottom } from "../controls/use-follow-bottom";
import { LAYER, SIZE, SPACE } from "../theme";
import { useBusy } from "../use-store";
import { Message } from "./message";
import { startOfPage } from "./pages";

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

/** Tracks which page of messages is rendered: the latest, or an earlier one that the developer has opened. */
function usePage(items: readonly ChatItem[]) {
	const { frameRef, following, onChange, jump, toTop } = useFollowBottom();
	// The end index of each earlier page that was opened. The last one is in view.
	const [stops, setStops] = useState<readonly number[]>([]);
	const isLatest = stops.isEmpty();
	const stop = math.min(stops[stops.size() - 1] ?? math.huge, items.size());
	const start = startOfPage(items, stop);
	// While the developer is scrolled up, keep the first message fixed. Dropping it would shift the text they are
	// reading.
	const [pinnedFirst, setPinnedFirst] = useState<number>();
	const first = isLatest ? math.min(pinnedFirst ?? start, start) : start;
	useLayoutEffect(() => setPinnedFirst(following || !isLatest ? undefined : start), [following, isLatest]);

	const showEarlier = () => {
		setStops([...stops, first]);
		jump();
	};
	const showLater = () => {
		setStops(stops.filter((_, index) => index < stops.size() - 1));
		toTop();
	};
	const showLatest = () => {
		setStops([]);
		jump();
	};
	return { frameRef, onChange, first, stop, atEnd: following && isLatest, showEarlier, showLater, showLatest };
}

export function Transcript({ items }: { readonly items: readonly ChatItem[] }) {
	const running = useBusy();
	const { frameRef, onChange, first, stop, atEnd, showEarlier, showLater, showLatest } = usePage(items);

	const lastRequest = lastIndexWhere(items, (item) => item.kind === "user");
	useLayoutEffect(showLatest, [lastRequest]);

	const replies = finishedReplies(items, first, running);
	const messages = new Array<React.Element>();
	for (let index = first; index < stop; index++) {
		const item = items[index];
		messages.push(<Message key={`Message${item.id}`} item={item} order={index} reply={replies.get(index)} />);
	}

	return (
		<Box>
			<Scroller key="Transcript" frameRef={frameRef} onChange={onChange}>
				<Stack gap={SPACE.large}>
					<uisizeconstraint MaxSize={new Vector2(SIZE.readingWidth, math.huge)} />
					{first > 0 && <Button order={-1} look="link" text="Show earlier messages" onClick={showEarlier} />}
					<>{messages}</>
					{stop < items.size() && <Button order={stop} look="link" text="Show later messages" onClick={showLater} />}
				</Stack>
			</Scroller>
			{!atEnd && (
				<frame
					ZIndex={LAYER.raised}
					BackgroundTransparency={1}
					AnchorPoint={new Vector2(0, 1)}
					Position={UDim2.fromScale(0, 1)}
					Size={new UDim2(1, 0, 0, SIZE.toolbar)}
				>
					<Padding x={SPACE.huge} />
					<Horizontal align="Right" />
					<Button text="Jump to latest" onClick={showLatest} />
				</frame>
			)}
		</Box>
	);
}
