import { untracked, subscribe } from "@rbxts/charm";
import { type Binding, useBinding, useLayoutEffect, useRef, useState } from "@rbxts/react";
import { redrawSoon } from "./redraws";

/** An atom's value, redrawing when it changes. `read` must be the same function on every render. */
export function useAtom<T>(read: () => T): T {
	const [, setVersion] = useState(0);
	const value = untracked(read);
	const drawn = useRef(value);
	drawn.current = value;
	useLayoutEffect(() => {
		let mounted = true;
		// A parent's redraw may have drawn the new value already.
		const redraw = () => {
			if (mounted && untracked(read) !== drawn.current) setVersion((version) => version + 1);
		};
		const stop = subscribe(read, () => redrawSoon(redraw));
		redraw();
		return () => {
			mounted = false;
			stop();
		};
	}, [read]);
	return value;
}

/** An atom's value as a binding, which sets the properties that use it and renders nothing. */
export function useAtomBinding<T>(read: () => T): Binding<T> {
	const [binding, setBinding] = useBinding(untracked(read));
	useLayoutEffect(() => {
		const update = () => {
			if (untracked(read) !== binding.getValue()) setBinding(untracked(read));
		};
		update();
		return subscribe(read, () => redrawSoon(update));
	}, [read]);
	return binding;
}
