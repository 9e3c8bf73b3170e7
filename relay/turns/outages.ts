import { MIN_OUTPUT_TOKENS } from "../providers/budget";
import { diagnose, type Diagnosis } from "../providers/diagnosis";
import type { Failure } from "../providers/failure";
import type { Route } from "../providers/routes";

/** A failure that says nothing against another model. */
export interface Setback {
	readonly cause: string;
	/** How long the model is then skipped. Providers' retry hints do not tell when a daily quota resets. */
	readonly minutes: number;
	/** The provider's other models would fail in the same way. */
	readonly isProviderWide?: boolean;
	/** Another model is tried first. Otherwise this one gets its waits and retries before that. */
	readonly movesAtOnce?: boolean;
}

export const BRIEFLY = 2;
const FOR_LONG = 60;

function setbackOf(diagnosis: Diagnosis, name: string, model: string): Setback | undefined {
	switch (diagnosis.kind) {
		case "busy":
			return { cause: `${name} is too busy for ${model}`, minutes: BRIEFLY, movesAtOnce: diagnosis.isOverloaded };
		case "throttled": {
			const minutes = Math.max(BRIEFLY, (diagnosis.waitSeconds ?? 0) / 60);
			return { cause: `${name} is limiting your requests to ${model}`, minutes };
		}
		case "model-gone":
			return { cause: `${name} does not offer ${model}`, minutes: FOR_LONG };
		case "daily-quota":
			return { cause: `${name} has no quota left today for ${model}`, minutes: FOR_LONG };
		case "data-policy":
			return { cause: `Your ${name} privacy settings rule out ${model}`, minutes: BRIEFLY };
		case "over-output-limit": {
			const movesAtOnce = (diagnosis.limit ?? 0) < MIN_OUTPUT_TOKENS;
			return { cause: `${name} lets ${model} write too little each minute`, minutes: FOR_LONG, movesAtOnce };
		}
		case "credit":
			return { cause: `${name} says that the account is out of credit`, minutes: BRIEFLY, isProviderWide: true };
		case "spending-cap":
			return {
				cause: `${name} says that the account's spending cap is reached`,
				minutes: BRIEFLY,
				isProviderWide: true,
			};
		default:
			return undefined;
	}
}

/** Whether another model might answer where this one failed. A fault in the request or the key is never passed on. */
export function findSetback(failure: Failure, { providerState, model }: Route): Setback | undefined {
	const { name, provider } = providerState.upstream;
	if (failure.kind === "unreachable")
		return { cause: `${name} could not be reached`, minutes: BRIEFLY, isProviderWide: true };
	if (failure.kind !== "refused") return undefined;
	const diagnosis = diagnose(failure);
	const setback = setbackOf(diagnosis, name, model);
	// A server's own list is in no order of merit, and its models share one machine.
	const isOwnList = provider.models.length === 0 && diagnosis.kind !== "model-gone";
	return setback && isOwnList ? { ...setback, isProviderWide: true } : setback;
}

export function setAside(
	{ providerState: { catalogue }, model }: Route,
	{ cause, minutes, isProviderWide }: Setback,
): void {
	catalogue.setAside(isProviderWide === true ? catalogue.candidates : [model], {
		cause,
		until: Date.now() + minutes * 60_000,
	});
}
