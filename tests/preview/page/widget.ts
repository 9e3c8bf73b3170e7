import type { View } from "../../studio/driver/live";
import { paint } from "../painter";
import { byId, create } from "./elements";
import { send } from "./link";

const EDITING_KEYS = /^(Enter|Backspace|Delete|Home|End|Arrow\w+)$/;
/** Pixels in a unit of each `deltaMode`. */
const WHEEL_UNITS = [1, 20, 400];
const OUTSIDE = { x: -1, y: -1 };

const widget = byId("widget");
/** Unseen, it turns typing, pasting and input methods into text, and holds the selection for copying. */
const keys = byId<HTMLTextAreaElement>("keys");
let focus: View["focus"] = false;

function pointOf({ clientX, clientY }: MouseEvent) {
	const { left, top } = widget.getBoundingClientRect();
	return { x: clientX - left, y: clientY - top };
}

function listenToMouse(): void {
	widget.addEventListener("pointerdown", (event) => widget.setPointerCapture(event.pointerId));
	widget.addEventListener("pointermove", (event) => send({ kind: "move", ...pointOf(event) }));
	widget.addEventListener("pointerleave", () => send({ kind: "move", ...OUTSIDE }));
	widget.addEventListener("mousedown", (event) => {
		event.preventDefault();
		keys.focus({ preventScroll: true });
		if (event.button === 0) send({ kind: "down", ...pointOf(event), clicks: event.detail, shift: event.shiftKey });
	});
	widget.addEventListener("mouseup", (event) => event.button === 0 && send({ kind: "up", ...pointOf(event) }));
	const onWheel = (event: WheelEvent) => {
		if (event.ctrlKey) return;
		event.preventDefault();
		const unit = WHEEL_UNITS[event.deltaMode] ?? 1;
		send({ kind: "wheel", ...pointOf(event), dx: event.deltaX * unit, dy: event.deltaY * unit });
	};
	widget.addEventListener("wheel", onWheel, { passive: false });
}

function listenToKeyboard(): void {
	const sendTyped = () => {
		if (keys.value !== "") send({ kind: "text", text: keys.value });
		keys.value = "";
	};
	keys.addEventListener("input", (event) => (event as InputEvent).isComposing || sendTyped());
	keys.addEventListener("compositionend", sendTyped);
	keys.addEventListener("keydown", (event) => {
		if (event.isComposing) return;
		// AltGr, which types characters, arrives as Ctrl with Alt.
		const isSelectAll = (event.ctrlKey || event.metaKey) && !event.altKey && event.key === "a";
		if (event.key === "Escape") send({ kind: "blur" });
		if (!isSelectAll && !EDITING_KEYS.test(event.key)) return;
		event.preventDefault();
		const name = isSelectAll ? "SelectAll" : event.key;
		send({ kind: "key", name, shift: event.shiftKey, word: event.ctrlKey || event.altKey });
	});
	for (const name of ["copy", "cut"] as const) {
		keys.addEventListener(name, (event) => {
			if (!focus || focus.selected === "") return;
			event.preventDefault();
			event.clipboardData?.setData("text/plain", focus.selected);
			if (name === "cut") send({ kind: "text", text: "" });
		});
	}
	keys.addEventListener("blur", () => document.hasFocus() && send({ kind: "blur" }));
}

function showFocus({ rects, selected }: Exclude<View["focus"], false | undefined>): void {
	const marks = rects.map(({ x, y, width, height }) => {
		const mark = create("div", selected === "" ? "caret" : "selection");
		const corner = { left: `${Math.round(x)}px`, top: `${Math.round(y)}px` };
		Object.assign(mark.style, corner, { width: `${width}px`, height: `${height}px` });
		// An input method shows its candidates here.
		if (height > 0) Object.assign(keys.style, corner);
		return mark;
	});
	byId("marks").replaceChildren(...marks);
}

/** Whether a TextBox has the keyboard. */
export const isTyping = () => Boolean(focus);

export function showWidget(view: View): void {
	if (view.widget) paint(byId("picture"), view.widget);
	if (view.over !== undefined) widget.dataset.over = view.over;
	// Drawing an unmoved caret again would restart its blink.
	if (view.focus === undefined || JSON.stringify(view.focus) === JSON.stringify(focus)) return;
	focus = view.focus;
	showFocus(focus || { rects: [], selected: "" });
}

export function startWidget(): void {
	listenToMouse();
	listenToKeyboard();
	new ResizeObserver(() => send({ kind: "resize", width: widget.clientWidth, height: widget.clientHeight })).observe(
		widget,
	);
}
