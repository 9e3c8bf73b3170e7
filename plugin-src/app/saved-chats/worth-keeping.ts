import type { ChatBody } from "./format";

/** Nothing has been sent in it. It holds a draft, or only what the plugin has said. */
export function isUnsent({ items }: ChatBody): boolean {
	return !items.some(({ kind }) => kind === "user");
}

/** Spaces, a slash command's name and a passing remark of the plugin's are not worth a saved chat. */
export function isWorthKeeping({ items, draft }: ChatBody): boolean {
	const hasDraft = draft.gsub("^%s*/%a*", "")[0].find("%S")[0] !== undefined;
	return hasDraft || items.some((item) => item.kind !== "notice" || item.tone !== "info");
}
