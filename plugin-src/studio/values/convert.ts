import type { Json } from "../../protocol/declaration";
import { attempt, fail, ok, type Result } from "../../std/result";
import { nearest, truncate } from "../../std/text";
import type { Codec } from "./codec";
import { brickColor, color3 } from "./colors";
import { axes, capabilities, enumItem, faces } from "./enums";
import * as geometry from "./geometry";
import { convertAll } from "./json-shapes";
import { printJson } from "./print-json";
import { content, dateTime, font, physicalProperties, tweenInfo } from "./records";
import { assetUri, float, text, bool } from "./scalars";
import { colorSequence, numberSequence } from "./sequences";
import { unquoted } from "./unquoted";

const WORDS_LISTED = 12;

const CODECS: { readonly [typeName: string]: unknown } = {
	string: text,
	number: float,
	boolean: bool,
	Axes: axes,
	BrickColor: brickColor,
	CFrame: geometry.cframe,
	Color3: color3,
	ColorSequence: colorSequence,
	Content: content,
	ContentId: assetUri,
	DateTime: dateTime,
	EnumItem: enumItem,
	Faces: faces,
	Font: font,
	NumberRange: geometry.numberRange,
	NumberSequence: numberSequence,
	PhysicalProperties: physicalProperties,
	Ray: geometry.ray,
	Rect: geometry.rect,
	Region3: geometry.region3,
	Region3int16: geometry.region3int16,
	SecurityCapabilities: capabilities,
	TweenInfo: tweenInfo,
	UDim: geometry.udim,
	UDim2: geometry.udim2,
	Vector2: geometry.vector2,
	Vector2int16: geometry.vector2int16,
	Vector3: geometry.vector3,
	Vector3int16: geometry.vector3int16,
};

/** The codec for a name that `typeof` gives. */
export function codecNamed(typeName: string): Codec<unknown> | undefined {
	return CODECS[typeName] as Codec<unknown> | undefined;
}

function suggestWords(words: readonly string[], json: Json, lookUp?: string): string {
	if (words.size() <= WORDS_LISTED) return ` The choices are ${words.join(", ")}.`;
	const near = typeIs(json, "string") ? nearest(json.gsub("^.*%.", "")[0], words, 4) : [];
	if (!near.isEmpty()) return ` Did you mean ${near.join(" or ")}?`;
	return lookUp === undefined ? "" : ` ${lookUp}`;
}

/**
 * Parses a value that came as a string: JSON, which clients send for untyped arguments, or numbers such as "1, 2, 3".
 */
function fromText(json: Json): Json | undefined {
	if (!typeIs(json, "string")) return undefined;
	const parsed = unquoted(json);
	if (typeIs(parsed, "table")) return parsed;
	return convertAll(json.gsub("[{}()]", "")[0].split(","), (piece) => tonumber(piece));
}

function decodeEitherForm<T>(codec: Codec<T>, json: Json): T | undefined {
	const decoded = codec.decode(json);
	const inner = decoded === undefined ? fromText(json) : undefined;
	return inner === undefined ? decoded : codec.decode(inner);
}

/** Decodes JSON, or fails with a message that says what form `label` takes. */
export function decodeWith<T>(codec: Codec<T>, json: Json, label: string): Result<T> {
	const decoded = attempt(() => decodeEitherForm(codec, json));
	if (decoded.ok && decoded.value !== undefined) return ok(decoded.value);
	const reason = decoded.ok ? "" : ` Studio says: ${decoded.error}`;
	const words = codec.words === undefined ? "" : suggestWords(codec.words(), json, codec.lookUp);
	return fail(`${label} takes ${codec.form}, not ${truncate(printJson(json), 80)}.${words}${reason}`);
}
