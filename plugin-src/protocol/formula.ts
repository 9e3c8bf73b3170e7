import type { Json } from "./declaration";

/** The functions of a formula, with how many arguments each takes. Each is the one of that name in Luau's `math`. */
export const FUNCTIONS = {
	abs: 1,
	acos: 1,
	asin: 1,
	atan: 1,
	atan2: 2,
	ceil: 1,
	clamp: 3,
	cos: 1,
	deg: 1,
	exp: 1,
	floor: 1,
	log: 1,
	max: 2,
	min: 2,
	pow: 2,
	rad: 1,
	round: 1,
	sign: 1,
	sin: 1,
	sqrt: 1,
	tan: 1,
} as const;

export type Operator = "+" | "-" | "*" | "/" | "%" | "^";

/** One step of a formula in postfix order, which keeps its JSON flat however deep the formula is. */
export type Term =
	| { readonly kind: "number"; readonly value: number }
	| { readonly kind: "property"; readonly name: string }
	/** A component such as `X`, or `Magnitude`. */
	| { readonly kind: "member"; readonly name: string }
	| { readonly kind: "list"; readonly count: number }
	| { readonly kind: "operator"; readonly operator: Operator }
	| { readonly kind: "function"; readonly name: keyof typeof FUNCTIONS }
	/**
	 * A number, or a value of the target property's type. For a colour, an `amount` may be on the 0-255 scale, but a
	 * `factor` never is.
	 */
	| { readonly kind: "amount" | "factor"; readonly value: Json };
