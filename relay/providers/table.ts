export interface Provider {
	/** The value of `STUDWRIGHT_PROVIDER`. */
	readonly id: string;
	readonly label: string;
	readonly baseUrl: string;
	/** The setting that holds its key. Local servers have none. */
	readonly keyName?: string;
	/** In order of preference. When there is none, the server's own list decides. */
	readonly models: readonly string[];
	/** The most that the messages of one turn should hold. */
	readonly promptTokens: number;
	/** Sent with every request. Providers refuse fields that they do not know, so each has its own. */
	readonly fields: Readonly<Record<string, unknown>>;
	/** Whether it takes a JSON Schema in `response_format`. */
	readonly takesSchema: boolean;
	/** How long it may stay silent. */
	readonly stallSeconds: number;
}

const HOSTED = { promptTokens: 60_000, fields: {}, takesSchema: true, stallSeconds: 120 } as const;

// A processor can take minutes over a prompt. Node's fetch gives up by itself after 300 seconds.
const LOCAL = { models: [], promptTokens: 6_000, fields: {}, takesSchema: true, stallSeconds: 280 } as const;

/** Any OpenAI-compatible server, at `STUDWRIGHT_BASE_URL`. */
export const CUSTOM: Provider = { ...LOCAL, id: "custom", label: "Custom server", baseUrl: "", promptTokens: 24_000 };

/** Every provider. The first one whose key is set is the default. */
export const PROVIDERS: readonly Provider[] = [
	{
		...HOSTED,
		id: "gemini",
		label: "Gemini",
		baseUrl: "https://generativelanguage.googleapis.com/v1beta/openai",
		keyName: "GEMINI_API_KEY",
		models: ["gemini-3.8-flash", "gemini-4-hydrogen"],
	},
	{
		...HOSTED,
		id: "groq",
		label: "Groq",
		baseUrl: "https://api.groq.com/openai/v1",
		keyName: "GROQ_API_KEY",
		models: ["openai/gpt-oss-120b", "qwen/qwen3.8-27b"],
		// The free tier's 8,000 tokens a minute count the prompt and the requested cap together.
		promptTokens: 3_000,
		fields: { max_completion_tokens: 4_500 },
	},
	{
		...HOSTED,
		id: "openai",
		label: "OpenAI",
		baseUrl: "https://api.openai.com/v1",
		keyName: "OPENAI_API_KEY",
		models: ["gpt-6.2-sol", "gpt-6.1-terra"],
	},
	{
		...HOSTED,
		id: "anthropic",
		label: "Anthropic",
		baseUrl: "https://api.anthropic.com/v1",
		keyName: "ANTHROPIC_API_KEY",
		models: ["claude-sonnet-5-5"],
		fields: { max_tokens: 32_000 },
		takesSchema: false,
	},
	{
		...HOSTED,
		id: "openrouter",
		label: "OpenRouter",
		baseUrl: "https://openrouter.ai/api/v1",
		keyName: "OPENROUTER_API_KEY",
		models: ["google/gemini-3.8-flash"],
	},
	{ ...LOCAL, id: "ollama", label: "Ollama", baseUrl: "http://localhost:11434/v1" },
	{ ...LOCAL, id: "lmstudio", label: "LM Studio", baseUrl: "http://localhost:1234/v1" },
	{ ...LOCAL, id: "llamacpp", label: "llama.cpp", baseUrl: "http://localhost:8080/v1" },
	CUSTOM,
];

/** The settings that hold a provider's own key, in order of preference. */
export const PROVIDER_KEY_NAMES = PROVIDERS.flatMap((provider) => provider.keyName ?? []);
