export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
	return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The parsed text, or `undefined` when it is not JSON. */
export function parseJson(text: string): unknown {
	try {
		return JSON.parse(text);
	} catch {
		return undefined;
	}
}

export function nestsDeeperThan(value: unknown, levels: number): boolean {
	if (typeof value !== "object" || value === null) return false;
	return levels === 0 || Object.values(value).some((inner) => nestsDeeperThan(inner, levels - 1));
}

/** JSON with each lone surrogate replaced by U+FFFD, because Studio's decoder rejects them. */
export function toWire(value: unknown): string {
	// JSON.stringify escapes only the surrogates that stand alone. Matching `\\` too skips escaped backslashes.
	return JSON.stringify(value).replace(/\\\\|\\ud[89a-f][0-9a-f]{2}/g, (found) =>
		found === "\\\\" ? found : "\uFFFD",
	);
}
