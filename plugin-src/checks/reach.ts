// What code that runs in a playtest can do outside that test, as far as its text shows.
import { getsRound, mayGetRealService, rerouted } from "../analysis/saving/seam-uses";
import { digest } from "../std/digest";
import type { Pacer } from "../std/pacer";
import { cacheByText } from "../std/text-cache";
import type { AnyScript } from "../studio/place/script-text";
import { SEAM_ADDRESS, SEAM_SERVICES } from "../studio/place/seam";
import { allowsHttp, isPublished } from "../studio/playtest/status";
import { findBackdoorSigns } from "./backdoors";

const CACHED_BYTES = 8_000_000;
const NAMES_LISTED = 12;

/** One way out of a test. */
export interface Reach {
	readonly text: string;
	/** One for each script that has it. A key changes with the script, so a yes does not cover what is written later. */
	readonly keys: readonly string[];
}

interface Way {
	/** What the code does, after its name. */
	readonly does: string;
	/** `target` is the game's script that has this text. */
	readonly isIn: (text: string, pace: Pacer, target?: AnyScript) => boolean;
	/** Whether the place lets it out at all. */
	readonly isOpen?: () => boolean;
}

const has = (text: string, word: string) => text.find(word, 1, true)[0] !== undefined;
const hasAny = (text: string, words: string) => words.split(" ").some((word) => has(text, word));
const signsIn = cacheByText(CACHED_BYTES, findBackdoorSigns);

const DATA_STORES: Way = {
	does: "uses data stores in a published place, so the test can write players' live saves",
	isIn: (text, pace, target) => getsRound(target!, text, "DataStoreService", pace),
	isOpen: isPublished,
};

const WEB: Way = {
	does: "can send web requests",
	isIn: (text) => has(text, "HttpService") && hasAny(text, "RequestAsync PostAsync GetAsync CreateWebStreamClient"),
};

const IN_GAME: readonly Way[] = [
	DATA_STORES,
	{ ...WEB, isOpen: allowsHttp },
	{
		does: "loads an asset, whose code is not in this place",
		// Reading every script token by token would take seconds in a large game.
		isIn: (text, pace) =>
			(has(text, "LoadAsset") || (has(text, "require") && text.find("%d%d%d%d%d")[0] !== undefined)) &&
			signsIn(text, pace).some((sign) => has(sign, "asset")),
	},
];

/** A test's own code has no need of any of these, so the mere mention counts. */
const IN_TEST: readonly Way[] = [
	{ ...DATA_STORES, isIn: (text) => has(text, "DataStoreService") },
	WEB,
	{
		does: "uses MarketplaceService, whose purchases can spend Robux",
		// The stand-in hands these prompts on to the real service.
		isIn: (text) =>
			hasAny(text, "MarketplaceService PromptSubscription PromptCancelSub PromptPremium PromptBulk PromptRob"),
	},
	{
		does: "uses a service that acts on the published game",
		isIn: (text) => hasAny(text, "MessagingService BadgeService AssetService BanAsync"),
		isOpen: isPublished,
	},
	{ does: "loads an asset, or hides what it runs", isIn: (text, pace) => !signsIn(text, pace).isEmpty() },
	{
		does: "gets a service by a name that it works out",
		isIn: (text) => hasAny(text.gsub(`:GetService%s*%(%s*["']%w+["']%s*%)`, "")[0], "GetService FindService game["),
	},
];

function isOpen(way: Way): boolean {
	return way.isOpen?.() !== false;
}

/** `name` says which test it is. Yields. */
export function reachOfTest(name: string, given: string, pace: Pacer): Reach[] {
	// Where a test plainly gets one of the seam's services it is handed the stand-in, and it may keep that under the same name.
	const code = SEAM_SERVICES.reduce(
		(text, service) => (mayGetRealService(text, service, pace) ? text : text.gsub(service, "standIn")[0]),
		rerouted(given, SEAM_SERVICES, `require(game.${SEAM_ADDRESS})`),
	);
	return IN_TEST.filter((way) => isOpen(way) && way.isIn(code, pace)).map(({ does }) => ({
		text: `${name} ${does}.`,
		keys: [does + digest(code)],
	}));
}

/** Yields. */
export function reachOfGame(texts: ReadonlyMap<AnyScript, string>, pace: Pacer, ways = IN_GAME): Reach[] {
	return ways.filter(isOpen).mapFiltered(({ does, isIn }) => {
		const found = [...texts].filter(([target, text]) => {
			pace();
			return isIn(text, pace, target);
		});
		if (found.isEmpty()) return undefined;
		const names = listNames(found.map(([target]) => target));
		return { text: `The game ${does} (in ${names}).`, keys: found.map(([, text]) => does + digest(text)) };
	});
}

/** Only the way to players' saves, for a test in which nobody acts. Yields. */
export function reachToSaves(texts: ReadonlyMap<AnyScript, string>, pace: Pacer): Reach[] {
	return reachOfGame(texts, pace, [DATA_STORES]);
}

export function listNames(scripts: readonly Instance[]): string {
	const names = [...new Set(scripts.map(({ Name }) => Name))].sort();
	const listed = names.filter((_, index) => index < NAMES_LISTED).join(", ");
	return names.size() > NAMES_LISTED ? `${listed} and ${names.size() - NAMES_LISTED} more` : listed;
}
