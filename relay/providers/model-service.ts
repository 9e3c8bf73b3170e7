import type { RelayStatus } from "../../plugin-src/protocol/wire";
import type { ProviderChoice, Upstream } from "./choice";
import { firstListedModel } from "./model-list";

/** Stands in until a server has named its model. A server that has only one takes any name. */
const UNNAMED_MODEL = "default";

/** The provider and the model in use. */
export class ModelService {
	private listedModel?: string;

	constructor(
		readonly choice: ProviderChoice,
		private readonly onStatusChange: () => void,
	) {}

	status(): RelayStatus {
		if (this.choice.kind === "no-key") return this.choice;
		const { provider, model, promptTokens } = this.choice.upstream;
		return { kind: "ready", provider: provider.label, model: model ?? this.listedModel ?? UNNAMED_MODEL, promptTokens };
	}

	async modelFor(upstream: Upstream): Promise<string> {
		const known = upstream.model ?? this.listedModel;
		if (known !== undefined) return known;
		this.listedModel = await firstListedModel(upstream);
		if (this.listedModel !== undefined) this.onStatusChange();
		return this.listedModel ?? UNNAMED_MODEL;
	}
}
