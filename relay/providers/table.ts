export type CapField = "max_tokens" | "max_completion_tokens";

export type Effort = "none" | "minimal" | "low";

export interface Provider {
	/** The value of `STUDWRIGHT_PROVIDER`. */
	readonly id: string;
	readonly label: string;
	readonly baseUrl: string;
	/** Where newer releases of a local server listen. */
	readonly newerBaseUrl?: string;
	/** The setting that holds its key. Local servers have none. */
	readonly keyName?: string;
	/** In order of preference. When there is none, the server's own list decides. */
	readonly models: readonly string[];
	/** Better than `models`, but used only once the provider has listed them. */
	readonly modelsIfListed?: readonly string[];
	/** For completions, and the last resort when none of `models` is available. */
	readonly fastModel?: string;
	/** Its free tier's daily quota is so small that completions must not fall back to the chat's model. */
	readonly hasSmallDailyQuota?: boolean;
	/** A path that rejects a bad key and uses no quota. It is set for a provider whose model list needs no key. */
	readonly keyPath?: string;
	/** The token budget for the messages of one turn. */
	readonly promptTokens: number;
	/** The field that caps a reply, where it takes one. Providers refuse fields that they do not know. */
	readonly capField?: CapField;
	/** The cap to ask for, where the provider's own default is too small. */
	readonly outputTokens?: number;
	/** The free tier's limit, where it counts the prompt and the requested cap together. */
	readonly tokensPerMinute?: number;
	/** The fields that ask for this much reasoning, where it takes any. */
	readonly effortFields?: (effort: Effort) => Readonly<Record<string, unknown>> | undefined;
	/** The lowest effort that a model takes. Without this, it is `low`. */
	readonly leastEffort?: (model: string) => Effort;
	/**
	 * Whether to send the plan's JSON Schema as the response format. Anthropic ignores it. Gemini rejects an object with
	 * free-form keys or leaves it empty, which would drop a step's properties, and OpenRouter passes the schema on to
	 * Gemini.
	 */
	readonly takesSchema: boolean;
	/** How long a stream may send nothing before the request fails. */
	readonly stallSeconds: number;
	/** For a server on this computer: how to give its model a larger window. */
	readonly windowAdvice?: string;
}

const HOSTED = { promptTokens: 60_000, takesSchema: true, stallSeconds: 120 } as const;
const reasoningEffort = (effort: Effort) => ({ reasoning_effort: effort });
/** The makers' models that can be kept from reasoning at all. */
const noneIfAble = (model: string): Effort => (/qwen|luna|terra/.test(model) ? "none" : "low");

/** For local servers, and for models that send nothing while they reason. Node's fetch times out at 300 seconds. */
const MAX_STALL_SECONDS = 280;

const LOCAL = {
	models: [],
	promptTokens: 6_000,
	capField: "max_tokens",
	takesSchema: true,
	stallSeconds: MAX_STALL_SECONDS,
} as const;

/** Any OpenAI-compatible server, at `STUDWRIGHT_BASE_URL`. */
export const CUSTOM: Provider = { ...LOCAL, id: "custom", label: "Custom server", baseUrl: "", promptTokens: 24_000 };

/** The servers that are looked for when there is no key. */
export const LOCAL_PROVIDERS: readonly Provider[] = [
	{
		...LOCAL,
		id: "ollama",
		label: "Ollama",
		baseUrl: "http://127.0.0.1:11434/v1",
		effortFields: reasoningEffort,
		leastEffort: (model) => (model.includes("gpt-oss") ? "low" : "none"),
		// The app's slider overrides the variable.
		windowAdvice:
			"move Context length to 16k in the Ollama app's Settings or, without the app, restart Ollama with OLLAMA_CONTEXT_LENGTH=16384",
	},
	{
		...LOCAL,
		id: "lmstudio",
		label: "LM Studio",
		baseUrl: "http://127.0.0.1:1234/v1",
		windowAdvice: "load the model in LM Studio with a Context Length of 16384",
	},
	{
		...LOCAL,
		id: "llamacpp",
		label: "llama.cpp",
		baseUrl: "http://127.0.0.1:8080/v1",
		newerBaseUrl: "http://127.0.0.1:9931/v1",
		effortFields: (effort) => (effort === "none" ? { chat_template_kwargs: { enable_thinking: false } } : undefined),
		leastEffort: () => "none",
		windowAdvice: "restart llama-server with --ctx-size 16384",
	},
];

/**
 * Every provider. The first one whose key is set is the default. What each hosted one takes and refuses is as reported,
 * and the tests' mocks follow the same reports.
 */
export const PROVIDERS: readonly Provider[] = [
	{
		...HOSTED,
		id: "gemini",
		label: "Gemini",
		baseUrl: "https://generativelanguage.googleapis.com/v1beta/openai",
		keyName: "GEMINI_API_KEY",
		models: ["gemini-3.8-flash", "gemini-4-hydrogen", "gemini-3.7-flash", "gemini-3.6-flash", "gemini-3.5-flash"],
		fastModel: "gemini-3.5-flash-lite",
		hasSmallDailyQuota: true,
		effortFields: reasoningEffort,
		leastEffort: (model) => (/^gemini-3\.[56]-flash/.test(model) ? "minimal" : "low"),
		takesSchema: false,
	},
	{
		...HOSTED,
		id: "groq",
		label: "Groq",
		baseUrl: "https://api.groq.com/openai/v1",
		keyName: "GROQ_API_KEY",
		models: ["openai/gpt-oss-120b", "qwen/qwen3.8-27b"],
		fastModel: "openai/gpt-oss-20b",
		hasSmallDailyQuota: true,
		capField: "max_completion_tokens",
		outputTokens: 16_000,
		tokensPerMinute: 8_000,
		effortFields: reasoningEffort,
		leastEffort: noneIfAble,
	},
	{
		...HOSTED,
		id: "openai",
		label: "OpenAI",
		baseUrl: "https://api.openai.com/v1",
		keyName: "OPENAI_API_KEY",
		models: ["gpt-6.2-sol", "gpt-6.1-terra"],
		fastModel: "gpt-6-luna",
		stallSeconds: MAX_STALL_SECONDS,
		capField: "max_completion_tokens",
		effortFields: reasoningEffort,
		leastEffort: noneIfAble,
	},
	{
		...HOSTED,
		id: "anthropic",
		label: "Anthropic",
		baseUrl: "https://api.anthropic.com/v1",
		keyName: "ANTHROPIC_API_KEY",
		models: ["claude-sonnet-5-5"],
		modelsIfListed: ["claude-sonnet-5-6"],
		fastModel: "claude-haiku-5-5",
		stallSeconds: MAX_STALL_SECONDS,
		capField: "max_tokens",
		outputTokens: 32_000,
		// Its compatible layer ignores `reasoning_effort`, and only Haiku can do without thinking.
		effortFields: (effort) => (effort === "none" ? { thinking: { type: "disabled" } } : undefined),
		leastEffort: (model) => (model.includes("haiku") ? "none" : "low"),
		takesSchema: false,
	},
	{
		...HOSTED,
		id: "openrouter",
		label: "OpenRouter",
		baseUrl: "https://openrouter.ai/api/v1",
		keyName: "OPENROUTER_API_KEY",
		models: ["google/gemini-3.8-flash"],
		fastModel: "~openai/gpt-luna-latest",
		hasSmallDailyQuota: true,
		keyPath: "/key",
		capField: "max_tokens",
		effortFields: (effort) => ({ reasoning: { effort } }),
		leastEffort: noneIfAble,
		takesSchema: false,
	},
	...LOCAL_PROVIDERS,
	CUSTOM,
];

/** The settings that hold a provider's own key, in order of preference. */
export const PROVIDER_KEY_NAMES = PROVIDERS.flatMap((provider) => provider.keyName ?? []);
