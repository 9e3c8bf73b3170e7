import { networkSettings, type NetworkSettings } from "../config/network";
import {
	isRedirectedByProject,
	mayDiscover,
	settingsInEffect,
	type Settings,
	type SettingValues,
} from "../config/settings";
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
	/** For an Anthropic key that belongs to no single workspace. */
	readonly workspace?: string;
	/** Absent when the model is to be picked from the server's own list. */
	readonly model?: string;
	/** The model that the user set. The relay never falls back from it to another. */
	readonly namedModel?: string;
	/** The model that the user set for completions. */
	readonly namedFastModel?: string;
	readonly promptTokens: number;
	readonly promptTokensAreSet: boolean;
	readonly stallSeconds: number;
	readonly network: NetworkSettings;
	/** Where advice tells the user to put a setting. */
	readonly userFile: string;
	/** The other providers that have a key, but that the user has not allowed as fallbacks. */
	readonly spareProviders?: readonly Pick<Provider, "id" | "label">[];
}

/** `candidates` are the local servers to look for, while there is no key or the chosen one does not answer. */
export type ProviderChoice = { readonly candidates?: readonly Upstream[] } & (
	| {
			readonly kind: "ready";
			readonly upstream: Upstream;
			readonly fallbacks?: readonly Upstream[];
			/** A sentence for each entry of `STUDWRIGHT_FALLBACK` that cannot be used. */
			readonly fallbackFaults?: readonly string[];
	  }
	| { readonly kind: "no-key"; readonly message: string }
);

const ANY_KEY = "STUDWRIGHT_API_KEY";
const NO_PROVIDER = /^(|and|or|then|none|no|off|false|0)$/i;
const FALLBACK_CHOICES = PROVIDERS.filter((provider) => provider !== CUSTOM);

/** Settings that cannot be used give `no-key`, so the relay can keep serving and the widget can say what to do. */
export function chooseProvider(settings: Settings): ProviderChoice {
	try {
		const values = settingsInEffect(settings);
		const provider = providerFrom(values);
		const servers = mayDiscover(settings) && values.STUDWRIGHT_BASE_URL === undefined ? LOCAL_PROVIDERS : [];
		const candidates = servers
			.filter((server) => (provider ?? server) === server)
			.flatMap((server) => addressesOf(upstreamFrom(settings, values, server)));
		if (provider !== undefined) return { kind: "ready", ...withFallbacks(settings, values, provider), candidates };
		return { kind: "no-key", message: noKeyMessage(settings.userFile, candidates.length > 0), candidates };
	} catch (error) {
		if (error instanceof UserError) return { kind: "no-key", message: error.message };
		throw error;
	}
}

function addressesOf(upstream: Upstream): Upstream[] {
	const { newerBaseUrl } = upstream.provider;
	return newerBaseUrl === undefined ? [upstream] : [{ ...upstream, baseUrl: newerBaseUrl }, upstream];
}

/** Only the providers that `STUDWRIGHT_FALLBACK` names may stand in, since a key alone is no leave to spend its money. */
function withFallbacks(settings: Settings, values: SettingValues, provider: Provider) {
	const words = values.STUDWRIGHT_FALLBACK?.split(/\s*[,;]\s*|(?<!lm)\s+/i) ?? [];
	const named = words.filter((word) => !NO_PROVIDER.test(word)).map((word) => findProvider(word, FALLBACK_CHOICES));
	const allowed = new Set(named.filter((other) => other !== undefined));
	allowed.delete(provider);
	// The other settings, such as a model or an address, are about the chosen provider.
	const general = Object.fromEntries(Object.entries(values).filter(([name]) => !name.startsWith("STUDWRIGHT_")));
	const hasKey = ({ keyName }: Provider) => keyName !== undefined && values[keyName] !== undefined;
	const spare = PROVIDERS.filter((other) => other !== provider && !allowed.has(other) && hasKey(other));
	// A fallback that is unknown or has no key is left out, so that it cannot keep the chosen provider from working.
	const usable = [...allowed].filter((other) => other.keyName === undefined || hasKey(other));
	return {
		upstream: {
			...upstreamFrom(settings, values, provider),
			spareProviders: spare.map(({ id, label }) => ({ id, label })),
		},
		fallbacks: usable.map((other) => upstreamFrom(settings, general, other)),
		fallbackFaults: [
			...(named.includes(undefined) ? [unknownProvider("STUDWRIGHT_FALLBACK", FALLBACK_CHOICES)] : []),
			...[...allowed]
				.filter((other) => !usable.includes(other))
				.map(({ label }) => `STUDWRIGHT_FALLBACK names ${label}, which has no key.`),
		],
	};
}

function noKeyMessage(userFile: string, isLooking: boolean): string {
	const [first, ...others] = PROVIDER_KEY_NAMES;
	const orLocal = isLooking ? ", or start Ollama, LM Studio or llama.cpp with a model" : "";
	return `No API key is set: put ${first}=your-key (free for adults at aistudio.google.com/apikey) or one of ${others.join(", ")} in ${userFile}${orLocal}.`;
}

function upstreamFrom(settings: Settings, values: SettingValues, provider: Provider): Upstream {
	const baseUrl = baseUrlFrom(values.STUDWRIGHT_BASE_URL ?? provider.baseUrl);
	const keyName = keyNameFrom(values, provider);
	const key = values[keyName];
	if (key === undefined && provider.keyName !== undefined) throw missingKey(settings, provider.keyName);
	const workspace = provider.id === "anthropic" ? values.ANTHROPIC_WORKSPACE_ID : undefined;
	for (const [name, value] of [
		[keyName, key],
		["ANTHROPIC_WORKSPACE_ID", workspace],
	]) {
		if (/[^!-~]/.test(value ?? ""))
			throw new UserError(`${name} holds a space or a character that no key has: paste it again.`);
	}
	return {
		provider,
		name: provider === CUSTOM ? `The server at ${new URL(baseUrl).host}` : provider.label,
		baseUrl,
		key,
		keyName,
		workspace,
		model: values.STUDWRIGHT_MODEL ?? provider.models[0],
		namedModel: values.STUDWRIGHT_MODEL,
		namedFastModel: values.STUDWRIGHT_FAST_MODEL,
		promptTokensAreSet: values.STUDWRIGHT_PROMPT_TOKENS !== undefined,
		promptTokens: Math.ceil(positiveNumber(values, "STUDWRIGHT_PROMPT_TOKENS") ?? provider.promptTokens),
		stallSeconds: positiveNumber(values, "STUDWRIGHT_STALL_SECONDS") ?? provider.stallSeconds,
		network: networkSettings(settings),
		userFile: settings.userFile,
	};
}

function providerFrom(values: SettingValues): Provider | undefined {
	if (values.STUDWRIGHT_PROVIDER !== undefined) {
		const named = findProvider(values.STUDWRIGHT_PROVIDER, PROVIDERS);
		if (named === undefined) throw new UserError(unknownProvider("STUDWRIGHT_PROVIDER", PROVIDERS));
		return named;
	}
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

function findProvider(name: string, choices: readonly Provider[]): Provider | undefined {
	return choices.find(({ id }) => id === name.toLowerCase().replace(/[^a-z]/g, ""));
}

function unknownProvider(setting: string, choices: readonly Provider[]): string {
	return `${setting} names no known provider: set it to one of ${choices.map(({ id }) => id).join(", ")}.`;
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
