// What lets strangers into a game: code that is loaded from elsewhere, and secrets that every client is sent.
import type { Analysis } from "../analysis/analysis";
import { containerOf, isServerOnly, sideOf } from "../analysis/placement";
import type { Node } from "../luau/ast";
import { findSecrets } from "../std/secrets/find-secrets";
import { countLines } from "../std/text";
import { cacheByText } from "../std/text-cache";
import { findBackdoorLines, mayHaveBackdoor } from "./backdoors";
import { asWarning, type Rule } from "./rules/rule";

const CACHED_BYTES = 32_000_000;
/** As measured in the simulator. A search for a pattern cannot yield. */
const SEARCH_SECONDS_PER_BYTE = 0.00000003;
const WEBHOOK_TOKEN_BYTES = 60;

const backdoorsIn = cacheByText(CACHED_BYTES, (text, pace) => {
	pace(text.size() * SEARCH_SECONDS_PER_BYTE);
	return mayHaveBackdoor(text) ? findBackdoorLines(text, pace) : [];
});

const secretLinesIn = cacheByText(CACHED_BYTES, (text, pace) => {
	const positions = findSecrets(text, pace).map(({ first }) => first);
	// A webhook's address may be put together from its id and its token.
	const [token] =
		text.find("/webhooks", 1, true)[0] === undefined ? [] : text.find(`["']${"[%w_%-]".rep(WEBHOOK_TOKEN_BYTES)}`);
	if (token !== undefined) positions.push(token);
	return [...new Set(positions.map((position) => countLines(text.sub(1, position))))];
});

/** These are found in the text, and have no node of their own. */
function atLine(line: number): Node {
	return { kind: "nil", line };
}

/** A server Script's code is never sent to clients, wherever it is. A module's is, unless it is kept on the server. */
function reachesClients({ target, place }: Analysis): boolean {
	return (
		!isServerOnly(containerOf(target, place)) && (target.IsA("ModuleScript") || sideOf(target, place) === "client")
	);
}

export const exposure: Rule = (analysis, report) => {
	const { target, place } = analysis;
	const text = place.textOf(target);
	for (const { sign, line, weight } of backdoorsIn(text, place.pace)) {
		const message = `This ${sign}, as backdoors in free models do. What it runs cannot be read here, and can change at any time.`;
		const fix = "Remove it, unless you know and trust it. If you do, put a copy of that code in the place.";
		report(atLine(line), { ...asWarning("backdoor", message, fix), blocksRelease: weight === "blocks" });
	}
	for (const line of reachesClients(analysis) ? secretLinesIn(text, place.pace) : []) {
		const message = "This looks like a key or a webhook, and every player's computer is sent this script.";
		const fix =
			"Replace the key, since it may have leaked. Keep the new one in ServerScriptService, or in the game's Secrets.";
		report(atLine(line), { ...asWarning("exposed-secret", message, fix), blocksRelease: true });
	}
};
