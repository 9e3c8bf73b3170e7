import type { Expression, FunctionExpression, Local, TypeNode } from "../ast";
import type { Token } from "../lexer";
import type { Context } from "./context";
import { isPlainString } from "./literals";
import { atGenericPack, parseGenerics, parseOptionalPack, parseType, parseTypeOrPack } from "./types";

const KNOWN_ATTRIBUTES = new Set(["checked", "deprecated", "native"]);

/** A name and its annotation. The caller brings it into scope. */
export function parseBinding(context: Context, role: Local["role"]): Local {
	const { text, line } = context.cursor.expectName("variable name");
	const annotation = context.cursor.accept(":") ? parseType(context) : undefined;
	return { name: text, line, role, annotation, value: undefined, reassigned: false };
}

function addAttribute({ cursor }: Context, attributes: string[], name: string): void {
	const { line } = cursor.previous;
	if (!KNOWN_ATTRIBUTES.has(name)) cursor.fail(`Invalid attribute '@${name}'`, line);
	if (attributes.includes(name)) cursor.fail(`Cannot duplicate attribute '@${name}'`, line);
	attributes.push(name);
}

function isLiteral(value: Expression): boolean {
	if (value.kind === "table") return value.fields.every((field) => isLiteral(field.value));
	return value.kind === "string" || value.kind === "number" || value.kind === "boolean" || value.kind === "nil";
}

function skipLiteral(context: Context): void {
	if (isLiteral(context.parseExpression(context))) return;
	context.cursor.fail("Only literals can be passed as arguments for attributes", context.cursor.previous.line);
}

function skipAttributeArguments(context: Context): void {
	const { cursor } = context;
	if (cursor.at("{") || isPlainString(cursor.token)) {
		skipLiteral(context);
	} else if (cursor.at("(")) {
		const opener = cursor.advance();
		if (!cursor.at(")")) {
			do skipLiteral(context);
			while (cursor.accept(","));
		}
		cursor.close(")", opener);
	}
}

/** Whether `@name` or `@[` comes next. */
export function atAttribute({ cursor }: Context): boolean {
	return cursor.token.kind === "attribute" || cursor.token.text === "@[";
}

/** The names in any run of `@native` and `@[deprecated { use = "other" }]`. */
export function parseAttributes(context: Context): string[] {
	const { cursor } = context;
	const attributes: string[] = [];
	while (atAttribute(context)) {
		const opener = cursor.advance();
		if (opener.kind === "attribute") {
			addAttribute(context, attributes, opener.text.sub(2));
			continue;
		}
		do {
			addAttribute(context, attributes, cursor.expectName("attribute name").text);
			skipAttributeArguments(context);
		} while (cursor.accept(","));
		cursor.close("]", opener);
	}
	return attributes;
}

function parseParameters(context: Context) {
	const { cursor } = context;
	const opener = cursor.expect("(", "function");
	const parameters: Local[] = [];
	let isVararg = false;
	let varargType: TypeNode | undefined;
	if (!cursor.at(")")) {
		do {
			isVararg = cursor.accept("...");
			if (!isVararg) parameters.push(parseBinding(context, "parameter"));
		} while (!isVararg && cursor.accept(","));
	}
	if (isVararg && cursor.accept(":")) {
		varargType = atGenericPack(context) ? parseOptionalPack(context) : parseType(context);
	}
	cursor.close(")", opener);
	return { parameters, isVararg, varargType };
}

/** What is known of a function by the time its generics or parameters begin. */
export interface FunctionHead {
	readonly keyword: Token;
	readonly attributes: string[];
	readonly form?: "method" | "typeFunction";
	/** The name of a local function, which is in scope in its body but not in its signature. */
	readonly declaration?: Local;
}

/** From a function's generics to its `end`. */
export function parseFunction(context: Context, head: FunctionHead): FunctionExpression {
	const { cursor, scopes } = context;
	const { keyword, attributes, form } = head;
	const { line } = keyword;
	const generics = parseGenerics(context, false);
	const { parameters, isVararg, varargType } = parseParameters(context);
	const returnType = cursor.accept(":") ? parseTypeOrPack(context) : undefined;
	if (head.declaration !== undefined) scopes.declare(head.declaration);

	const outer = scopes.frame;
	const depth = outer.depth + 1;
	scopes.frame = { depth, isVararg, visibleDepth: form === "typeFunction" ? depth : outer.visibleDepth, loopDepth: 0 };
	const scope = scopes.open();
	let selfParameter: Local | undefined;
	if (form === "method") {
		selfParameter = { name: "self", line, role: "self", reassigned: false };
		scopes.declare(selfParameter);
	}
	for (const parameter of parameters) scopes.declare(parameter);
	const body = context.parseStatements(context);
	scopes.close(scope);
	scopes.frame = outer;

	const endLine = cursor.close("end", keyword).line;
	return {
		kind: "function",
		line,
		endLine,
		attributes,
		generics,
		selfParameter,
		parameters,
		isVararg,
		varargType,
		returnType,
		body,
	};
}
