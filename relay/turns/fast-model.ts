import { isModelGone } from "../providers/diagnosis";
import type { Failure } from "../providers/failure";
import type { ProviderState, Route } from "../providers/routes";
import { findSetback, setAside } from "./outages";
import type { Turn } from "./turn";

/** The model for completions. Without one they go to the chat's model. */
export function fastModelOf({ upstream, catalogue }: ProviderState): string | undefined {
	const { fastModel, hasSmallDailyQuota = false } = upstream.provider;
	const fallsBack = fastModel !== undefined && catalogue.outageOf(fastModel) !== undefined && !hasSmallDailyQuota;
	return upstream.namedFastModel ?? (fallsBack ? undefined : fastModel);
}

/**
 * If the failure shows that the fast model is no longer offered, marks it as unavailable and logs that once. Returns
 * whether the chat's model takes over.
 */
export function fallBackFromFastModel({ log }: Turn, route: Route, chatModel: string, failure: Failure): boolean {
	const { providerState, model } = route;
	const { upstream, catalogue } = providerState;
	if (!isModelGone(failure)) return false;
	const isFirstFailure = catalogue.outageOf(model) === undefined;
	if (isFirstFailure) setAside(route, findSetback(failure, route)!);
	const takesOver = fastModelOf(providerState) === undefined;
	const outcome = takesOver ? `${chatModel} takes over completions` : "completions fail";
	if (isFirstFailure)
		log(`${upstream.name} does not offer ${model}, so ${outcome}: name another in STUDWRIGHT_FAST_MODEL.`);
	return takesOver;
}
