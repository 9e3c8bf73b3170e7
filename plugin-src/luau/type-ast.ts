// The nodes of type annotations.

import type { Expression } from "./ast";

/** `T`, `T...` or `T = default` in a list of generics. */
export interface Generic {
	name: string;
	isPack: boolean;
	fallback?: Type | TypePack;
}

/** `name: value` has a name, `[key]: value` a key, and `{ value }` neither. */
export interface TableTypeField {
	access?: "read" | "write";
	name?: string;
	key?: Type;
	value: Type;
}

export type Type =
	/** `prefix.name<typeArguments>`; also `nil`. */
	| { kind: "namedType"; line: number; prefix?: string; name: string; typeArguments: (Type | TypePack)[] }
	| { kind: "literalType"; line: number; value: string | boolean }
	| { kind: "typeofType"; line: number; operand: Expression }
	| { kind: "tableType"; line: number; fields: TableTypeField[] }
	| { kind: "functionType"; line: number; generics: Generic[]; parameters: TypeList; returnType: Type | TypePack }
	/** `T?` is the union of `T` and `nil`. */
	| { kind: "unionType"; line: number; types: Type[] }
	| { kind: "intersectionType"; line: number; types: Type[] };

/** `(A, B, ...C)` */
export interface TypeList {
	kind: "typeList";
	line: number;
	types: Type[];
	tail?: TypePack;
}

export type TypePack =
	| TypeList
	/** `...T` */
	| { kind: "variadicPack"; line: number; element: Type }
	/** `T...` */
	| { kind: "genericPack"; line: number; name: string };

export type TypeNode = Type | TypePack;
