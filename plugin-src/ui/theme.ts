import { createContext, useContext } from "@rbxts/react";
import type { Palette } from "../store/palette";

export type ColorRole = keyof Palette;

export const PaletteContext = createContext<Palette | undefined>(undefined);

export function usePalette(): Palette {
	const palette = useContext(PaletteContext);
	assert(palette, "usePalette needs a PaletteContext above it");
	return palette;
}

/** Added to the size of all text but glyphs. */
export const TextGrowthContext = createContext(0);
export const LARGE_TEXT_GROWTH = 2;

export const LAYER = { base: 1, raised: 2, floating: 3 } as const;

export const PULSE = { seconds: 1.2, frames: 12, faintest: 0.6 } as const;

export const SPACE = { hair: 2, small: 4, snug: 6, medium: 8, large: 12, huge: 16 } as const;

export const SIZE = {
	border: 1,
	radius: 4,
	header: 32,
	strip: 28,
	stripBar: 2,
	underline: 2,
	progressBar: 4,
	button: 24,
	toolbar: 32,
	line: 18,
	treeRow: 22,
	codeRow: 18,
	indent: 14,
	icon: 16,
	mark: 14,
	dot: 8,
	listMarker: 22,
	scrollBar: 8,
	chip: 20,
	chipLabel: 136,
	chatRow: 48,
	popupRow: 26,
	/** The height of the @ and / popup's parent frame, in case Studio limits automatic sizing to the parent's size. */
	popupRoom: 320,
	twoLines: 36,
	questionMax: 154,
	rowNote: 148,
	thumbnail: 48,
	assetsMax: 176,
	queueMax: 58,
	notesMax: 54,
	bannerMax: 64,
	expandButton: 72,
	menuWidth: 160,
	popupWidth: 326,
	stepLink: 56,
	shortNote: 88,
	wideNote: 176,
	readingWidth: 720,
	planColumn: 280,
	filesColumn: 240,
	/** The two differ so that dragging the widget's edge does not flicker between layouts. */
	wideFrom: 900,
	narrowBelow: 880,
	/** How near the bottom the chat must be to follow new text. */
	followWithin: 24,
	/** Rows are drawn for this height until the real one is known. */
	assumedViewport: 600,
} as const;

export const TRANSPARENCY = { scrollBar: 0.5, track: 0.75, changedWord: 0.65 } as const;

const SANS = "rbxasset://fonts/families/BuilderSans.json";
export const MONO_FAMILY = "rbxasset://fonts/families/BuilderMono.json";
const REGULAR = new Font(SANS);
const SEMIBOLD = new Font(SANS, Enum.FontWeight.SemiBold);

export const LINE_HEIGHT = 1.2;

/** A little over the width of a character of the code font, as a share of its size, so that no line is cut short. */
export const CODE_CHARACTER = 0.615;

export const TYPE = {
	body: { font: REGULAR, size: 15, color: "text" },
	control: { font: REGULAR, size: 14, color: "text" },
	secondary: { font: REGULAR, size: 13, color: "secondary" },
	title: { font: SEMIBOLD, size: 15, color: "title" },
	heading: { font: SEMIBOLD, size: 20, color: "title" },
	code: { font: new Font(MONO_FAMILY), size: 14, color: "code" },
	glyph: { font: SEMIBOLD, size: 14, color: "text" },
	arrow: { font: REGULAR, size: 11, color: "secondary" },
} as const satisfies Record<string, { font: Font; size: number; color: ColorRole }>;

export type TypeRole = keyof typeof TYPE;

/** No emoji: they ignore the text colour. */
export const GLYPH = {
	done: "✓",
	failed: "×",
	remove: "×",
	warning: "!",
	skipped: "–",
	bullet: "•",
	closed: "►",
	open: "▼",
} as const;
