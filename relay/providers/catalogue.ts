import type { Upstream } from "./choice";
import { explainFailure } from "./explain-failure";
import type { Failure } from "./failure";
import { listModels } from "./model-list";

/** The model name to send until the server has listed one. A server with a single model accepts any name. */
const UNNAMED_MODEL = "default";

/** Why a model is skipped for now. */
export interface Outage {
	/** The start of a sentence, such as "Gemini has no quota left today for gemini-3.8-flash". */
	readonly cause: string;
	/** By `Date.now`. */
	readonly until: number;
}

/** Tracks which models a provider lists, which of them are set aside for now, and whether it is reachable. */
export class ModelCatalogue {
	/** Set while the provider is unreachable: a sentence that explains it. */
	unreachable?: string;
	private listed?: readonly string[];
	private listing?: Promise<void>;
	private readonly outages = new Map<string, Outage>();

	constructor(
		private readonly upstream: Upstream,
		private readonly onChange: () => void,
	) {}

	/** A hosted provider's list rarely changes, so it is fetched once. A local server's changes as models are loaded. */
	get needsListing(): boolean {
		return this.listed === undefined || this.unreachable !== undefined || this.upstream.provider.keyName === undefined;
	}

	/** The provider's chat models: the user's choice, then our preferred models, then the rest. */
	get models(): string[] {
		const { listed, upstream } = this;
		const ours = this.preferences.filter((model) => listed === undefined || listed.includes(model));
		return [
			...new Set([...(upstream.namedModel === undefined ? [] : [upstream.namedModel]), ...ours, ...(listed ?? [])]),
		];
	}

	/**
	 * The models that may answer a turn which names none, best first. There is always one. A server that takes a key may
	 * charge for what it lists, so only its first model is used unasked.
	 */
	get candidates(): readonly string[] {
		const { preferences, listed = [] } = this;
		if (preferences.length > 0) return preferences;
		return listed.length === 0 ? [UNNAMED_MODEL] : listed.slice(0, this.upstream.key === undefined ? undefined : 1);
	}

	/** Whether the only candidate is the `UNNAMED_MODEL` placeholder. */
	get lacksDefault(): boolean {
		return this.upstream.model === undefined && this.listed?.[0] === undefined;
	}

	outageOf(model: string): Outage | undefined {
		const outage = this.outages.get(model);
		return outage !== undefined && outage.until > Date.now() ? outage : undefined;
	}

	setAside(models: readonly string[], outage: Outage): void {
		for (const model of models) this.outages.set(model, outage);
		this.onChange();
	}

	/** Takes in the result of a request: whether the provider can be reached, and that a model which answered is back. */
	recordResult(failure: Failure | undefined, model?: string): void {
		this.unreachable = failure?.kind === "unreachable" ? explainFailure(failure, this.upstream, []) : undefined;
		if (failure === undefined && model !== undefined) this.outages.delete(model);
		this.onChange();
	}

	/** Asks for the provider's list, unless that is under way. A failure keeps the last list. */
	refresh(): Promise<void> {
		return (this.listing ??= listModels(this.upstream).then((listing) => {
			this.listing = undefined;
			if (listing.kind === "listed") this.listed = listing.models;
			this.recordResult(listing.kind === "listed" ? undefined : listing);
		}));
	}

	private get preferences(): string[] {
		const { models, modelsIfListed = [], fastModel } = this.upstream.provider;
		const newer = modelsIfListed.filter((model) => this.listed?.includes(model));
		return [...newer, ...models, ...(fastModel === undefined ? [] : [fastModel])];
	}
}
