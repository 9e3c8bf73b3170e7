import type { Studio } from "./studio.ts";

const STUCK_CHOICES = /^Retry\nSkip\nStop here$/m;
const CONFLICT_CHOICES = /^Cancel\n\w+ (the rest|anyway)$/m;

/**
 * Answers the open question so that the request goes on. Two questions have no main button: a stuck step is skipped,
 * since Retry could go on for ever, and an undo's conflict, which only a user can settle, is left open and gives false.
 */
export async function goAhead(studio: Studio): Promise<boolean> {
	const shown = (await studio.text()).join("\n");
	if (CONFLICT_CHOICES.test(shown)) return false;
	await (STUCK_CHOICES.test(shown) ? studio.press("Skip") : studio.approve());
	return true;
}
