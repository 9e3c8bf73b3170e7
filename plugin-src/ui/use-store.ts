import { listen } from "@rbxts/charm";
import { useLayoutEffect, useState } from "@rbxts/react";

/** A store's value, redrawing when it changes. `store` must be the same function on every render. */
export function useStore<T>(store: () => T): T {
	const [value, setValue] = useState(() => store());
	useLayoutEffect(() => listen(store, (latest) => setValue(() => latest)), [store]);
	return value;
}
