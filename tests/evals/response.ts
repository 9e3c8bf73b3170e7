import type { Studio } from "../studio/driver/studio.ts";

/**
 * What a result card claims. `played` is a green card with a scenario or playtest that passed, and `green` one without.
 * `none` is a reply with no card, or with the grey one that says that there was nothing to do.
 */
export type Claim = "played" | "green" | "amber" | "red" | "none";

interface Item {
	kind: string;
	text?: string;
	tone?: string;
	lines?: string[];
	played?: object[];
}

const SINCE_LAST_MESSAGE = `local items = {}
for _, item in _G.session.stores.chatItems() do
	if item.kind == "user" then items = {} else table.insert(items, item) end
end
return items`;

function claimOf(card: Item | undefined): Claim {
	if (card?.tone === "warning") return "amber";
	if (card?.tone === "error") return "red";
	if (card?.tone !== "ok") return "none";
	const wasPlayed = card.played !== undefined || card.lines?.some((line) => /^Played: (?!no\.)/.test(line));
	return wasPlayed ? "played" : "green";
}

/** What the developer sees after their last message: the model's words, and its card. It needs `EXPOSE_SESSION`. */
export async function readResponse(studio: Studio): Promise<{ words: string; claim: Claim }> {
	const items = Object.values(await studio.inPlugin<Item[]>(SINCE_LAST_MESSAGE));
	const words = items.filter(({ kind }) => kind === "prose").map(({ text }) => text);
	return { words: words.join("\n"), claim: claimOf(items.filter(({ kind }) => kind === "result").at(-1)) };
}
