import type { Upstream } from "./choice";
import { explainFailure } from "./explain-failure";
import type { Failure } from "./failure";
import { listModels } from "./model-list";

/** The model name to send until the server has listed one. A server with a single model accepts any name. */
const UNNAMED_MODEL = "default";

/** How long an unavailable model is skipped. Providers' retry hints do not tell when a daily quota resets. */
const UNAVAILABLE_MILLISECONDS = 60 * 60_000;

/** Tracks which models a provider lists, which of them are unavailable for now, and whether it is reachable. */
export class ModelCatalogue {
	/** Set while the provider is unreachable: a sentence that explains it. */
	unreachable?: string;
	private listed?: readonly string[];
	private listing?: Promise<void>;
	private readonly unavailableUntil = new Map<string, number>();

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

	/** The model for a turn that names none. */
	get defaultModel(): string {
		return this.upstream.namedModel ?? this.bestModel ?? this.preferences[0] ?? this.listed?.[0] ?? UNNAMED_MODEL;
	}

	/** The first of our preferred models that is not marked as unavailable. */
	get bestModel(): string | undefined {
		const choices = this.preferences.length > 0 ? this.preferences : this.listed;
		return choices?.find((model) => !this.isUnavailable(model));
	}

	/** Whether `defaultModel` is only the `UNNAMED_MODEL` placeholder. */
	get lacksDefault(): boolean {
		return this.upstream.model === undefined && this.listed?.[0] === undefined;
	}

	isUnavailable(model: string): boolean {
		return (this.unavailableUntil.get(model) ?? 0) > Date.now();
	}

	/** Skips a model for a while, because the provider no longer offers it or its quota is used up. */
	markUnavailable(model: string): void {
		this.unavailableUntil.set(model, Date.now() + UNAVAILABLE_MILLISECONDS);
		this.onChange();
	}

	/** Updates `unreachable` from the result of a request to the provider. */
	recordResult(failure: Failure | undefined): void {
		this.unreachable = failure?.kind === "unreachable" ? explainFailure(failure, this.upstream, []) : undefined;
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
