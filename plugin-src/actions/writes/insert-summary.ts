import { countLooseParts } from "../../studio/assets/contents";
import type { Layout } from "../../studio/assets/placement";
import { isSuspicious, type ChosenAsset } from "../asset-offer";

const SUSPECTS_NAMED = 5;
const NEAR = { position: "", selection: " beside the selection", camera: " in front of the camera" };

export interface InsertSummary {
	readonly text: string;
	readonly isWarning: boolean;
}

function wereCounted(count: number, noun: string): string {
	return count === 1 ? `1 ${noun} was` : `${count} ${noun}s were`;
}

function warnings({ asset, template }: ChosenAsset, layout: Layout | undefined): string[] {
	const suspects = asset.scripts.filter(isSuspicious);
	const lines = suspects
		.filter((_, index) => index < SUSPECTS_NAMED)
		.map(({ label, signs }) => `Suspicious: ${label} ${signs.join(", ")}.`);
	if (suspects.size() > SUSPECTS_NAMED) lines.push(`Suspicious: ${suspects.size() - SUSPECTS_NAMED} more.`);
	const loose = countLooseParts(template);
	if (loose > 0) lines.push(`${loose === 1 ? "1 part is" : `${loose} parts are`} not anchored, and may fall in play.`);
	const ungrounded = layout?.spots.filter((spot) => !spot.grounded).size() ?? 0;
	if (ungrounded > 0)
		lines.push(`No ground was found under ${layout!.spots.size() === 1 ? "it" : `${ungrounded} of them`}.`);
	return lines;
}

/** What was inserted, what was taken out of it, and what to watch for. With no layout, the asset has no parts. */
export function summariseInsert(chosen: ChosenAsset, copies: number, parent: Instance, layout?: Layout): InsertSummary {
	const { listing, scripts, packageLinks } = chosen.asset;
	const where = layout === undefined ? ` into ${parent.Name}` : NEAR[layout.near];
	const sentences = [`Inserted ${copies === 1 ? "" : `${copies} copies of `}${listing.name}${where}.`];
	if (!scripts.isEmpty()) {
		sentences.push(`${wereCounted(scripts.size(), "script")} ${chosen.keepsScripts ? "kept" : "removed"}.`);
	}
	if (packageLinks > 0) sentences.push(`${wereCounted(packageLinks, "package link")} removed.`);
	const lines = warnings(chosen, layout);
	return { text: [sentences.join(" "), ...lines].join("\n"), isWarning: !lines.isEmpty() };
}
