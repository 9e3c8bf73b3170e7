import { escapeXml, textElement } from "./write-xml";

type Typed =
	| { type: "String"; value: string }
	| { type: "Bool"; value: boolean }
	| { type: NumberType; value: number }
	| { type: "Vector3" | "Color3"; value: number[] }
	| { type: "UDim2"; value: number[] }
	| { type: "CFrame"; value: { position: number[]; orientation: number[][] } };

const NUMBER_TAGS = { Float32: "float", Float64: "double", Int32: "int", Int64: "int64", Enum: "token" };
type NumberType = keyof typeof NUMBER_TAGS;

const CFRAME_FIELDS = ["X", "Y", "Z", "R00", "R01", "R02", "R10", "R11", "R12", "R20", "R21", "R22"];

const isNumbers =
	(length: number) =>
	(value: unknown): value is number[] =>
		Array.isArray(value) && value.length === length && value.every((item) => typeof item === "number");
const [isPair, isTriple] = [isNumbers(2), isNumbers(3)];

/** Reads a string, a boolean, or Rojo's explicit form, such as `{"Vector3": [4, 1, 2]}`. */
function readValue(name: string, json: unknown): Typed {
	if (typeof json === "string") return { type: "String", value: json };
	if (typeof json === "boolean") return { type: "Bool", value: json };
	const [type, value] = Object.entries(json ?? {})[0] ?? ["", undefined];
	if (type === "String" && typeof value === "string") return { type, value };
	if (type === "Bool" && typeof value === "boolean") return { type, value };
	if (type in NUMBER_TAGS && typeof value === "number") return { type: type as NumberType, value };
	if ((type === "Vector3" || type === "Color3") && isTriple(value)) return { type, value };
	if (type === "UDim2" && Array.isArray(value) && value.length === 2 && value.every(isPair)) {
		return { type, value: value.flat() };
	}
	if (type === "CFrame") {
		const { position, orientation } = (value ?? {}) as Record<string, unknown>;
		if (isTriple(position) && Array.isArray(orientation) && orientation.length === 3 && orientation.every(isTriple)) {
			return { type, value: { position, orientation } };
		}
	}
	throw new Error(
		`${name} needs a string, a boolean or an explicit type, such as {"Float32": 0.5}, {"Enum": 256} or ` +
			`{"Vector3": [4, 1, 2]}, not ${JSON.stringify(json)}.`,
	);
}

/** One entry of `$properties` as XML. The packer has no class database, so an enum is written `{"Enum": number}`. */
export function propertyElement(name: string, json: unknown): string {
	const element = (tag: string, body: unknown) => `<${tag} name="${escapeXml(name)}">${body}</${tag}>`;
	const fields = (tags: string[], values: number[]) => tags.map((tag, i) => `<${tag}>${values[i]}</${tag}>`).join("");
	if (name === "Tags" && Array.isArray(json)) {
		return element("BinaryString", Buffer.from(json.join("\0")).toString("base64"));
	}
	const typed = readValue(name, json);
	switch (typed.type) {
		case "String":
			return textElement("string", name, typed.value);
		case "Bool":
			return element("bool", typed.value);
		case "Vector3":
			return element("Vector3", fields(["X", "Y", "Z"], typed.value));
		case "Color3":
			return element("Color3", fields(["R", "G", "B"], typed.value));
		case "UDim2":
			return element("UDim2", fields(["XS", "XO", "YS", "YO"], typed.value));
		case "CFrame":
			return element(
				"CoordinateFrame",
				fields(CFRAME_FIELDS, [typed.value.position, ...typed.value.orientation].flat()),
			);
		default:
			return element(NUMBER_TAGS[typed.type], typed.value);
	}
}

const bytesOf = (numbers: Uint32Array | Float32Array | Float64Array) => Buffer.from(numbers.buffer);
const lengthPrefixed = (text: string) => [bytesOf(Uint32Array.of(Buffer.byteLength(text))), Buffer.from(text)];

/** A type byte and the value, as Roblox stores an attribute. */
function attributeBytes(name: string, json: unknown): Buffer[] {
	const typed = readValue(name, typeof json === "number" ? { Float64: json } : json);
	if (typed.type === "String") return [Buffer.of(0x02), ...lengthPrefixed(typed.value)];
	if (typed.type === "Bool") return [Buffer.of(0x03, Number(typed.value))];
	if (typed.type === "Float64") return [Buffer.of(0x06), bytesOf(Float64Array.of(typed.value))];
	if (typed.type === "Color3") return [Buffer.of(0x0f), bytesOf(Float32Array.from(typed.value))];
	if (typed.type === "Vector3") return [Buffer.of(0x11), bytesOf(Float32Array.from(typed.value))];
	throw new Error(`The attribute ${name} must be a string, a boolean, a number, a Color3 or a Vector3.`);
}

/** All of `$attributes` as XML. */
export function attributesElement(attributes: Record<string, unknown>): string {
	const entries = Object.entries(attributes);
	const bytes = Buffer.concat([
		bytesOf(Uint32Array.of(entries.length)),
		...entries.flatMap(([name, json]) => [...lengthPrefixed(name), ...attributeBytes(name, json)]),
	]);
	return `<BinaryString name="AttributesSerialize">${bytes.toString("base64")}</BinaryString>`;
}
