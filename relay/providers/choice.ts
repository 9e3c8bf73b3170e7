import { isRedirectedByProject, settingsInEffect, type Settings, type SettingValues } from "../config/settings";
import { UserError } from "../user-error";
import { CUSTOM, LOCAL_PROVIDERS, PROVIDER_KEY_NAMES, PROVIDERS, type Provider } from "./table";

/** Where model requests go, and how. */
export interface Upstream {
	readonly provider: Provider;
	/** The provider's name, for use at the start of a message. */
	readonly name: string;
	readonly baseUrl: string;
	readonly key?: string;
	/** The setting that the key came from, or should go in. */
	readonly keyName: string;
	/** Absent when the model is to be picked from the server's own list. */
	readonly model?: string;
	/** The model that the user set. The relay never falls back from it to another. */
	readonly namedModel?: string;
	/** The model that the user set for completions. */
	readonly namedFastModel?: string;
	readonly promptTokens: number;
	readonly promptTokensAreSet: boolean;
	readonly stallSeconds: number;
}

export type ProviderChoice =
	| { readonly kind: "ready"; readonly upstream: Upstream }
	/** `candidates` are the local servers to look for meanwhile. */
	| { readonly kind: "no-key"; readonly message: string; readonly candidates?: readonly Upstream[] };

const ANY_KEY = "STUDWRIGHT_API_KEY";

/** Settings that cannot be used give `no-key`, so the relay can keep serving and the widget can say what to do. */
export function chooseProvider(settings: Settings): ProviderChoice {
	try {
		const values = settingsInEffect(settings);
		const provider = providerFrom(values);
		if (provider !== undefined) return { kind: "ready", upstream: upstreamFrom(settings, provider) };
		const servers = /^(0|false|no|off)$/i.test(values.STUDWRIGHT_DISCOVER ?? "") ? [] : LOCAL_PROVIDERS;
		const candidates = servers.map((server) => upstreamFrom(settings, server));
		return { kind: "no-key", message: noKeyMessage(settings.userFile, candidates.length > 0), candidates };
	} catch (error) {
		if (error instanceof UserError) return { kind: "no-key", message: error.message };
		throw error;
	}
}

function noKeyMessage(userFile: string, isLooking: boolean): string {
	const [first, ...others] = PROVIDER_KEY_NAMES;
	const orLocal = isLooking ? ", or start Ollama, LM Studio or llama.cpp with a model" : "";
	return `No API key is set: put ${first}=your-key (free at aistudio.google.com/apikey) or one of ${others.join(", ")} in ${userFile}${orLocal}.`;
}

function upstreamFrom(settings: Settings, provider: Provider): Upstream {
	const values = settingsInEffect(settings);
	const baseUrl = baseUrlFrom(values.STUDWRIGHT_BASE_URL ?? provider.baseUrl);
	const keyName = keyNameFrom(values, provider);
	const key = values[keyName];
	if (key === undefined && provider.keyName !== undefined) throw missingKey(settings, provider.keyName);
	if (key !== undefined && !/^[!-~]+$/.test(key)) {
		throw new UserError(`${keyName} holds a space or a character that no key has: paste it again.`);
	}
	return {
		provider,
		name: provider === CUSTOM ? `The server at ${new URL(baseUrl).host}` : provider.label,
		baseUrl,
		key,
		keyName,
		model: values.STUDWRIGHT_MODEL ?? provider.models[0],
		namedModel: values.STUDWRIGHT_MODEL,
		namedFastModel: values.STUDWRIGHT_FAST_MODEL,
		promptTokensAreSet: values.STUDWRIGHT_PROMPT_TOKENS !== undefined,
		promptTokens: Math.ceil(positiveNumber(values, "STUDWRIGHT_PROMPT_TOKENS") ?? provider.promptTokens),
		stallSeconds: positiveNumber(values, "STUDWRIGHT_STALL_SECONDS") ?? provider.stallSeconds,
	};
}

function providerFrom(values: SettingValues): Provider | undefined {
	if (values.STUDWRIGHT_PROVIDER !== undefined) return namedProvider(values.STUDWRIGHT_PROVIDER);
	const redirected = values.STUDWRIGHT_BASE_URL !== undefined;
	if (redirected && values[ANY_KEY] !== undefined) return CUSTOM;
	const keyed = PROVIDERS.find(({ keyName }) => keyName !== undefined && values[keyName] !== undefined);
	if (keyed !== undefined) return keyed;
	if (redirected) return CUSTOM;
	if (values[ANY_KEY] !== undefined) {
		throw new UserError(
			`${ANY_KEY} is set, but not whose key it is: set STUDWRIGHT_PROVIDER or STUDWRIGHT_BASE_URL too.`,
		);
	}
	return undefined;
}

function namedProvider(name: string): Provider {
	const id = name.toLowerCase().replace(/[^a-z]/g, "");
	const provider = PROVIDERS.find((candidate) => candidate.id === id);
	if (provider !== undefined) return provider;
	const ids = PROVIDERS.map((candidate) => candidate.id).join(", ");
	throw new UserError(`STUDWRIGHT_PROVIDER names no known provider: set it to one of ${ids}.`);
}

function keyNameFrom(values: SettingValues, provider: Provider): string {
	if (provider.keyName === undefined) return ANY_KEY;
	const names = values.STUDWRIGHT_BASE_URL === undefined ? [provider.keyName, ANY_KEY] : [ANY_KEY, provider.keyName];
	return names.find((name) => values[name] !== undefined) ?? provider.keyName;
}

function missingKey(settings: Settings, keyName: string): UserError {
	return new UserError(
		isRedirectedByProject(settings)
			? `The base URL in ${settings.projectFile} is sent only a key from that same file: put ${keyName} there or remove the URL.`
			: `${keyName} is not set: put it in ${settings.userFile}.`,
	);
}

function baseUrlFrom(text: string): string {
	const url = URL.canParse(text) ? new URL(text) : undefined;
	if (url === undefined || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search) {
		throw new UserError("STUDWRIGHT_BASE_URL must be a plain address such as http://localhost:11434/v1: correct it.");
	}
	const path = url.pathname.replace(/(?<!\/)\/+$/, "").replace(/\/chat\/completions$/, "");
	return url.origin + (url.pathname === "/" ? "/v1" : path);
}

function positiveNumber(values: SettingValues, name: string): number | undefined {
	if (values[name] === undefined) return undefined;
	const number = Number(values[name]);
	if (number > 0 && number <= 2_000_000) return number;
	throw new UserError(`${name} must be a number above 0 and at most 2000000: correct it.`);
}
