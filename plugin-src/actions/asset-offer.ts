import { findBackdoorSigns } from "../checks/backdoors";
import type { Pacer } from "../std/pacer";
import { attempt, fail, quietly, type Result } from "../std/result";
import { allOfClass, groupRoots, strip } from "../studio/assets/contents";
import type { AssetSearch } from "../studio/assets/search";
import { download, toLabel, type Listing } from "../studio/assets/store";
import type { AnyScript } from "../studio/place/script-text";

export interface AssetScript {
	/** "Parent.Name", as one short line. */
	readonly label: string;
	readonly source: string;
	readonly signs: readonly string[];
}

/** An asset that has been downloaded and scanned, but not inserted. */
export interface InspectedAsset {
	readonly listing: Listing;
	readonly roots: readonly Instance[];
	/** The suspicious ones first. */
	readonly scripts: readonly AssetScript[];
	readonly packageLinks: number;
}

/** Receives the summary of an insert, for the developer. `isWarning` is true if it needs their attention. */
export type InsertListener = (summary: string, isWarning: boolean) => void;

export interface ChosenAsset {
	readonly asset: InspectedAsset;
	/** The asset as one instance, after stripping. Each inserted copy is a clone of it. */
	readonly template: Instance;
	readonly keepsScripts: boolean;
	readonly onInserted?: InsertListener;
}

/**
 * The models that the developer can pick from for an insert. The approval code calls `inspect` and `accept` with their
 * choice. The action cannot call either, so approval alone inserts nothing, and the model cannot keep scripts.
 */
export class AssetOffer {
	public chosen?: ChosenAsset;

	public constructor(
		/** For a search, this is its result list, which grows as more pages are fetched. */
		public readonly listings: readonly Listing[],
		public readonly copies: number,
		public readonly context: { readonly pace: Pacer; readonly isStopped: () => boolean },
		public readonly search?: AssetSearch,
	) {}

	/** Downloads a model and scans its scripts for signs of a backdoor. Yields. */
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

	/**
	 * Records the developer's choice. Package links are always removed, since an update could bring unreviewed scripts.
	 */
	public accept(asset: InspectedAsset, keepsScripts: boolean, onInserted?: InsertListener): Result<void> {
		const unlinked = strip(asset.roots, "PackageLink");
		const left = unlinked.ok && !keepsScripts ? strip(unlinked.value, "LuaSourceContainer") : unlinked;
		if (!left.ok) return left;
		const isEmptyContainer = (root: Instance) =>
			(root.IsA("Model") || root.IsA("Folder")) && root.GetChildren().isEmpty();
		if (left.value.every(isEmptyContainer)) {
			return fail(`This model ${asset.scripts.isEmpty() ? "is empty" : "holds only scripts"}. Try another.`);
		}
		return attempt(() => {
			this.chosen = { asset, template: groupRoots(left.value, asset.listing.name), keepsScripts, onInserted };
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
