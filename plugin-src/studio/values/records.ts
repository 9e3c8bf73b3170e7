import type { Json } from "../../protocol/declaration";
import type { Codec } from "./codec";
import { enumCodec } from "./enums";
import { asList, convertAll, field, fromFloats, hasOnly, shorten, toNumber, toNumbers } from "./json-shapes";
import { assetUri, bool } from "./scalars";

function enumField<T extends EnumItem>(json: Json, name: string, enumName: string, fallback: string): T | undefined {
	return enumCodec<T>(enumName).decode(field(json, name) ?? fallback);
}

function decodeFont(json: Json): Font | undefined {
	const legacy = typeIs(json, "string") ? enumCodec<Enum.Font>("Font").decode(json) : undefined;
	if (legacy !== undefined) return Font.fromEnum(legacy);
	if (!hasOnly(json, ["family", "weight", "style"])) return undefined;
	const given = field(json, "family") ?? json;
	const family = tostring(given).match("^%d+$")[0] === undefined ? given : assetUri.decode(given);
	const weight = enumField<Enum.FontWeight>(json, "weight", "FontWeight", "Regular");
	const style = enumField<Enum.FontStyle>(json, "style", "FontStyle", "Normal");
	if (!typeIs(family, "string") || weight === undefined || style === undefined) return undefined;
	const isName = family.match("^[%w_-]+$")[0] !== undefined;
	return isName ? Font.fromName(family, weight, style) : new Font(family, weight, style);
}

export const font: Codec<Font> = {
	form: 'an Enum.Font name, or {"family":"Montserrat","weight":"Bold","style":"Normal"}',
	decode: decodeFont,
	encode: (value) => ({ family: value.Family, weight: value.Weight.Name, style: value.Style.Name }),
};

export const content: Codec<Content> = {
	form: assetUri.form,
	decode: (json) => {
		const uri = assetUri.decode(json);
		if (uri === undefined) return undefined;
		return uri === "" ? Content.none : Content.fromUri(uri);
	},
	encode: (value) => value.Uri ?? "",
};

const PHYSICS = ["Density", "Friction", "Elasticity"];
const WEIGHTS = ["FrictionWeight", "ElasticityWeight", "AcousticAbsorption"];

export const physicalProperties: Codec<PhysicalProperties> = {
	form: "[Density,Friction,Elasticity] or null",
	decode: (json) => {
		if (!hasOnly(json, [...PHYSICS, ...WEIGHTS])) return undefined;
		const named = toNumbers(json, PHYSICS);
		const n =
			convertAll(asList(json), toNumber) ??
			(named && [...named, ...WEIGHTS.map((name) => toNumber(field(json, name)) ?? 1)]);
		if (n === undefined || n.size() < 3 || n.size() > 6) return undefined;
		return new (PhysicalProperties as new (...parts: number[]) => PhysicalProperties)(
			n[0],
			n[1],
			n[2],
			n[3] ?? 1,
			n[4] ?? 1,
			n[5] ?? 1,
		);
	},
	encode: (value) => fromFloats(...[...PHYSICS, ...WEIGHTS].map((name) => value[name as "Density"])),
};

export const dateTime: Codec<DateTime> = {
	form: '"2030-01-31T12:00:00Z" or Unix milliseconds',
	decode: (json) => {
		if (typeIs(json, "number")) return DateTime.fromUnixTimestampMillis(json);
		return typeIs(json, "string") ? DateTime.fromIsoDate(json) : undefined;
	},
	encode: (value) => (value.UnixTimestampMillis % 1000 === 0 ? value.ToIsoDate() : value.UnixTimestampMillis),
};

function decodeTweenInfo(json: Json): TweenInfo | undefined {
	if (!hasOnly(json, ["time", "repeatCount", "delayTime", "easingStyle", "easingDirection", "reverses"]))
		return undefined;
	const n = convertAll(
		[field(json, "time") ?? [], field(json, "repeatCount") ?? 0, field(json, "delayTime") ?? 0],
		toNumber,
	);
	const style = enumField<Enum.EasingStyle>(json, "easingStyle", "EasingStyle", "Quad");
	const direction = enumField<Enum.EasingDirection>(json, "easingDirection", "EasingDirection", "Out");
	const reverses = bool.decode(field(json, "reverses") ?? false);
	if (n === undefined || style === undefined || direction === undefined || reverses === undefined) return undefined;
	return new TweenInfo(n[0], style, direction, n[1], reverses, n[2]);
}

export const tweenInfo: Codec<TweenInfo> = {
	form: '{"time":1,"easingStyle":"Quad","easingDirection":"Out"}',
	decode: decodeTweenInfo,
	encode: (value) => ({
		time: shorten(value.Time),
		easingStyle: value.EasingStyle.Name,
		easingDirection: value.EasingDirection.Name,
		repeatCount: value.RepeatCount,
		reverses: value.Reverses,
		delayTime: shorten(value.DelayTime),
	}),
};
