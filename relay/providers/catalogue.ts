import type { Upstream } from "./choice";
import { explainFailure, type Failure } from "./failure";
import { listModels } from "./model-list";

/** Stands in until a server has named its model. A server that has only one takes any name. */
const UNNAMED_MODEL = "default";

/** Providers' own hints are no guide to when a daily quota returns, so a model is simply tried again after this. */
const UNAVAILABLE_MILLISECONDS = 60 * 60_000;

/** Which models one provider has, which of ours can be had, and whether it answers at all. */
export class ModelCatalogue {
	/** One sentence, while the provider does not answer. */
	unreachable?: string;
	private listed?: readonly string[];
	private listing?: Promise<void>;
	private readonly unavailableUntil = new Map<string, number>();

	constructor(
		private readonly upstream: Upstream,
		private readonly onChange: () => void,
	) {}

	/** A hosted provider's list holds for days. A local server's changes whenever a model is loaded. */
	get needsListing(): boolean {
		return this.listed === undefined || this.unreachable !== undefined || this.upstream.provider.keyName === undefined;
	}

	/** The provider's chat models, ours first. */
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

	/** The first of our preferences that has not been set aside. */
	get bestModel(): string | undefined {
		const choices = this.preferences.length > 0 ? this.preferences : this.listed;
		return choices?.find((model) => !this.isUnavailable(model));
	}

	/** Whether `defaultModel` is only a stand-in. */
	get lacksDefault(): boolean {
		return this.upstream.model === undefined && this.listed?.[0] === undefined;
	}

	isUnavailable(model: string): boolean {
		return (this.unavailableUntil.get(model) ?? 0) > Date.now();
	}

	/** Passes over a model that is gone or has no quota left. */
	markUnavailable(model: string): void {
		this.unavailableUntil.set(model, Date.now() + UNAVAILABLE_MILLISECONDS);
		this.onChange();
	}

	/** Takes note of how a request to the provider ended. */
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
