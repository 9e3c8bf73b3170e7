// What only the developer can do. Most of it is read off the place each time, so it needs no storing and ticks itself off.
import { usesService } from "../../analysis/saving/seam-uses";
import { checkIds } from "../../checks/check-scripts";
import type { Pacer } from "../../std/pacer";
import { notedChores } from "../../studio/place/noted-chores";
import { placeIdentity } from "../../studio/place/place-identity";
import type { AnyScript } from "../../studio/place/script-text";
import { askDataStores } from "../../studio/playtest/refusals";
import { allowsHttp } from "../../studio/playtest/status";

export interface Chore {
	readonly title: string;
	/** How to do it, and why. */
	readonly text: string;
	readonly target?: AnyScript;
	readonly line?: number;
	/** For one that the model has left, which only the developer can tick off: the object that holds it. */
	readonly note?: Instance;
}

const PUBLISH: Chore = {
	title: "Publish the place",
	text: "Saves and purchases work only in a published game. Use File > Publish to Roblox.",
};
const API_ACCESS: Chore = {
	title: 'Turn on "Enable Studio Access to API Services"',
	text: "It is in File > Experience Settings > Security. Your own playtests then save too, in the live game's stores. Players do not need it.",
};
const HTTP: Chore = {
	title: 'Turn on "Allow HTTP Requests"',
	text: "It is in File > Experience Settings > Security. The game's web requests fail without it.",
};

export function sendsWebRequests(text: string): boolean {
	const has = (word: string) => text.find(word, 1, true)[0] !== undefined;
	return (
		has("HttpService") &&
		(has(":RequestAsync") || has(":PostAsync") || text.find('[Hh]ttp%a*"?%)?:GetAsync')[0] !== undefined)
	);
}

/** Yields. */
export function findChores(texts: ReadonlyMap<AnyScript, string>, pace: Pacer): Chore[] {
	const anyScript = (test: (text: string) => boolean) =>
		[...texts].some(([, text]) => {
			pace();
			return test(text);
		});
	const saves = anyScript((text) => usesService(text, "DataStoreService"));
	const sells = anyScript(
		(text) => usesService(text, "MarketplaceService") && text.find("Prompt%a+Purchase")[0] !== undefined,
	);
	const { isPublished } = placeIdentity();
	return [
		...((saves || sells) && !isPublished ? [PUBLISH] : []),
		...(saves && isPublished && askDataStores() === "api-off" ? [API_ACCESS] : []),
		...(!allowsHttp() && anyScript(sendsWebRequests) ? [HTTP] : []),
		...checkIds(pace).map(({ target, line, message, fix }) => ({
			title: `Enter an id in ${target.Name}, line ${line}`,
			text: `${message} ${fix}`,
			target,
			line,
		})),
		...notedChores().map((note) => ({ title: note.Value, text: "", note })),
	];
}
