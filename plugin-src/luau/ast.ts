// The tree that `parse` builds. A node's line is where it begins, from 1, except where its comment says otherwise.

/** One declared name. Every use of it points at this same object. */
export interface Local {
	name: string;
	line: number;
	role: "variable" | "constant" | "function" | "parameter" | "self" | "loop";
	annotation?: Type;
	/** Its initial value, if any. In `local a, b = f()`, only `a` has one. */
	value?: Expression;
	/** Whether any statement assigns to the name itself, rather than to a field of its value. */
	reassigned: boolean;
}

export type UnaryOperator = "-" | "not" | "#";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "//" | "%" | "^" | "..";
export type BinaryOperator = ArithmeticOperator | "==" | "~=" | "<" | "<=" | ">" | ">=" | "and" | "or";

/** `{value}` has no key, and the key of `{name = value}` is a string node, as that of `{["name"] = value}` is. */
export interface TableField {
	key?: Expression;
	value: Expression;
}

export interface FunctionExpression {
	kind: "function";
	line: number;
	endLine: number;
	/** Names without the `@`. */
	attributes: string[];
	generics: Generic[];
	/** Only in `function a:b()`, whose parameters leave it out. */
	selfParameter?: Local;
	parameters: Local[];
	isVararg: boolean;
	varargType?: Type | TypePack;
	returnType?: Type | TypePack;
	body: Block;
}

export type Expression =
	| { kind: "nil"; line: number }
	| { kind: "boolean"; line: number; value: boolean }
	| { kind: "number"; line: number; value: number }
	/** Its value has the escapes decoded. */
	| { kind: "string"; line: number; value: string }
	/** There is one more text than there are expressions. A backtick string without braces is a plain string. */
	| { kind: "interpolation"; line: number; texts: string[]; expressions: Expression[] }
	| { kind: "vararg"; line: number }
	| { kind: "local"; line: number; name: string; declaration: Local }
	| { kind: "global"; line: number; name: string }
	/** `object.name`, on the line of the name. */
	| { kind: "member"; line: number; object: Expression; name: string }
	/** `object[key]`, on the line of the bracket. */
	| { kind: "index"; line: number; object: Expression; key: Expression }
	/** On the line where the arguments begin. */
	| { kind: "call"; line: number; callee: Expression; args: Expression[] }
	/** `object:name(args)`, on the line of the name. */
	| {
			kind: "methodCall";
			line: number;
			object: Expression;
			name: string;
			typeArguments: (Type | TypePack)[];
			args: Expression[];
	  }
	/** `operand<<T>>` */
	| { kind: "instantiation"; line: number; operand: Expression; typeArguments: (Type | TypePack)[] }
	| FunctionExpression
	| { kind: "table"; line: number; fields: TableField[] }
	| { kind: "unary"; line: number; operator: UnaryOperator; operand: Expression }
	| { kind: "binary"; line: number; operator: BinaryOperator; left: Expression; right: Expression }
	/** `(operand)` */
	| { kind: "group"; line: number; operand: Expression }
	/** `operand :: annotation` */
	| { kind: "cast"; line: number; operand: Expression; annotation: Type }
	| {
			kind: "ifExpression";
			line: number;
			clauses: { condition: Expression; value: Expression }[];
			otherwise: Expression;
	  };

/** What can stand to the left of `=`. */
export type Target = NodeOf<"local" | "global" | "member" | "index">;

export type Statement =
	/** `local` or `const` */
	| { kind: "declaration"; line: number; locals: Local[]; values: Expression[] }
	| { kind: "localFunction"; line: number; declaration: Local; value: FunctionExpression }
	/** `function a.b()` and `function a:b()` both have a member as their target. */
	| { kind: "functionStatement"; line: number; target: Target; value: FunctionExpression }
	| { kind: "assignment"; line: number; targets: Target[]; values: Expression[] }
	| { kind: "compoundAssignment"; line: number; operator: ArithmeticOperator; target: Target; value: Expression }
	| { kind: "callStatement"; line: number; call: NodeOf<"call" | "methodCall"> }
	| { kind: "do"; line: number; body: Block }
	| { kind: "if"; line: number; clauses: { condition: Expression; body: Block }[]; otherwise?: Block }
	| { kind: "while"; line: number; condition: Expression; body: Block }
	| { kind: "repeat"; line: number; body: Block; condition: Expression }
	| {
			kind: "numericFor";
			line: number;
			variable: Local;
			from: Expression;
			to: Expression;
			step?: Expression;
			body: Block;
	  }
	| { kind: "genericFor"; line: number; variables: Local[]; values: Expression[]; body: Block }
	| { kind: "return"; line: number; values: Expression[] }
	| { kind: "break"; line: number }
	| { kind: "continue"; line: number }
	| { kind: "typeAlias"; line: number; name: string; exported: boolean; generics: Generic[]; value: Type }
	| { kind: "typeFunction"; line: number; name: string; exported: boolean; value: FunctionExpression };

/** A run of statements. A whole script is one too. */
export interface Block {
	kind: "block";
	line: number;
	statements: Statement[];
}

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

/** Anything that `visit` can meet. */
export type Node = Block | Statement | Expression | TypeNode;

/** The node of a kind, as in `NodeOf<"methodCall">`. */
export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;
