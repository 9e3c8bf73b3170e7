import { fail, ok, type Result } from "../../std/result";
import { searchStore, toLabel, type Listing } from "./store";

/** The results of one Creator Store query, fetched page by page on demand. */
export class AssetSearch {
	public readonly listings: Listing[] = [];
	private nextPage = 0;
	private hasEnded = false;

	public constructor(
		public readonly query: string,
		private readonly isStopped: () => boolean,
	) {}

	/** Fetches until there are `count` listings or no more. Yields. */
	public fetch(count: number): Result<void> {
		while (this.listings.size() < count && !this.hasEnded) {
			const page = searchStore(this.query, this.nextPage, this.isStopped);
			if (!page.ok) return page;
			const known = this.listings.size();
			for (const listing of page.value) {
				if (!this.listings.some((other) => other.id === listing.id)) this.listings.push(listing);
			}
			// The Store's TotalCount is unreliable, so the results end at the first page with no new listing.
			this.hasEnded = this.listings.size() === known;
			this.nextPage++;
		}
		return ok(undefined);
	}
}

/** Starts a search and fetches its first page. Fails if nothing matches. Yields. */
export function startSearch(text: string, isStopped: () => boolean): Result<AssetSearch> {
	const search = new AssetSearch(toLabel(text, ""), isStopped);
	if (search.query === "") return fail("query is empty. Say what to search for.");
	const fetched = search.fetch(1);
	if (!fetched.ok) return fetched;
	return search.listings.isEmpty() ? fail(`No free models match "${search.query}".`) : ok(search);
}
