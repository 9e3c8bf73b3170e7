// Turns measurements into boxes: each object on one device, with all that the rules ask about it.
import type { Pacer } from "../../std/pacer";
import { EVERYWHERE, intersection, isSamePlace, shifted, shorterSide, type Area } from "../../studio/layout/area";
import type { Device } from "../../studio/layout/devices";
import { childOfClass, isDrawable, isHidden, textOf, valueOf, type GuiNode } from "../../studio/layout/gui-node";
import type { Measurements, Placement, View } from "../../studio/layout/measure";
import { measureText, type TextMetrics } from "./text-metrics";
import type { Traits } from "./traits";

/** Turned further than this, an object is no longer where its box is. */
const MAX_DEGREES = 10;
/** Less transparent than this, a background hides what is behind it. */
const OPAQUE = 0.3;
const DENSE = 0.5;

export interface Box extends Placement {
	readonly node: GuiNode;
	/** The object, Folder or ScreenGui that holds it. */
	readonly parent?: Box;
	readonly gui: GuiNode;
	readonly traits: Traits;
	readonly children: Box[];
	/** A `target` takes clicks, and a `surface` only has a background or a picture. */
	readonly role: "target" | "text" | "surface" | "none";
	readonly text?: TextMetrics;
	readonly isOpaque: boolean;
	/** It has a picture, or a background that lets a little through, and so may hide what is behind it. */
	readonly isDense: boolean;
	/** It fills the screen, as a ScreenGui does. */
	readonly isBackdrop: boolean;
	/** The nearest object, this or one above, that is not shown at first. Boxes with the same one appear together. */
	readonly layer?: GuiNode;
	/** It has been put in the middle of the screen, since a script decides where it really goes. */
	readonly isParked: boolean;
	readonly isTurned: boolean;
	/** The product of the UIScales on and above it. */
	readonly scale: number;
	/** The nearest list above it that can scroll. */
	readonly scroller?: Box;
	/** Where it can be seen, if lists are scrolled as needed: as far as the screen goes, and each frame that clips. */
	readonly screenReach: Area;
	readonly clips: readonly { readonly by: Box; readonly reach: Area }[];
	/** What its ancestors let through before any scrolling. */
	readonly window: Area;
	/** Rises from back to front, within its ScreenGui. */
	order: number;
}

type Bounds = Pick<Box, "scroller" | "screenReach" | "clips" | "window">;

function hasPicture(node: GuiNode, maxTransparency: number): boolean {
	return (valueOf(node, "Image") ?? "") !== "" && valueOf(node, "ImageTransparency")! < maxTransparency;
}

function roleOf(node: GuiNode, text: TextMetrics | undefined): Box["role"] {
	const takesClicks = ["TextButton", "ImageButton", "TextBox"].includes(node.className);
	if (takesClicks && valueOf(node, "Interactable") !== false) return "target";
	if (text !== undefined) return "text";

	const isFilledLater = node.values.has("Text") || ["ViewportFrame", "ScrollingFrame"].includes(node.className);
	return hasPicture(node, 1) || isFilledLater || (valueOf(node, "BackgroundTransparency") ?? 1) < 1
		? "surface"
		: "none";
}

function transparencyOf(node: GuiNode): number {
	const fade = (childOfClass(node, "UIGradient")?.values.get("Transparency") as number | undefined) ?? 0;
	return math.max(valueOf(node, "BackgroundTransparency") ?? 1, valueOf(node, "GroupTransparency") ?? 0, fade);
}

/** How far a player can scroll it, across and down. */
function rangeOf({ node, scrollRange }: Box): Vector2 {
	if (scrollRange === undefined || valueOf(node, "ScrollingEnabled") === false) return Vector2.zero;
	const direction = valueOf(node, "ScrollingDirection");
	return new Vector2(
		direction === Enum.ScrollingDirection.Y ? 0 : math.max(0, scrollRange.X),
		direction === Enum.ScrollingDirection.X ? 0 : math.max(0, scrollRange.Y),
	);
}

/** The bounds of a box's children. */
function boundsInside(box: Box): Bounds {
	const clips = valueOf(box.node, "ClipsDescendants") === true || box.node.className === "CanvasGroup";
	if (box.isTurned || !(clips || box.scrollRange !== undefined)) return box;
	const range = rangeOf(box);
	const scrolled = (reach: Area): Area => {
		if (shorterSide(intersection(reach, box.area)) < 1) return reach;
		const right = range.X > 0 ? math.min(reach.right, box.area.right) + range.X : reach.right;
		return { ...reach, right, bottom: range.Y > 0 ? math.min(reach.bottom, box.area.bottom) + range.Y : reach.bottom };
	};
	const all = clips ? [...box.clips, { by: box, reach: box.area }] : box.clips;
	return {
		scroller: range.Magnitude > 0 ? box : box.scroller,
		screenReach: scrolled(box.screenReach),
		clips: all.map(({ by, reach }) => ({ by, reach: scrolled(reach) })),
		window: clips ? intersection(box.window, box.area) : box.window,
	};
}

function assignOrder(root: Box, boxes: readonly Box[], pace: Pacer): void {
	const zIndexOf = ({ node }: Box) => valueOf(node, "ZIndex") ?? 1;
	if (valueOf(root.node, "ZIndexBehavior") === Enum.ZIndexBehavior.Global) {
		for (const box of boxes) box.order += zIndexOf(box) * boxes.size();
		return;
	}
	let drawn = 0;
	const visit = (box: Box) => {
		pace();
		const children = [...box.children].sort((a, b) =>
			zIndexOf(a) === zIndexOf(b) ? a.order < b.order : zIndexOf(a) < zIndexOf(b),
		);
		box.order = drawn++;
		children.forEach(visit);
	};
	visit(root);
}

function centreOf({ left, top, right, bottom }: Area): Vector2 {
	return new Vector2((left + right) / 2, (top + bottom) / 2);
}

/** The boxes of one view of a ScreenGui, parents first. Yields. */
export function boxesOf(
	gui: GuiNode,
	view: View,
	device: Device,
	traits: Traits,
	{ textSizes }: Measurements,
	pace: Pacer,
): Box[] {
	const placements = view.placements.get(device)!;
	const isFullScreen = valueOf(gui, "ScreenInsets") === Enum.ScreenInsets.None;
	const screen = isFullScreen || valueOf(gui, "ClipToDeviceSafeArea") === false ? device.screen : device.safe;
	const root: Box = {
		...{ node: gui, gui, traits, children: [], area: placements.get(gui)!.area, role: "none", order: 0 },
		...{
			isOpaque: false,
			isDense: false,
			isBackdrop: true,
			isParked: false,
			isTurned: false,
			layer: isHidden(gui) ? gui : undefined,
		},
		...{ scale: valueOf(childOfClass(gui, "UIScale"), "Scale") ?? 1, screenReach: screen, clips: [], window: screen },
	};
	const boxes = [root];

	const add = (node: GuiNode, parent: Box, outer: Bounds, outerShift: Vector2) => {
		pace();
		const placement = placements.get(node);
		if (placement === undefined ? node.className !== "Folder" : traits.isCollapsed(node) || traits.isCloned(node))
			return;
		const parks =
			placement !== undefined &&
			!parent.isParked &&
			outer.clips.every(({ by }) => by.isBackdrop && by.scrollRange === undefined) &&
			traits.isParked(node, parent.isBackdrop);
		const shift = parks ? centreOf(root.area).sub(centreOf(placement.area)) : outerShift;
		const area = placement === undefined ? parent.area : shifted(placement.area, shift.X, shift.Y);
		const scale = parent.scale * (valueOf(childOfClass(node, "UIScale"), "Scale") ?? 1);
		const unwrapped = textSizes?.get(node);
		const text = unwrapped !== undefined && unwrapped.X > 0 ? measureText(node, area, scale, unwrapped) : undefined;
		const isFaded =
			valueOf(node, "GroupTransparency") === 1 ||
			(valueOf(node, "TextTransparency") === 1 && node.className === "TextLabel");
		const isPage = childOfClass(parent.node, "UIPageLayout") !== undefined;
		const box: Box = {
			node,
			parent,
			gui,
			traits,
			children: [],
			area,
			scale,
			text,
			order: boxes.size(),
			textFits: placement?.textFits,
			scrollRange: placement?.scrollRange,
			scroller: outer.scroller,
			screenReach: outer.screenReach,
			clips: outer.clips,
			window: outer.window,
			role: roleOf(node, text),
			isOpaque: transparencyOf(node) < OPAQUE,
			isDense: transparencyOf(node) < DENSE || hasPicture(node, OPAQUE),
			isBackdrop: placement === undefined ? parent.isBackdrop : traits.isBackdrop(node),
			layer: parks || isPage || isFaded || isHidden(node) ? node : parent.layer,
			isParked: parks || parent.isParked,
			isTurned: parent.isTurned || math.abs((((valueOf(node, "Rotation") ?? 0) + 180) % 360) - 180) > MAX_DEGREES,
		};
		boxes.push(box);
		parent.children.push(box);
		const inside = boundsInside(box);
		for (const child of node.children) if (isDrawable(child)) add(child, box, inside, shift);
	};
	for (const child of gui.children) if (isDrawable(child)) add(child, root, root, Vector2.zero);
	assignOrder(root, boxes, pace);
	return boxes;
}

/** What has to be seen of it: a label's text, and otherwise all of it. */
export function essentialArea({ role, text, area }: Box): Area {
	return role === "text" ? text!.ink : area;
}

/** Where the frames above it let it be seen, if lists are scrolled as needed. */
export function clipReach({ clips }: Box): Area {
	return clips.reduce((all, { reach }) => intersection(all, reach), EVERYWHERE);
}

/** The box and those above it, from the inside out. */
export function lineOf(box: Box): Box[] {
	const line: Box[] = [];
	for (let each: Box | undefined = box; each !== undefined; each = each.parent) line.push(each);
	return line;
}

/** Whether the two show the same words in the same place, as a bar and its fill often do. */
export function isTwin(a: Box, b: Box): boolean {
	return (
		a.text !== undefined && b.text !== undefined && textOf(a.node) === textOf(b.node) && isSamePlace(a.area, b.area)
	);
}

export function someBox(box: Box, test: (each: Box) => boolean): boolean {
	return test(box) || box.children.some((child) => someBox(child, test));
}
