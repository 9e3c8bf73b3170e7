import type { Json, Values } from "../../protocol/declaration";
import { asList, isNil, sortedKeys } from "./json-shapes";

const ESCAPES = new Map([
	['"', '\\"'],
	["\\", "\\\\"],
	["\n", "\\n"],
	["\t", "\\t"],
]);

function quote(text: string): string {
	const [escaped] = text.gsub(
		'[%c"\\]',
		(character) => ESCAPES.get(character) ?? string.format("\\u%04x", character.byte()[0]),
	);
	return `"${escaped}"`;
}

/** JSON on one line with its keys in order, so that equal values print the same. `NIL` prints as `null`. */
export function printJson(json: Json): string {
	if (typeIs(json, "string")) return quote(json);
	if (!typeIs(json, "table")) return tostring(json);
	if (isNil(json)) return "null";
	const list = asList(json);
	if (list !== undefined) return `[${list.map(printJson).join(",")}]`;
	const fields = sortedKeys(json).map((key) => `${quote(key)}:${printJson((json as Values)[key])}`);
	return "{" + fields.join(",") + "}";
}
