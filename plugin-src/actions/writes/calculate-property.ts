import type { ActionOf } from "../../protocol/actions";
import type { Json } from "../../protocol/declaration";
import { FUNCTIONS, type Operator, type Term } from "../../protocol/formula";
import { fail, ok, type Result } from "../../std/result";
import { readProperty } from "../../studio/place/properties";
import { resolve } from "../../studio/place/resolve";
import { codecNamed, decodeWith } from "../../studio/values/convert";
import { toNumber, toNumbers } from "../../studio/values/json-shapes";
import { quantityOf, withNumbers, type Quantity } from "../../studio/values/quantity";
import type { ActionContext, Preparation } from "../handler";
import { readableProperty } from "../reads/read-property";
import { setProperties } from "./set-properties";

type Calculation = (...numbers: number[]) => number;

const OPERATORS: Record<Operator, Calculation> = {
	"+": (a, b) => a + b,
	"-": (a, b) => a - b,
	"*": (a, b) => a * b,
	"/": (a, b) => a / b,
	"%": (a, b) => a % b,
	"^": (a, b) => a ** b,
};

function plain(...numbers: number[]): Result<Quantity> {
	return ok({ numbers, names: [] });
}

function propertyQuantity(instance: Instance, name: string): Result<Quantity> {
	const property = readableProperty(instance, name);
	if (!property.ok) return property;
	const value = readProperty(instance, name);
	const quantity = quantityOf(value);
	return quantity === undefined ? fail(`${name} holds a ${typeOf(value)}, which is not numeric.`) : ok(quantity);
}

function componentIndex({ names }: Quantity, name: string): Result<number> {
	const index = names.findIndex((known) => known.lower() === name.lower());
	if (index >= 0) return ok(index);
	return fail(`There is no component ${name}: the value has ${names.isEmpty() ? "none" : names.join(", ")}.`);
}

function member(quantity: Quantity, name: string): Result<Quantity> {
	if (name.lower() === "magnitude") return plain(math.sqrt(quantity.numbers.reduce((sum, n) => sum + n * n, 0)));
	const index = componentIndex(quantity, name);
	return index.ok ? plain(quantity.numbers[index.value]) : index;
}

/** Applies a calculation to each component. A single number is used for every component. */
function combine(operands: readonly Quantity[], calculate: Calculation): Result<Quantity> {
	const widest = operands.reduce((a, b) => (b.numbers.size() > a.numbers.size() ? b : a));
	const odd = operands.find(({ numbers }) => numbers.size() !== 1 && numbers.size() !== widest.numbers.size());
	if (odd !== undefined) return fail(`${widest.numbers.size()} numbers cannot be combined with ${odd.numbers.size()}.`);
	const numbers = widest.numbers.map((_, index) =>
		calculate(...operands.map((each) => each.numbers[index] ?? each.numbers[0])),
	);
	return ok({ numbers, names: widest.names });
}

function operand(json: Json, isFactor: boolean, old: unknown): Result<Quantity> {
	const single = toNumber(json);
	if (single !== undefined) return plain(single);
	const factors = isFactor ? toNumbers(json, quantityOf(old)!.names) : undefined;
	if (factors !== undefined) return plain(...factors);
	const decoded = decodeWith(codecNamed(typeOf(old))!, json, "value");
	return decoded.ok ? ok(quantityOf(decoded.value)!) : decoded;
}

function evaluate(terms: readonly Term[], instance: Instance, old: unknown): Result<Quantity> {
	const stack: Quantity[] = [];
	const take = (count: number) => {
		const taken: Quantity[] = [];
		while (taken.size() < count) taken.unshift(stack.pop()!);
		return taken;
	};
	const step = (term: Term): Result<Quantity> => {
		switch (term.kind) {
			case "number":
				return plain(term.value);
			case "property":
				return propertyQuantity(instance, term.name);
			case "member":
				return member(stack.pop()!, term.name);
			case "list": {
				const items = take(term.count);
				if (items.some(({ numbers }) => numbers.size() !== 1)) return fail("Each item of a list must be one number.");
				return plain(...items.map(({ numbers }) => numbers[0]));
			}
			case "operator":
				return combine(take(2), OPERATORS[term.operator]);
			case "function":
				return combine(take(FUNCTIONS[term.name]), math[term.name] as Calculation);
			case "amount":
			case "factor":
				return operand(term.value, term.kind === "factor", old);
		}
	};
	for (const term of terms) {
		const result = step(term);
		if (!result.ok) return result;
		stack.push(result.value);
	}
	return ok(stack[0]);
}

/** Reads and writes in one action, so that two calls at once cannot lose either's change. */
export function calculateProperty(action: ActionOf<"calculate_property">, context: ActionContext): Preparation {
	const { path, property, component } = action;
	const found = resolve(path, context.pace);
	if (!found.ok) return found;
	const present = propertyQuantity(found.value, property);
	if (!present.ok) return present;
	const only = component === undefined ? ok(undefined) : componentIndex(present.value, component);
	if (!only.ok) return only;
	const old = readProperty(found.value, property);
	const result = evaluate(action.formula as readonly Term[], found.value, old);
	if (!result.ok) return result;

	const [given, wanted] = [result.value.numbers, present.value.numbers];
	if (given.size() !== wanted.size())
		return fail(
			`${property} takes ${wanted.size()} number(s), and the formula gives ${given.size()}. Write several as [x, y, z].`,
		);
	const numbers = wanted.map((kept, index) => ((only.value ?? index) === index ? given[index] : kept));
	if (!numbers.every((number) => math.abs(number) < math.huge))
		return fail(`The new ${property} would not be a finite number.`);
	return setProperties(
		{ type: "set_properties", path, properties: { [property]: withNumbers(old, numbers) } },
		context,
	);
}
