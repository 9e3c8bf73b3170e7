import type { Json } from "../../protocol/declaration";

/** Converts one Roblox type to and from JSON. `decode` accepts everything that `encode` returns. */
export interface Codec<T> {
	/** An example of the JSON, for error messages. */
	readonly form: string;
	/** Returns undefined if the JSON has the wrong shape. The engine's constructor may throw. */
	readonly decode: (json: Json) => T | undefined;
	readonly encode: (value: T) => Json;
	/** The allowed names, for a type that has a fixed list of them. */
	readonly words?: () => readonly string[];
	/** A hint for the error message when no allowed name is close. */
	readonly lookUp?: string;
}
