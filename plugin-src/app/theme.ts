import { atom } from "@rbxts/charm";
import { type Palette, readPalette, watchTheme } from "../studio/host/theme";

export type { Palette };

/** A store of Studio's colours that follows its theme until disposed. */
export function followTheme(): { readonly palette: () => Palette; readonly dispose: () => void } {
	const palette = atom<Palette>(readPalette());
	return { palette, dispose: watchTheme(() => palette(readPalette())) };
}
