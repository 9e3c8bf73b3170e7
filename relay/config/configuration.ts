import type { Configuration } from "../app";
import { chooseProvider, type ProviderChoice } from "../providers/choice";
import { ROJO_PORT } from "../rojo-watch";
import { allKeys, isRedirectedByProject, mayDiscover, type Settings } from "./settings";

/**
 * The app's configuration. With no usable key, a bad line in a settings file is the likely cause, so the message for
 * the widget starts with those.
 */
export function configurationFrom(settings: Settings): Configuration {
	const choice = chooseProvider(settings);
	const others = { keys: allKeys(settings), rojoPort: mayDiscover(settings) ? ROJO_PORT : undefined };
	if (choice.kind === "ready") return { choice, ...others };
	return { choice: { ...choice, message: [...settings.faults.slice(0, 2), choice.message].join(" ") }, ...others };
}

/** A sentence that says which model and provider requests go to, or why there is none. */
export function describeChoice(choice: ProviderChoice, settings: Settings): string {
	if (choice.kind === "no-key") return choice.message;
	const { provider, model, baseUrl, key, keyName } = choice.upstream;
	const address = isRedirectedByProject(settings) ? `${baseUrl} (set in ${settings.projectFile})` : baseUrl;
	const credentials = key === undefined ? "no key" : `the key in ${keyName} (from ${sourceOf(keyName, key, settings)})`;
	const proxy = choice.upstream.network.httpsProxy;
	const fallbacks = (choice.fallbacks ?? []).map((fallback) => fallback.provider.label);
	return [
		`Model: ${model ?? "the first that the server lists"}, from ${provider.label} at ${address}, with ${credentials}.`,
		...(proxy === undefined ? [] : [`Proxy: ${new URL(proxy).host}.`]),
		...(fallbacks.length === 0 ? [] : [`When it is busy or spent: ${fallbacks.join(", then ")}.`]),
		...(choice.fallbackFaults ?? []),
	].join(" ");
}

function sourceOf(name: string, value: string, settings: Settings): string {
	if (settings.environment[name] === value) return "the environment";
	return settings.project[name] === value ? settings.projectFile : settings.userFile;
}
