export interface Rect {
	x: number;
	y: number;
	width: number;
	height: number;
}

interface Painted {
	rect: Rect;
	clip: Rect;
	color: string;
	opacity: number;
}

/** Part of one line of text, in one style. */
export interface TextRun extends Painted {
	kind: "text";
	text: string;
	fontSize: number;
	weight: number;
	italic: boolean;
	mono: boolean;
	underline: boolean;
	strike: boolean;
}

/** A stroke lies just outside its rectangle. An image is a stand-in, since Roblox's assets are not at hand. */
export type Shape =
	| TextRun
	| (Painted & { kind: "fill"; radius: number })
	| (Painted & { kind: "stroke"; radius: number; thickness: number })
	| (Painted & { kind: "image" });

/** What the simulated Studio's layout says a widget looks like, from back to front. */
export interface PaintList {
	width: number;
	height: number;
	shapes: Shape[];
}
