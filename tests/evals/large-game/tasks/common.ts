import type { Action } from "../../task.ts";

/** Any script may be edited, since the checks judge what the game does. */
export const IN_LARGE_GAME = { place: "large", mayChange: /:Source$/ } as const;

/** Replaces text in every script at or under the path. */
export const swap = (path: string, find: string, replace: string): Action => ({
	type: "replace_text",
	path,
	find,
	replace,
});
