import type { Connection } from "./connect";

/** Both count from 1, and the second in UTF-8 bytes. */
export type Position = [line: number, character: number];

export interface CompletionItem {
	label: string;
	detail?: string;
	newText?: string;
}

/** The driver's part for the script editor. Its calls go to the tab in front, or to the command bar once that has focus. */
export function driveEditor(call: Connection["call"]) {
	return {
		editor: {
			/** Opens a script, by its dot path or names, or brings its tab to the front. */
			open: (path: string | string[]) => call("openTab", { path: typeof path === "string" ? path.split(".") : path }),
			close: () => call("closeTab"),
			focusCommandBar: () => call("focusCommandBar"),
			placeCursor: (cursor: Position) => call("selectText", { anchor: cursor, cursor }),
			/** Drags from `anchor` to `cursor`. The end is exclusive. */
			select: (anchor: Position, cursor: Position) => call("selectText", { anchor, cursor }),
			/** Types a character each frame, with no automatic indentation or brackets. "\b" is Backspace. */
			type: (text: string) => call("typeKeys", { text }),
			state: () => call<{ text: string; cursor: Position }>("editorState"),
			/** The completion list at the cursor, unfiltered. One item, "workspace", stands for Studio's own. */
			completions: () => call<CompletionItem[]>("completionList"),
			accept: (label: string) => call("acceptCompletion", { label }),
		},
	};
}
