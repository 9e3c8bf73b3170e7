import { NIL, type Json } from "../../protocol/declaration";
import { fail, ok, type Result } from "../../std/result";
import type { Codec } from "./codec";
import { codecNamed, decodeWith } from "./convert";
import { field, isNil } from "./json-shapes";
import { printJson } from "./print-json";
import { double } from "./scalars";

const TYPED_FORM = '{"type":"Vector3","value":[1,2,3]}';

/** A number attribute has full precision, unlike most number properties. */
function attributeCodec(typeName: string): Codec<unknown> | undefined {
	return typeName === "number" ? (double as Codec<unknown>) : codecNamed(typeName);
}

function checkName(name: string): string | undefined {
	if (name.size() > 100 || name.match("^[%w_./-]+$")[0] === undefined || name.sub(1, 3) === "RBX") {
		return `${printJson(name)} cannot name an attribute: use up to 100 letters, digits and _ . - /, not starting with RBX.`;
	}
	return undefined;
}

/** Attributes declare no type. It comes from the JSON's `type`, else the present value, else the JSON itself. */
export function decodeAttribute(instance: Instance, name: string, json: Json): Result<unknown> {
	const badName = checkName(name);
	if (badName !== undefined) return fail(badName);
	if (isNil(json)) return ok(undefined);
	const stated = field(json, "type");
	const typeName = typeIs(stated, "string") ? stated : typeOf(instance.GetAttribute(name) ?? json);
	const codec = attributeCodec(typeName);
	if (codec === undefined) return fail(`Attribute ${name} needs a type that attributes can hold, as in ${TYPED_FORM}.`);
	const value = stated === undefined ? json : (field(json, "value") ?? NIL);
	return decodeWith(codec, value, `Attribute ${name} is a ${typeName} and`);
}

export function encodeAttribute(value: unknown): Json {
	if (value === undefined) return NIL;
	const typeName = typeOf(value);
	const json = attributeCodec(typeName)?.encode(value) ?? tostring(value);
	return typeOf(json) === typeName ? json : { type: typeName, value: json };
}
