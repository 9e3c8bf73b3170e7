import { useLayoutEffect, useState } from "@rbxts/react";
import { redrawSoon } from "../redraws";

/** A count that rises to `total` by `stride` per render, so that mounting a long list does not stall Studio. */
export function useGradualCount(total: number, stride: number): number {
	const [reached, setReached] = useState(0);
	useLayoutEffect(() => {
		if (reached >= total) return;
		let isCurrent = true;
		redrawSoon(() => {
			if (isCurrent) setReached(math.min(reached + stride, total));
		});
		return () => {
			isCurrent = false;
		};
	}, [reached, total]);
	return math.min(reached, total);
}
