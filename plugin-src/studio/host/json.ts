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

/** `JSONEncode` throws on invalid UTF-8, which any name or script may hold, so such bytes go out escaped. */
export function encodeJson(value: unknown): string {
	return HttpService.JSONEncode(wellFormed(value));
}

export function decodeJson(text: string): unknown {
	return quietly(() => HttpService.JSONDecode(text));
}

export function newGuid(): string {
	return HttpService.GenerateGUID(false).lower();
}
