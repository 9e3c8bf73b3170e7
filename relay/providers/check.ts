import type { Upstream } from "./choice";
import { explainFailure } from "./failure";
import { listModels } from "./model-list";

export type ProviderCheck =
	| { readonly ok: true; readonly models: readonly string[] }
	/** `message` is one sentence with the cause and the next step, and holds none of the secrets. */
	| { readonly ok: false; readonly message: string };

/** Asks a provider for its models, which spends no quota. It never rejects, and gives up after five seconds. */
export async function checkProvider(upstream: Upstream, secrets: readonly string[] = []): Promise<ProviderCheck> {
	const listing = await listModels(upstream);
	if (listing.kind === "listed") return { ok: true, models: listing.models };
	return { ok: false, message: explainFailure(listing, upstream, [...secrets, upstream.key ?? ""]) };
}
