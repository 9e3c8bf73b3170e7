import { InsertService, MarketplaceService } from "@rbxts/services";
import { t } from "@rbxts/t";
import { STOPPED } from "../../std/pacer";
import { fail, type Failure, type Result } from "../../std/result";
import { toValidUtf8, truncate } from "../../std/text";
import { callWithTimeout } from "./timeout";

const LABEL_BYTES = 80;
/** U+200B to U+200F, U+2028 to U+202E and U+2066 to U+2069, which hide text, break lines or reverse them. */
const INVISIBLE = ["\xE2\x80[\x8B-\x8F\xA8-\xAE]", "\xE2\x81[\xA6-\xA9]", "%c"];

/** A free model in the Creator Store. Its name and creator are untrusted text, cut to one short line. */
export interface Listing {
	/** A decimal string, because `tostring` would write a long id with an exponent. */
	readonly id: string;
	readonly name: string;
	readonly creator: string;
}

const isSearchPage = t.interface({ Results: t.array(t.any) });
const isSearchRow = t.interface({ AssetId: t.numberPositive, Name: t.any, CreatorName: t.optional(t.any) });

/** Reduces untrusted text to one short line with no invisible characters. */
export function toLabel(text: unknown, fallback: string): string {
	if (!typeIs(text, "string")) return fallback;
	const visible = INVISIBLE.reduce((rest, pattern) => rest.gsub(pattern, " ")[0], toValidUtf8(text));
	const [line] = truncate(visible.gsub(" +", " ")[0].gsub("^ ", "")[0], LABEL_BYTES).gsub(" $", "");
	return line === "" ? fallback : line;
}

function toListing(id: number, name: unknown, creator: unknown): Listing {
	return { id: "%.0f".format(id), name: toLabel(name, "Unnamed model"), creator: toLabel(creator, "unknown") };
}

function explained({ error: cause }: Failure, what: string, advice: string): Failure {
	return fail(cause === STOPPED ? cause : `${what} (${toLabel(cause, "no reason given")}). ${advice}`);
}

function readPage(pages: readonly unknown[], unnamed: string): Listing[] {
	// Studio returns the page wrapped in a one-element array.
	const [first] = pages;
	if (first !== undefined && !isSearchPage(first)) error("its answer had an unknown form", 0);
	return (first?.Results ?? []).mapFiltered((row) =>
		isSearchRow(row) ? toListing(row.AssetId, toLabel(row.Name, unnamed), row.CreatorName) : undefined,
	);
}

/** One page of free models, counted from 0. Yields. */
export function searchStore(query: string, page: number, isStopped: () => boolean): Result<Listing[]> {
	const found = callWithTimeout(
		() => readPage(InsertService.GetFreeModelsAsync(query, page), "Unnamed model"),
		isStopped,
	);
	return found.ok ? found : explained(found, "The Creator Store search failed", "Try again in a moment.");
}

/** The first page of free decals. Yields. */
export function searchDecals(query: string, isStopped: () => boolean, seconds: number): Result<Listing[]> {
	return callWithTimeout(
		() => readPage(InsertService.GetFreeDecalsAsync(query, 0), "Unnamed image"),
		isStopped,
		seconds,
	);
}

/** Fetches the name and creator of an asset by its id. Yields. */
export function lookUpAsset(id: number, isStopped: () => boolean): Result<Listing> {
	const found = callWithTimeout(() => {
		const info = MarketplaceService.GetProductInfoAsync(id) as { Name?: unknown; Creator?: { Name?: unknown } };
		return toListing(id, info.Name, info.Creator?.Name);
	}, isStopped);
	return found.ok ? found : explained(found, `Asset ${"%.0f".format(id)} wasn't found`, "Search by name instead.");
}

/** Downloads an asset and returns its roots. They have no parent, so none of their scripts run. Yields. */
export function download({ id }: Listing, isStopped: () => boolean): Result<Instance[]> {
	// LoadAsset refuses other people's models, and LoadAssetAsync needs a setting that plugins cannot change.
	// GetObjects is not marked as yielding, so Studio may stall here, where neither Stop nor the timeout can act.
	const loaded = callWithTimeout(() => game.GetObjects(`rbxassetid://${id}`), isStopped);
	return loaded.ok ? loaded : explained(loaded, "Studio wouldn't load this model", "Try another.");
}
