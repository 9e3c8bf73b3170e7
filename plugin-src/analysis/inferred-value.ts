import type { AnyScript } from "../studio/place/script-text";

/** What static analysis knows about an expression's value. */
export type InferredValue =
	/** Something in the place, or the copy of it that a player gets. */
	| { readonly kind: "instance"; readonly instance: Instance }
	/** An instance that exists only at run time. If `className` is set, it is the exact class and not a superclass. */
	| { readonly kind: "object"; readonly className?: string }
	| { readonly kind: "signal" }
	/** What a module returned. */
	| { readonly kind: "exports"; readonly module: AnyScript }
	/** A global such as `task`, `Vector3` or `Enum`. */
	| { readonly kind: "library"; readonly name: string }
	| { readonly kind: "enum"; readonly name: string };

export function instanceOf(inferred: InferredValue | undefined): Instance | undefined {
	return inferred?.kind === "instance" ? inferred.instance : undefined;
}

export function classOf(inferred: InferredValue | undefined): string | undefined {
	return inferred?.kind === "object" ? inferred.className : instanceOf(inferred)?.ClassName;
}

export function isInstance(inferred: InferredValue | undefined): boolean {
	return inferred?.kind === "instance" || inferred?.kind === "object";
}
