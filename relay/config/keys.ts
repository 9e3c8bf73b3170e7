import { PROVIDER_KEY_NAMES } from "../providers/table";

/** Every setting that holds a key. */
export const KEY_NAMES = [...PROVIDER_KEY_NAMES, "STUDWRIGHT_API_KEY"];

// A plain "sk-" prefix is not listed, because many providers' keys begin with it.
const KEY_SHAPES: Readonly<Record<string, RegExp>> = {
	GEMINI_API_KEY: /^(AIza|AQ\.)/,
	GROQ_API_KEY: /^gsk_/,
	ANTHROPIC_API_KEY: /^sk-ant-/,
	OPENROUTER_API_KEY: /^sk-or-/,
	OPENAI_API_KEY: /^sk-(proj-|svcacct-|\w+T3BlbkFJ)/,
};

const PLACEHOLDERS = [
	/^([a-z]+[-_]){0,3}(your|paste|insert|enter|replace|put)([-_ ][a-z]+)+$/i,
	/^(your)?[-_ ]?(api)?[-_ ]?key([-_ ]?goes)?([-_ ]?here)?$/i,
	/^(change[-_ ]?me|placeholder|todo|none|null|undefined)$/i,
	/^(AIza(Sy)?|[a-z]+[-_]|[a-z]+-[a-z]+-)?(x{3,}|\*{3,}|\.{3}|…)$/i,
	/^(<.*>|\[.*\]|\{.*\}|\$\{.*\})$/,
];

/** The name of the setting that a key belongs in, if its prefix identifies the provider. */
export function recogniseKey(key: string): string | undefined {
	return Object.keys(KEY_SHAPES).find((name) => KEY_SHAPES[name]?.test(key));
}

/** Whether this is a placeholder copied from an example, such as `your-key`. */
export function isPlaceholder(key: string): boolean {
	return PLACEHOLDERS.some((pattern) => pattern.test(key));
}

/** Whether the key is valid in an HTTP header, and was not pasted together with a quote or another setting. */
export function isWellFormedKey(key: string): boolean {
	return /^[!-~]+$/.test(key) && !/["'`]|_API_KEY=|STUDWRIGHT_\w+=/i.test(key);
}
