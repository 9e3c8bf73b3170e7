import type { Json } from "../../protocol/declaration";

/** How one Roblox type is written as JSON. Whatever `encode` gives, `decode` takes. */
export interface Codec<T> {
	/** An example of the JSON, for error messages. */
	readonly form: string;
	/** Nothing when the JSON has the wrong shape. May throw what the engine's constructor throws. */
	readonly decode: (json: Json) => T | undefined;
	readonly encode: (value: T) => Json;
	/** The allowed words, where there is a list of them. */
	readonly words?: () => readonly string[];
	/** Where to look when no word is near. */
	readonly lookUp?: string;
}
