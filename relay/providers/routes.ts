import type { TokenBudget } from "./budget";
import type { ModelCatalogue } from "./catalogue";
import type { Upstream } from "./choice";

/** A provider, and what the relay has learned about it. A turn keeps the one that it began with. */
export interface ProviderState {
	readonly upstream: Upstream;
	readonly catalogue: ModelCatalogue;
	readonly budget: TokenBudget;
}

/** One model of one provider. */
export interface Route {
	readonly providerState: ProviderState;
	readonly model: string;
}

/** Every model that may answer when the user has named none: the chosen provider's, then each fallback's. */
function allRoutes(providers: readonly ProviderState[]): Route[] {
	return providers.flatMap((providerState) =>
		providerState.catalogue.candidates.map((model) => ({ providerState, model })),
	);
}

function outageOf({ providerState, model }: Route) {
	return providerState.catalogue.outageOf(model);
}

/** The best model that has not been set aside. */
export function availableRoute(providers: readonly ProviderState[]): Route | undefined {
	return allRoutes(providers).find((route) => outageOf(route) === undefined);
}

/** Where a turn begins. If every model has been set aside, it is the one that is due back first. */
export function firstRoute(providers: readonly [ProviderState, ...ProviderState[]], named: string | undefined): Route {
	if (named !== undefined) return { providerState: providers[0], model: named };
	const dueAt = (route: Route) => outageOf(route)?.until ?? 0;
	return allRoutes(providers).reduce((best, route) => (dueAt(route) < dueAt(best) ? route : best));
}

/** The sentence that tells the developer which model answers and why, unless it is the usual one. */
export function describeStandIn(
	providers: readonly ProviderState[],
	{ providerState, model }: Route,
): string | undefined {
	const [usual] = allRoutes(providers);
	const isSameProvider = usual?.providerState === providerState;
	const cause = usual && !(isSameProvider && usual.model === model) ? outageOf(usual)?.cause : undefined;
	return cause && `${cause}, so ${model}${isSameProvider ? "" : ` from ${providerState.upstream.name}`} takes over.`;
}
