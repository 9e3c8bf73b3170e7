import type { Upstream } from "./choice";
import { diagnose } from "./diagnosis";
import { explainFailure } from "./explain-failure";
import type { Failure } from "./failure";
import { getJson } from "./get-json";
import { listModels } from "./model-list";

export type ProviderCheck =
	| { readonly ok: true; readonly models: readonly string[]; readonly isKeyUnchecked: boolean }
	/** `message` is one sentence with the cause and the next step, and holds none of the secrets. */
	| { readonly ok: false; readonly message: string };

/**
 * Lists a provider's models and tests its key, without using quota. It never rejects, and times out after 5 seconds.
 */
export async function checkProvider(upstream: Upstream, secrets: readonly string[] = []): Promise<ProviderCheck> {
	const failed = (failure: Failure): ProviderCheck => ({
		ok: false,
		message: explainFailure(failure, upstream, [...secrets, upstream.key ?? ""]),
	});
	const { keyPath } = upstream.provider;
	const [listing, key] = await Promise.all([
		listModels(upstream),
		keyPath === undefined ? undefined : getJson(upstream, upstream.baseUrl + keyPath),
	]);
	if (listing.kind !== "listed") return failed(listing);
	if (key?.kind === "refused" && diagnose(key).kind === "key") return failed(key);
	return { ok: true, models: listing.models, isKeyUnchecked: key !== undefined && key.kind !== "answered" };
}
