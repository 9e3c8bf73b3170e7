import type { LinkState } from "../connection/relay-link";

/** On the low side for code, so that a request fits. */
const BYTES_PER_TOKEN = 3.2;
const FALLBACK_PROMPT_TOKENS = 8000;

/** The model that a run asks, and how large a prompt it takes. */
export class PromptWindow {
	private maxTokens = math.huge;

	/** Without a model, the relay chooses. */
	public constructor(public readonly model: string | undefined) {}

	public bytes(link: LinkState): number {
		const tokens = link.kind === "ready" ? link.promptTokens : FALLBACK_PROMPT_TOKENS;
		return math.min(tokens, this.maxTokens) * BYTES_PER_TOKEN;
	}

	/** The provider has refused a prompt as too long, and takes this many tokens. */
	public shrinkTo(tokens: number): void {
		this.maxTokens = tokens;
	}
}
