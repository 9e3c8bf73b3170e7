import { useMemo, useRef } from "@rbxts/react";

/** The longest pause within a double click, by the default of Windows. */
const DOUBLE_CLICK_SECONDS = 0.5;
/** How far a hand drifts between the two clicks. */
const DOUBLE_CLICK_PIXELS = 8;
/** A click that comes sooner than this after a control has appeared was meant for something else. */
const READ_SECONDS = 0.5;
/** The same for a control that has moved. It is shorter, so that a click just after scrolling counts. */
const FOLLOW_SECONDS = 0.25;

/** A control, for as long as it means one thing. */
interface Target {
	/** Presses before this time are ignored. */
	readyAt: number;
	/** Where it was when it last moved far enough to matter. */
	corner?: Vector2;
}

interface Press {
	readonly target: Target;
	readonly time: number;
	readonly point: Vector2;
}

/** The last click that did something. There is one mouse, so all controls share it. */
let lastClick: Press | undefined;

/** The second half of a double click counts only on the control that took the first. */
function isStray({ target, time, point }: Press): boolean {
	if (lastClick === undefined || lastClick.target === target) return false;
	return time - lastClick.time < DOUBLE_CLICK_SECONDS && point.sub(lastClick.point).Magnitude <= DOUBLE_CLICK_PIXELS;
}

function useClickEvents(target: Target, onClick: () => void) {
	const pressRef = useRef<{ readonly press: Press; readonly isMeant: boolean }>();
	const judge = (point: Vector2) => {
		const press = { target, time: os.clock(), point };
		return { press, isMeant: press.time >= target.readyAt && !isStray(press) };
	};
	return {
		// A click is judged as it begins, so that holding the mouse down does not make it count.
		MouseButton1Down: (_: GuiButton, x: number, y: number) => {
			pressRef.current = judge(new Vector2(x, y));
		},
		// Not `Activated`, which fires even if the pointer was dragged off before the button was let go.
		MouseButton1Click: (button: GuiButton) => {
			const { press, isMeant } = pressRef.current ?? judge(button.AbsolutePosition);
			pressRef.current = undefined;
			if (!isMeant || press.target !== target) return;
			lastClick = { ...press, time: os.clock() };
			onClick();
		},
	};
}

/**
 * The events for a control that works as soon as it is drawn, such as a menu's row. It ignores the rest of a double click
 * that began on another control, or on this one while `meaning` was different.
 */
export function useClick(onClick: () => void, meaning = "") {
	const target = useMemo((): Target => ({ readyAt: 0 }), [meaning]);
	return useClickEvents(target, onClick);
}

/** Like `useClick`, but the control also ignores clicks for a moment after it appears, moves, is enabled or changes its `meaning`. */
export function useDeliberateClick(onClick: () => void, meaning: string) {
	const target = useMemo((): Target => ({ readyAt: os.clock() + READ_SECONDS }), [meaning]);
	const onMove = ({ AbsolutePosition: corner, AbsoluteSize: size }: GuiButton) => {
		const shift = target.corner?.sub(corner);
		if (shift !== undefined && math.abs(shift.X) < size.X / 2 && math.abs(shift.Y) < size.Y / 2) return;
		target.corner = corner;
		target.readyAt = math.max(target.readyAt, os.clock() + FOLLOW_SECONDS);
	};
	const onEnabledChange = () => (target.readyAt = os.clock() + READ_SECONDS);
	const clickChange = { AbsolutePosition: onMove, Interactable: onEnabledChange };
	return { clickEvents: useClickEvents(target, onClick), clickChange };
}
