import type { Failure } from "../providers/failure";
import { availableRoute, describeStandIn, firstRoute, type Route } from "../providers/routes";
import { BRIEFLY, findSetback, setAside, type Setback } from "./outages";
import type { RecoveryAction } from "./recovery";
import type { Turn } from "./turn";

/** Which model a chat's turn asks, as one after another fails. A model that the user named is the only one. */
export class ModelChooser {
	route: Route;
	/** The models that failed before `route` was tried, best first. */
	readonly passedOver: { readonly route: Route; readonly cause: string; readonly isBusy: boolean }[] = [];
	/** Every model that the turn may use has failed. */
	isOutOfModels = false;

	constructor(
		private readonly providers: Turn["providers"],
		private readonly named: string | undefined,
	) {
		this.route = firstRoute(providers, named);
	}

	/** What the chat says if `route` answers. */
	get notice(): string | undefined {
		return this.named === undefined ? describeStandIn(this.providers, this.route) : undefined;
	}

	/** Moves to another model if that beats `action`, which is what would be done about the failure otherwise. */
	moveOn(failure: Failure, action: RecoveryAction): boolean {
		const setback = this.named !== undefined || this.isOutOfModels ? undefined : this.setbackOf(failure);
		if (setback === undefined || (action.kind !== "give-up" && setback.movesAtOnce !== true)) return false;
		setAside(this.route, setback);
		const failed = { route: this.route, cause: setback.cause, isBusy: action.kind === "wait" };
		const available = availableRoute(this.providers);
		const hasFailed = ({ route }: typeof failed) =>
			route.model === available?.model && route.providerState === available.providerState;
		const untried = this.passedOver.some(hasFailed) ? undefined : available;
		this.isOutOfModels = untried === undefined;
		// With none left, the best that was only busy is worth waiting for.
		const next = untried ?? this.passedOver.find(({ isBusy }) => isBusy)?.route;
		if (next === undefined) return false;
		this.passedOver.push(failed);
		this.route = next;
		return true;
	}

	/** A stand-in that is set up wrongly must not keep the chosen provider from being tried again. */
	private setbackOf(failure: Failure): Setback | undefined {
		const { providerState } = this.route;
		const isRefusedStandIn = providerState !== this.providers[0] && failure.kind === "refused";
		const refusal = {
			cause: `${providerState.upstream.name} refused the request`,
			minutes: BRIEFLY,
			isProviderWide: true,
		};
		return findSetback(failure, this.route) ?? (isRefusedStandIn ? refusal : undefined);
	}
}
