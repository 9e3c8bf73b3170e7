import { isSuspicious, type AssetOffer, type InspectedAsset } from "../../actions/asset-offer";
import { counted } from "../../std/wording";
import type { Question } from "./question";

export const SHOWN_AT_ONCE = 3;

/** The ids of the choices. That of an [Insert] is the asset's id. */
export const ASSET_CHOICES = { more: "more", none: "none", scripts: "scripts", keep: "keep", remove: "remove" };

/** Where the developer is in picking a model. */
export interface Browsing {
	first: number;
	removesScripts: boolean;
	/** Why the last click came to nothing. */
	problem?: string;
}

export function offerQuestion({ listings, copies, search }: AssetOffer, browsing: Browsing): Question {
	const { first, removesScripts, problem } = browsing;
	const title = search === undefined ? `Insert asset ${listings[0].id}?` : `Pick a model for "${search.query}"`;
	const rows = listings
		.filter((_, index) => index >= first && index < first + SHOWN_AT_ONCE)
		.map((listing) => ({ ...listing, thumbnail: `rbxthumb://type=Asset&id=${listing.id}&w=150&h=150` }));
	return {
		title: copies === 1 ? title : `${title} (${copies} copies)`,
		lines: problem === undefined ? [] : [problem],
		assets: { rows, removesScripts, toggleId: ASSET_CHOICES.scripts },
		choices: [
			...(listings.size() > SHOWN_AT_ONCE ? [{ id: ASSET_CHOICES.more, label: "More results" }] : []),
			{ id: ASSET_CHOICES.none, label: search === undefined ? "Don't insert" : "None of these" },
		],
	};
}

export function scriptsQuestion({ listing, scripts }: InspectedAsset): Question {
	const suspects = scripts.filter(isSuspicious);
	return {
		title: `Keep ${counted(scripts.size(), "script")} in ${listing.name}?`,
		lines: suspects.isEmpty()
			? ["No known sign of a backdoor was found, but a stranger's script can do anything in your game."]
			: suspects.map(({ label, signs }) => `Suspicious: ${label} ${signs.join(", ")}.`),
		rows: scripts.filter((other) => !isSuspicious(other)).map(({ label }) => ({ text: label, note: "script" })),
		code: scripts.map(({ label, source }) => `-- ${label}\n${source}`).join("\n\n"),
		choices: [
			{ id: ASSET_CHOICES.keep, label: "Keep scripts" },
			{ id: ASSET_CHOICES.remove, label: "Remove scripts", primary: true },
		],
	};
}
