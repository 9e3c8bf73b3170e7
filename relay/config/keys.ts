import { PROVIDER_KEY_NAMES } from "../providers/table";

/** Every setting that holds a key. */
export const KEY_NAMES = [...PROVIDER_KEY_NAMES, "STUDWRIGHT_API_KEY"];

// A plain "sk-" tells nothing: many providers' keys begin with it.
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

/** The setting that a key belongs in, where its form shows whose it is. */
export function recogniseKey(key: string): string | undefined {
	return Object.keys(KEY_SHAPES).find((name) => KEY_SHAPES[name]?.test(key));
}

/** Whether this is an example's stand-in for a key, such as `your-key`. */
export function isPlaceholder(key: string): boolean {
	return PLACEHOLDERS.some((pattern) => pattern.test(key));
}

/** Whether a header can carry it, and no quote or second setting has stuck to it. */
export function isWellFormedKey(key: string): boolean {
	return /^[!-~]+$/.test(key) && !/["'`]|_API_KEY=|STUDWRIGHT_\w+=/i.test(key);
}
