import type { Input } from "../../studio/driver/live";
import type { Size, Theme } from "../../studio/driver/options";
import type { Orbit } from "../../studio/driver/pictures";

/** What the page asks of Studio. */
export type Command =
	| Input
	| (Size & { kind: "resize" })
	| { kind: "theme"; theme: Theme }
	| { kind: "send"; text: string }
	| (Orbit & { kind: "orbit" })
	| { kind: "undo" | "redo" | "startPlay" | "stopPlay" | "cancelFile" };

/** What stays the same for a whole run. With a model there are no recordings. */
export interface About {
	place: string;
	/** One with a `warning` is played only once the user has agreed to that. */
	recordings: { label: string; request: string; warning?: string }[];
}
