import type { AnyScript } from "../studio/place/script-text";

/** What static analysis knows about an expression's value. */
export type Meaning =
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

export function instanceOf(meaning: Meaning | undefined): Instance | undefined {
	return meaning?.kind === "instance" ? meaning.instance : undefined;
}

export function classOf(meaning: Meaning | undefined): string | undefined {
	return meaning?.kind === "object" ? meaning.className : instanceOf(meaning)?.ClassName;
}

export function isInstance(meaning: Meaning | undefined): boolean {
	return meaning?.kind === "instance" || meaning?.kind === "object";
}
