import { untracked, subscribe } from "@rbxts/charm";
import { useLayoutEffect, useRef, useState } from "@rbxts/react";
import { redrawSoon } from "./redraws";

/** A store's value, redrawing when it changes. `store` must be the same function on every render. */
export function useStore<T>(store: () => T): T {
	const [, setVersion] = useState(0);
	const value = untracked(store);
	const drawn = useRef(value);
	drawn.current = value;
	useLayoutEffect(() => {
		let mounted = true;
		// A parent's redraw may have drawn the new value already.
		const redraw = () => {
			if (mounted && untracked(store) !== drawn.current) setVersion((version) => version + 1);
		};
		const stop = subscribe(store, () => redrawSoon(redraw));
		redraw();
		return () => {
			mounted = false;
			stop();
		};
	}, [store]);
	return value;
}
