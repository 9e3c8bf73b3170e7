import jsep from "jsep";
import { FUNCTIONS, type Operator, type Term } from "../../../plugin-src/protocol/formula";
import { isObject } from "../../json";
import { messageOf } from "../../user-error";
import { CallError } from "../bridge";

const MAX_FORMULA_LENGTH = 1000;
const OPERATORS: readonly string[] = ["+", "-", "*", "/", "%", "^"] satisfies Operator[];
const CONSTRUCTORS = ["Vector2.new", "Vector3.new", "Color3.new", "UDim.new", "UDim2.new", "NumberRange.new"];
const NEGATE: Term[] = [
	{ kind: "number", value: -1 },
	{ kind: "operator", operator: "*" },
];

type Node = jsep.CoreExpression;
export type Variables = Readonly<Record<string, unknown>>;

// In Luau `^` is a power that binds more tightly than a minus sign, so -2^2 must be told from (-2)^2.
jsep.addBinaryOp("^", 11, true);
jsep.hooks.add("gobble-token", function (env) {
	const group = this.char === "(" ? this.gobbleGroup() : undefined;
	if (group) env.node = this.gobbleTokenProperty({ ...group, isGrouped: true });
});

function refuse(problem: string): never {
	throw new CallError(`"formula" ${problem}`);
}

/** Returns `["a", "b", "c"]` for `a.b.c`, and `undefined` for any other kind of node. */
function namesOf(node: Node): string[] | undefined {
	if (node.type === "Identifier") return [node.name];
	if (node.type !== "MemberExpression" || node.computed) return undefined;
	const names = namesOf(node.object as Node);
	return names && [...names, (node.property as jsep.Identifier).name];
}

/** Turns `math.sin` and `Math.sin` into `sin`. */
function withoutLibrary(names: readonly string[]): string {
	return names.join(".").replace(/^[mM]ath\./, "");
}

function variableTerms(name: string, value: unknown): Term[] {
	const listed = isObject(value) ? ["X", "Y", "Z"].flatMap((axis) => value[axis] ?? []) : [value].flat();
	const numbers = listed.map((each) => (typeof each === "string" && each.trim() !== "" ? Number(each) : each));
	if (numbers.length === 0 || !numbers.every(Number.isFinite))
		throw new CallError(`"variables.${name}" must be a number or a list of numbers.`);
	return [
		...numbers.map((each): Term => ({ kind: "number", value: Number(each) })),
		{ kind: "list", count: numbers.length },
	];
}

function nameTerms(names: readonly string[], variables: Variables): Term[] {
	const [name = "", ...members] = names;
	const isVariable = Object.hasOwn(variables, name);
	if (!isVariable && withoutLibrary(names).toLowerCase() === "pi") return [{ kind: "number", value: Math.PI }];
	const start: Term[] = isVariable ? variableTerms(name, variables[name]) : [{ kind: "property", name }];
	// A UDim2's X.Scale is its component XScale.
	return members.length === 0 ? start : [...start, { kind: "member", name: members.join("") }];
}

function termsOf(expression: jsep.Expression, variables: Variables): Term[] {
	const node = expression as Node;
	const all = (nodes: readonly (jsep.Expression | null)[]) =>
		nodes.flatMap((each) => (each === null ? refuse("has a gap in a list.") : termsOf(each, variables)));
	const names = namesOf(node);
	if (names !== undefined) return nameTerms(names, variables);
	switch (node.type) {
		case "Literal":
			return Number.isFinite(node.value)
				? [{ kind: "number", value: Number(node.value) }]
				: refuse(`holds ${node.raw}, which is not a number.`);
		case "ArrayExpression":
			return [...all(node.elements), { kind: "list", count: node.elements.length }];
		case "UnaryExpression":
			if (node.operator !== "-" && node.operator !== "+") return refuse(`cannot use ${node.operator}.`);
			return [...all([node.argument]), ...(node.operator === "-" ? NEGATE : [])];
		case "BinaryExpression": {
			const left = node.left as Node;
			if (!OPERATORS.includes(node.operator))
				return refuse(`cannot use ${node.operator}. The operators are ${OPERATORS.join(" ")}.`);
			if (node.operator === "^" && left.type === "UnaryExpression" && left.isGrouped !== true)
				return all([{ ...left, argument: { ...node, left: left.argument } }]);
			return [...all([left, node.right]), { kind: "operator", operator: node.operator as Operator }];
		}
		case "CallExpression":
			return [
				...all(node.arguments),
				callTerm(withoutLibrary(namesOf(node.callee as Node) ?? []), node.arguments.length),
			];
		case "MemberExpression":
			if (node.computed) return refuse("cannot index with brackets. Write Position.X.");
			return [...all([node.object]), { kind: "member", name: (node.property as jsep.Identifier).name }];
		default:
			return refuse("must be one arithmetic expression, such as index * 4 + Position.Y.");
	}
}

function callTerm(name: string, count: number): Term {
	if (CONSTRUCTORS.includes(name)) return { kind: "list", count };
	if (!Object.hasOwn(FUNCTIONS, name))
		refuse(`cannot call ${name || "that"}. The functions are ${Object.keys(FUNCTIONS).join(", ")}.`);
	const known = name as keyof typeof FUNCTIONS;
	if (FUNCTIONS[known] !== count) refuse(`gives ${name} ${count} argument(s), and it takes ${FUNCTIONS[known]}.`);
	return { kind: "function", name: known };
}

/** Parses an arithmetic expression into postfix terms for the plugin to evaluate. It never runs code. */
export function parseFormula(formula: string, variables: Variables): Term[] {
	if (formula.length > MAX_FORMULA_LENGTH) refuse(`is longer than ${MAX_FORMULA_LENGTH} characters.`);
	let tree: jsep.Expression;
	try {
		tree = jsep(formula);
	} catch (error) {
		refuse(`cannot be read: ${messageOf(error)}.`);
	}
	return termsOf(tree, variables);
}
