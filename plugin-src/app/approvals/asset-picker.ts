import type { AssetOffer } from "../../actions/asset-offer";
import { ok, type Result } from "../../std/result";
import type { Listing } from "../../studio/assets/store";
import type { Notify } from "../notify";
import { ASSET_CHOICES, offerQuestion, scriptsQuestion, SHOWN_AT_ONCE, type Browsing } from "./asset-questions";
import { CHOICES, type Question } from "./question";

/** How an approval reaches the developer, which may take several questions. */
export interface Dialogue {
	/** Yields. Gives the choice's id, or nothing if the question was withdrawn. */
	readonly put: (question: Question) => string | undefined;
	readonly showActivity: (text: string) => void;
	readonly notify: Notify;
}

function showMore({ search, listings }: AssetOffer, browsing: Browsing, { showActivity }: Dialogue): void {
	showActivity("Searching the Creator Store...");
	const following = browsing.first + SHOWN_AT_ONCE;
	const fetched = search?.fetch(following + SHOWN_AT_ONCE) ?? ok(undefined);
	if (following < listings.size()) {
		browsing.first = following;
	} else {
		browsing.first = 0;
		browsing.problem = fetched.ok ? "There are no more results. These are the first again." : fetched.error;
	}
}

/** Gives false if the question about the model's scripts was withdrawn. */
function take(offer: AssetOffer, listing: Listing, removesScripts: boolean, dialogue: Dialogue): Result<boolean> {
	dialogue.showActivity(`Loading ${listing.name}...`);
	const asset = offer.inspect(listing);
	if (!asset.ok) return asset;
	const isAsked = !removesScripts && !asset.value.scripts.isEmpty() && !offer.context.isStopped();
	const choice = isAsked ? dialogue.put(scriptsQuestion(asset.value)) : ASSET_CHOICES.remove;
	if (choice === undefined) return ok(false);
	const accepted = offer.accept(asset.value, choice === ASSET_CHOICES.keep, (summary, isWarning) =>
		dialogue.notify(isWarning ? "warning" : "info", summary),
	);
	return accepted.ok ? ok(true) : accepted;
}

/** Yields until the developer has picked a model that loads (`yes`) or has given up (`no`). Nothing if withdrawn. */
export function pickAsset(offer: AssetOffer, dialogue: Dialogue): string | undefined {
	const browsing: Browsing = { first: 0, removesScripts: true };
	while (!offer.context.isStopped()) {
		const choice = dialogue.put(offerQuestion(offer, browsing));
		const listing = offer.listings.find(({ id }) => id === choice);
		browsing.problem = undefined;
		if (listing !== undefined) {
			const taken = take(offer, listing, browsing.removesScripts, dialogue);
			if (taken.ok) return taken.value ? CHOICES.yes : undefined;
			browsing.problem = taken.error;
		} else if (choice === ASSET_CHOICES.more) showMore(offer, browsing, dialogue);
		else if (choice === ASSET_CHOICES.scripts) browsing.removesScripts = !browsing.removesScripts;
		else return choice === undefined ? undefined : CHOICES.no;
	}
	return undefined;
}
