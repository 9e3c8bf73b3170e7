import { HttpService } from "@rbxts/services";
import { quietly } from "../../std/result";
import { toValidUtf8 } from "../../std/text";

function wellFormed(value: unknown): unknown {
	if (typeIs(value, "string")) return toValidUtf8(value);
	if (!typeIs(value, "table")) return value;
	const copy = new Map<unknown, unknown>();
	for (const [key, item] of value as Map<unknown, unknown>) copy.set(wellFormed(key), wellFormed(item));
	return copy;
}

/**
 * Encodes JSON with invalid UTF-8 escaped. Any name or script may contain such bytes, and `JSONEncode` throws on them.
 */
export function encodeJson(value: unknown): string {
	return HttpService.JSONEncode(wellFormed(value));
}

export function decodeJson(text: string): unknown {
	return quietly(() => HttpService.JSONDecode(text));
}

export function newGuid(): string {
	return HttpService.GenerateGUID(false).lower();
}
