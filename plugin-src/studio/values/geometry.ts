import type { Json } from "../../protocol/declaration";
import type { Codec } from "./codec";
import { asList, convertAll, field, fromFloats, hasOnly, toNumber, toNumbers } from "./json-shapes";

const XY = ["X", "Y"];
const XYZ = ["X", "Y", "Z"];
const COMPONENTS = [...XYZ, "R00", "R01", "R02", "R10", "R11", "R12", "R20", "R21", "R22"];

/** A codec for a type that is a fixed-length list of numbers. */
function row<T>(names: string[], build: (n: number[]) => T, parts: (value: T) => number[]): Codec<T> {
	return {
		form: `[${names.join(",")}]`,
		decode: (json) => {
			const numbers = toNumbers(json, names);
			return numbers && build(numbers);
		},
		encode: (value) => fromFloats(...parts(value)),
	};
}

/** A codec for a type made of two values of another type, written as a list of two or as named fields. */
function pair<T, Part extends defined>(
	part: Codec<Part>,
	names: [string, string],
	build: (first: Part, second: Part) => T,
	parts: (value: T) => [Part, Part],
): Codec<T> {
	return {
		form: printPair(names, part.form),
		decode: (json) => {
			const both = convertAll(asList(json) ?? convertAll(names, (name) => field(json, name)), part.decode);
			return both?.size() === 2 ? build(both[0], both[1]) : undefined;
		},
		encode: (value) => {
			const [first, second] = parts(value);
			return { [names[0]]: part.encode(first), [names[1]]: part.encode(second) };
		},
	};
}

function printPair(names: [string, string], form: string): string {
	return "{" + names.map((name) => `"${name}":${form}`).join(",") + "}";
}

const xy = (v: Vector2 | Vector2int16) => [v.X, v.Y];
const xyz = (v: Vector3 | Vector3int16) => [v.X, v.Y, v.Z];

export const vector2 = row(XY, (n) => new Vector2(n[0], n[1]), xy);
export const vector3 = row(XYZ, (n) => new Vector3(n[0], n[1], n[2]), xyz) as Codec<Vector3>;
export const vector2int16 = row(XY, (n) => new Vector2int16(n[0], n[1]), xy);
export const vector3int16 = row(XYZ, (n) => new Vector3int16(n[0], n[1], n[2]), xyz) as Codec<Vector3int16>;

export const udim = row<UDim>(
	["Scale", "Offset"],
	(n) => new UDim(n[0], n[1]),
	(value) => [value.Scale, value.Offset],
);

const flatUDim2 = row<UDim2>(
	["XScale", "XOffset", "YScale", "YOffset"],
	(n) => new UDim2(n[0], n[1], n[2], n[3]),
	(value) => [value.X.Scale, value.X.Offset, value.Y.Scale, value.Y.Offset],
);

const nestedUDim2 = pair<UDim2, UDim>(
	udim,
	["X", "Y"],
	(x, y) => new UDim2(x, y),
	(value) => [value.X, value.Y],
);

export const udim2: Codec<UDim2> = {
	...flatUDim2,
	decode: (json) => flatUDim2.decode(json) ?? nestedUDim2.decode(json),
};

export const rect = row<Rect>(
	["MinX", "MinY", "MaxX", "MaxY"],
	(n) => new Rect(n[0], n[1], n[2], n[3]),
	(value) => [value.Min.X, value.Min.Y, value.Max.X, value.Max.Y],
);

const minMax = row<NumberRange>(
	["Min", "Max"],
	(n) => new NumberRange(n[0], n[1]),
	(value) => [value.Min, value.Max],
);

export const numberRange: Codec<NumberRange> = {
	...minMax,
	decode: (json) => minMax.decode(toNumber(json) === undefined ? json : [json, json]),
};

export const ray = pair<Ray, Vector3>(
	vector3,
	["origin", "direction"],
	(origin, direction) => new Ray(origin, direction),
	(value) => [value.Origin, value.Direction],
);

export const region3 = pair<Region3, Vector3>(
	vector3,
	["min", "max"],
	(min, max) => new Region3(min, max),
	(value) => [value.CFrame.Position.sub(value.Size.div(2)), value.CFrame.Position.add(value.Size.div(2))],
);

export const region3int16 = pair<Region3int16, Vector3int16>(
	vector3int16,
	["min", "max"],
	(min, max) => new Region3int16(min, max),
	(value) => [value.Min, value.Max],
);

function oriented(position: Vector3, degrees: Vector3): CFrame {
	return CFrame.fromOrientation(math.rad(degrees.X), math.rad(degrees.Y), math.rad(degrees.Z)).add(position);
}

function decodeCFrame(json: Json): CFrame | undefined {
	const n = toNumbers(json, COMPONENTS);
	if (n !== undefined) return new CFrame(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9], n[10], n[11]);
	if (!hasOnly(json, [...XYZ, "position", "lookAt", "orientation", "rotation"])) return undefined;
	const position = vector3.decode(field(json, "position") ?? json);
	if (position === undefined) return undefined;
	const lookAt = field(json, "lookAt");
	const toward = vector3.decode(lookAt ?? field(json, "orientation") ?? field(json, "rotation") ?? [0, 0, 0]);
	if (toward === undefined) return undefined;
	return lookAt !== undefined ? CFrame.lookAt(position, toward) : oriented(position, toward);
}

function componentsOf(value: CFrame): number[] {
	return [...value.GetComponents()];
}

/** Encodes the rotation in degrees if that reproduces it, and otherwise writes all twelve components. */
function encodeCFrame(value: CFrame): Json {
	const [x, y, z] = [...value.ToOrientation()].map((angle) => math.round(math.deg(angle) * 1000) / 1000 + 0);
	const degrees = new Vector3(x, y, z);
	const components = componentsOf(value);
	const rebuilt = componentsOf(oriented(value.Position, degrees));
	if (!components.every((part, index) => math.abs(part - rebuilt[index]) < 1e-6)) return fromFloats(...components);
	const position = vector3.encode(value.Position);
	return degrees.Magnitude === 0 ? position : { position, orientation: vector3.encode(degrees) };
}

export const cframe: Codec<CFrame> = {
	form: '[X,Y,Z] or {"position":[X,Y,Z],"orientation":[degrees X,Y,Z]}',
	decode: decodeCFrame,
	encode: encodeCFrame,
};
