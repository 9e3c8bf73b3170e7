import { escapeBytes, unescapeBytes } from "../place/address-syntax";
import type { Codec } from "./codec";
import { field, fromNumber, shorten, toNumber } from "./json-shapes";

export const text: Codec<string> = {
	form: "text",
	decode: (json) => {
		if (!typeIs(json, "table")) return tostring(json);
		const escaped = field(json, "escaped");
		return typeIs(escaped, "string") ? unescapeBytes(escaped) : undefined;
	},
	// JSON cannot hold bytes that are not UTF-8.
	encode: (value) => (typeIs(utf8.len(value)[0], "number") ? value : { escaped: escapeBytes(value) }),
};

export const double: Codec<number> = { form: "a number", decode: toNumber, encode: fromNumber };

export const float: Codec<number> = { ...double, encode: (value) => fromNumber(shorten(value)) };

export const bool: Codec<boolean> = {
	form: "true or false",
	decode: (json) => {
		const word = tostring(json).lower();
		return word === "true" || word === "false" ? word === "true" : undefined;
	},
	encode: (value) => value,
};

/** An asset's URI as text. A bare number is an asset id, in quotes or not. */
export const assetUri: Codec<string> = {
	form: '"rbxassetid://123"',
	decode: (json) => {
		if (typeIs(json, "number")) return string.format("rbxassetid://%.0f", json);
		const digits = typeIs(json, "string") ? json.match("^%s*(%d+)%s*$")[0] : undefined;
		return digits === undefined ? text.decode(json) : `rbxassetid://${digits}`;
	},
	encode: text.encode,
};
