import type { AssetOffer } from "../../actions/asset-offer";
import { ok, type Result } from "../../std/result";
import { activity } from "../../store/stores";
import type { QuestionView } from "../../store/view";
import type { Listing } from "../../studio/assets/store";
import { addNotice } from "../chat/transcript";
import { ASSET_CHOICES, offerQuestion, scriptsQuestion, SHOWN_AT_ONCE, type Browsing } from "./asset-questions";
import { ask } from "./question-queue";

/** How the picker reaches the developer. */
export interface Presenter {
	readonly put: (question: QuestionView) => string | undefined;
	readonly showActivity: (text: string) => void;
}

const IN_CHAT: Presenter = {
	put: (question) => {
		activity("Waiting for you");
		return ask(question);
	},
	showActivity: (text) => activity(text),
};

function showMore({ search, listings }: AssetOffer, browsing: Browsing, presenter: Presenter): void {
	presenter.showActivity("Searching the Creator Store...");
	const following = browsing.first + SHOWN_AT_ONCE;
	const fetched = search?.fetch(following + SHOWN_AT_ONCE) ?? ok(undefined);
	if (following < listings.size()) {
		browsing.first = following;
	} else {
		browsing.first = 0;
		browsing.problem = fetched.ok ? "There are no more results. These are the first again." : fetched.error;
	}
}

/** Gives whether the developer went through with it. */
function take(offer: AssetOffer, listing: Listing, removesScripts: boolean, presenter: Presenter): Result<boolean> {
	presenter.showActivity(`Loading ${listing.name}...`);
	const asset = offer.inspect(listing);
	if (!asset.ok) return asset;
	const isAsked = !removesScripts && !asset.value.scripts.isEmpty() && !offer.context.isStopped();
	const choice = isAsked ? presenter.put(scriptsQuestion(asset.value)) : ASSET_CHOICES.remove;
	if (choice === undefined) return ok(false);
	const accepted = offer.accept(asset.value, choice === ASSET_CHOICES.keep, (summary, isWarning) =>
		addNotice(isWarning ? "warning" : "info", summary),
	);
	return accepted.ok ? ok(true) : accepted;
}

/** Answers an `asset` approval: yields until the developer has picked a model that loads, or has given up. */
export function pickAsset(offer: AssetOffer, presenter = IN_CHAT): boolean {
	const browsing: Browsing = { first: 0, removesScripts: true };
	while (!offer.context.isStopped()) {
		const choice = presenter.put(offerQuestion(offer, browsing));
		const listing = offer.listings.find(({ id }) => id === choice);
		browsing.problem = undefined;
		if (listing !== undefined) {
			const taken = take(offer, listing, browsing.removesScripts, presenter);
			if (taken.ok) return taken.value;
			browsing.problem = taken.error;
		} else if (choice === ASSET_CHOICES.more) showMore(offer, browsing, presenter);
		else if (choice === ASSET_CHOICES.scripts) browsing.removesScripts = !browsing.removesScripts;
		else return false;
	}
	return false;
}
