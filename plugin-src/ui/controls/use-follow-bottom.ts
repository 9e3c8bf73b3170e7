import { useRef, useState } from "@rbxts/react";
import { SIZE } from "../theme";

function bottomOf(frame: ScrollingFrame): number {
	return math.max(frame.AbsoluteCanvasSize.Y - frame.AbsoluteWindowSize.Y, 0);
}

/** Keeps a scrolling frame at its end as it grows, until the developer scrolls up. */
export function useFollowBottom() {
	const frameRef = useRef<ScrollingFrame>();
	const [following, setFollowing] = useState(true);
	// Signals can fire between renders, so they read this and not the state.
	const live = useRef({ following: true, position: 0 }).current;

	const follow = (value: boolean) => {
		live.following = value;
		setFollowing(value);
	};
	const keepUp = (frame: ScrollingFrame) => {
		if (bottomOf(frame) === 0) follow(true);
		if (!live.following) return;
		live.position = bottomOf(frame);
		frame.CanvasPosition = new Vector2(0, live.position);
	};
	const onScroll = (frame: ScrollingFrame) => {
		const position = frame.CanvasPosition.Y;
		// Distance alone would not do: the canvas may have grown again since our own scroll.
		if (bottomOf(frame) - position <= SIZE.followWithin) follow(true);
		else if (position < math.floor(live.position)) follow(false);
		live.position = position;
	};

	return {
		frameRef,
		following,
		onChange: { CanvasPosition: onScroll, AbsoluteCanvasSize: keepUp, AbsoluteWindowSize: keepUp },
		toTop: () => {
			follow(false);
			live.position = 0;
			if (frameRef.current !== undefined) frameRef.current.CanvasPosition = Vector2.zero;
		},
		jump: () => {
			follow(true);
			if (frameRef.current !== undefined) keepUp(frameRef.current);
		},
	};
}
