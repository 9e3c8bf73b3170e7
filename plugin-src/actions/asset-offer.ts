import { findBackdoorSigns } from "../checks/backdoors";
import type { Pacer } from "../std/pacer";
import { attempt, fail, quietly, type Result } from "../std/result";
import { allOfClass, gather, strip } from "../studio/assets/contents";
import type { AssetSearch } from "../studio/assets/search";
import { download, toLabel, type Listing } from "../studio/assets/store";
import type { AnyScript } from "../studio/place/script-text";

export interface AssetScript {
	/** Its name after its parent's, as one short line. */
	readonly label: string;
	readonly source: string;
	readonly signs: readonly string[];
}

/** An asset that has been loaded and looked through, and is in no place. */
export interface InspectedAsset {
	readonly listing: Listing;
	readonly roots: readonly Instance[];
	/** The suspicious ones first. */
	readonly scripts: readonly AssetScript[];
	readonly packageLinks: number;
}

/** What an insert did, for the developer. `isWarning` when some of it needs their attention. */
export type InsertListener = (summary: string, isWarning: boolean) => void;

export interface ChosenAsset {
	readonly asset: InspectedAsset;
	/** What is left of the roots, as one object. */
	readonly template: Instance;
	readonly keepsScripts: boolean;
	readonly onInserted?: InsertListener;
}

/**
 * The models that an insert could use. Whoever asks the developer calls `inspect` and `accept` for their answer.
 * The action has no say in either, so a yes alone inserts nothing and no action can keep scripts.
 */
export class AssetOffer {
	public chosen?: ChosenAsset;

	public constructor(
		/** With a search, these are its results, and grow with it. */
		public readonly listings: readonly Listing[],
		public readonly copies: number,
		public readonly context: { readonly pace: Pacer; readonly isStopped: () => boolean },
		public readonly search?: AssetSearch,
	) {}

	/** Yields. */
	public inspect(listing: Listing): Result<InspectedAsset> {
		const loaded = download(listing, this.context.isStopped);
		if (!loaded.ok) return loaded;
		const roots = loaded.value;
		if (roots.isEmpty()) return fail("This model is empty. Try another.");
		return attempt(() => {
			const scripts = allOfClass(roots, "LuaSourceContainer").map((target) => this.inspectScript(target));
			return {
				listing,
				roots,
				scripts: [...scripts.filter(isSuspicious), ...scripts.filter((other) => !isSuspicious(other))],
				packageLinks: allOfClass(roots, "PackageLink").size(),
			};
		});
	}

	/** A package link always goes, since an update could bring scripts that nobody has seen. */
	public accept(asset: InspectedAsset, keepsScripts: boolean, onInserted?: InsertListener): Result<void> {
		const unlinked = strip(asset.roots, "PackageLink");
		const left = unlinked.ok && !keepsScripts ? strip(unlinked.value, "LuaSourceContainer") : unlinked;
		if (!left.ok) return left;
		const isHollow = (root: Instance) => (root.IsA("Model") || root.IsA("Folder")) && root.GetChildren().isEmpty();
		if (left.value.every(isHollow)) {
			return fail(`This model ${asset.scripts.isEmpty() ? "is empty" : "holds only scripts"}. Try another.`);
		}
		return attempt(() => {
			this.chosen = { asset, template: gather(left.value, asset.listing.name), keepsScripts, onInserted };
		});
	}

	private inspectScript(target: LuaSourceContainer): AssetScript {
		const source = quietly(() => (target as AnyScript).Source);
		const name = toLabel(target.Name, target.ClassName);
		return {
			label: target.Parent === undefined ? name : `${toLabel(target.Parent.Name, target.Parent.ClassName)}.${name}`,
			source: source ?? "",
			signs: source === undefined ? ["cannot be read"] : findBackdoorSigns(source, this.context.pace),
		};
	}
}

export function isSuspicious({ signs }: AssetScript): boolean {
	return !signs.isEmpty();
}
