import type { Upstream } from "./choice";
import { listModels } from "./model-list";

/** The first of these servers that is running and has a chat model. */
export async function discoverServer(candidates: readonly Upstream[]): Promise<Upstream | undefined> {
	const listings = candidates.map((candidate) => ({ candidate, listing: listModels(candidate) }));
	for (const { candidate, listing } of listings) {
		const answer = await listing;
		if (answer.kind === "listed" && answer.models.length > 0) return candidate;
	}
	return undefined;
}
