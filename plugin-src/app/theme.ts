import type { Cleanup } from "../std/signal";
import type { Publish } from "../store/stores";
import { readPalette, watchTheme } from "../studio/host/theme";

/** Keeps the widget's colours in step with Studio's theme. */
export function followTheme(publish: Publish): Cleanup {
	const show = () => publish("palette", readPalette());
	show();
	return watchTheme(show);
}
