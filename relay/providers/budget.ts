import type { Upstream } from "./choice";

/** What has been learned of one model's limits. */
export interface ModelLimits {
	/** Counts the prompt and the requested cap together. */
	readonly tokensPerMinute?: number;
	/** A local model's context window. */
	readonly windowTokens?: number;
	/** What fitted after a prompt was refused as too long. */
	readonly promptTokens?: number;
	/** Optional request fields that the model refused. */
	readonly refusedFields?: readonly string[];
	/** The model has tried a native call, which its provider rejects. */
	readonly needsReminder?: boolean;
}

/** Of 8,000 tokens a minute, the prompt gets 3,000 and the reply 4,500. */
const PROMPT_SHARE = 3 / 8;
const OUTPUT_SHARE = 9 / 16;
const WINDOW_SHARE = 2 / 3;
/** One odd refusal of a short message must not starve every later request. */
const MIN_PROMPT_TOKENS = 1_000;
/** Covers the error in an estimate of the prompt. */
export const MARGIN_TOKENS = 200;
/** Reasoning spends the cap too, so a smaller one would leave no room for a script. */
export const MIN_OUTPUT_TOKENS = 2_000;

/** How many tokens a request to each of one provider's models may hold and ask for. */
export class TokenBudget {
	/** The model of the latest chat turn, whose budget the status shows. */
	lastModel?: string;
	private readonly learned = new Map<string, ModelLimits>();

	constructor(
		private readonly upstream: Upstream,
		private readonly onChange: () => void,
	) {}

	limits(model: string): ModelLimits {
		const { provider, promptTokensAreSet } = this.upstream;
		// Whoever sets a budget of their own is likely not on the free tier.
		return { tokensPerMinute: promptTokensAreSet ? undefined : provider.tokensPerMinute, ...this.learned.get(model) };
	}

	learn(model: string, limits: ModelLimits): void {
		this.learned.set(model, { ...this.learned.get(model), ...limits });
		this.onChange();
	}

	/** Takes note that only a prompt of this size is likely to fit. */
	lower(model: string, tokens: number): void {
		const known = this.limits(model).promptTokens ?? Infinity;
		this.learn(model, { promptTokens: Math.min(known, Math.max(tokens, MIN_PROMPT_TOKENS)) });
	}

	setLastModel(model: string): void {
		this.lastModel = model;
		this.onChange();
	}

	promptTokens(model: string): number {
		const { tokensPerMinute = Infinity, windowTokens = Infinity, promptTokens = Infinity } = this.limits(model);
		const minuteShare = this.upstream.promptTokensAreSet ? Infinity : tokensPerMinute * PROMPT_SHARE;
		const shares = [minuteShare, windowTokens * WINDOW_SHARE];
		return Math.floor(Math.min(this.upstream.promptTokens, promptTokens, ...shares));
	}

	/** The cap to ask for beside a prompt of this size, if any. */
	outputTokens(model: string, promptTokens: number): number | undefined {
		const { outputTokens } = this.upstream.provider;
		const { tokensPerMinute } = this.limits(model);
		if (outputTokens === undefined || tokensPerMinute === undefined) return outputTokens;
		const room = Math.min(tokensPerMinute * OUTPUT_SHARE, tokensPerMinute - promptTokens - MARGIN_TOKENS);
		return Math.floor(Math.min(outputTokens, Math.max(room, MIN_OUTPUT_TOKENS)));
	}
}
