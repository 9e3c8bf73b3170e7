import { isModelGone } from "../providers/diagnosis";
import type { Failure } from "../providers/failure";
import type { ProviderState } from "../providers/model-service";
import type { Turn } from "./turn";

/** The model for completions. Without one they go to the chat's model. */
export function fastModelOf({ upstream, catalogue }: ProviderState): string | undefined {
	const { fastModel, hasSmallDailyQuota = false } = upstream.provider;
	const fallsBack = fastModel !== undefined && catalogue.isUnavailable(fastModel) && !hasSmallDailyQuota;
	return upstream.namedFastModel ?? (fallsBack ? undefined : fastModel);
}

/**
 * If the failure shows that the fast model is no longer offered, marks it as unavailable and logs that once. Returns
 * whether the chat's model takes over.
 */
export function fallBackFromFastModel(
	{ providerState, log }: Turn,
	model: string,
	chatModel: string,
	failure?: Failure,
): boolean {
	const { upstream, catalogue } = providerState;
	if (failure === undefined || !isModelGone(failure)) return false;
	const isFirstFailure = !catalogue.isUnavailable(model);
	if (isFirstFailure) catalogue.markUnavailable(model);
	const takesOver = fastModelOf(providerState) === undefined;
	const outcome = takesOver ? `${chatModel} takes over completions` : "completions fail";
	if (isFirstFailure)
		log(`${upstream.name} does not offer ${model}, so ${outcome}: name another in STUDWRIGHT_FAST_MODEL.`);
	return takesOver;
}
