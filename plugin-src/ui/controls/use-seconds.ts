import { useLayoutEffect, useState } from "@rbxts/react";

/** Whole seconds since the component was mounted, or since `restartOn` last changed. */
export function useSeconds(restartOn?: unknown): number {
	const [seconds, setSeconds] = useState(0);
	useLayoutEffect(() => {
		const started = os.clock();
		setSeconds(0);
		return repeatEvery(1, () => setSeconds(math.round(os.clock() - started)));
	}, [restartOn ?? false]);
	return seconds;
}

/** Calls `action` on an interval. Returns its cleanup, which is safe to call from inside `action`. */
export function repeatEvery(seconds: number, action: () => void): () => void {
	let timer: thread | undefined;
	const fire = () => {
		timer = task.delay(seconds, fire);
		action();
	};
	timer = task.delay(seconds, fire);
	return () => task.cancel(timer!);
}
