import type { Generic, TableTypeField, Type, TypeList, TypeNode, TypePack } from "../ast";
import type { Context } from "./context";
import { isPlainString, takeString } from "./literals";

function nilType(line: number): Type {
	return { kind: "namedType", line, name: "nil", typeArguments: [] };
}

/** Whether `T...` comes next. */
export function atGenericPack({ cursor }: Context): boolean {
	return cursor.token.kind === "name" && cursor.peek().text === "...";
}

/** `...T` or `T...`, if one comes next. */
export function parseOptionalPack(context: Context): TypePack | undefined {
	const { cursor } = context;
	const { line } = cursor.token;
	if (cursor.accept("...")) return { kind: "variadicPack", line, element: parseType(context) };
	if (!atGenericPack(context)) return undefined;
	const name = cursor.advance().text;
	cursor.advance();
	return { kind: "genericPack", line, name };
}

function parseGenericFallback(context: Context, isPack: boolean): TypeNode {
	if (!isPack) return parseType(context);
	const pack = parseOptionalPack(context);
	if (pack !== undefined) return pack;
	const { list, hasNames } = parseTypeList(context);
	return hasNames ? context.cursor.fail("Expected type pack after '=', got named parameters", list.line) : list;
}

/** `<T, U...>`, if it comes next. Only a type alias may give them defaults. */
export function parseGenerics(context: Context, allowDefaults: boolean): Generic[] {
	const { cursor } = context;
	const generics: Generic[] = [];
	if (!cursor.at("<")) return generics;
	const opener = cursor.advance();
	do {
		const last: Generic | undefined = generics[generics.size() - 1];
		const name = cursor.expectName("generic type").text;
		const isPack = cursor.accept("...");
		if (last?.isPack === true && !isPack) cursor.fail("Generic types come before generic type packs");
		const fallback = allowDefaults && cursor.accept("=") ? parseGenericFallback(context, isPack) : undefined;
		if (last?.fallback !== undefined && fallback === undefined) cursor.fail("Expected default type after type name");
		generics.push({ name, isPack, fallback });
	} while (cursor.accept(","));
	cursor.close(">", opener);
	return generics;
}

function parseTypeList(context: Context): { list: TypeList; hasNames: boolean } {
	const { cursor } = context;
	const opener = cursor.expect("(", "list of types");
	const list: TypeList = { kind: "typeList", line: opener.line, types: [] };
	let hasNames = false;
	let more = !cursor.at(")");
	while (more) {
		list.tail = parseOptionalPack(context);
		if (list.tail !== undefined) break;
		if (cursor.token.kind === "name" && cursor.peek().text === ":") {
			cursor.advance();
			cursor.advance();
			hasNames = true;
		}
		list.types.push(parseType(context));
		more = cursor.accept(",");
	}
	cursor.close(")", opener);
	return { list, hasNames };
}

function parseFunctionTail(context: Context, generics: Generic[], parameters: TypeList): Type {
	const { cursor } = context;
	cursor.expect("->", "function type");
	cursor.descend("type annotation");
	const returnType = parseTypeOrPack(context);
	cursor.ascend();
	return { kind: "functionType", line: parameters.line, generics, parameters, returnType };
}

function atSuffix({ cursor }: Context): boolean {
	return cursor.at("|") || cursor.at("&") || cursor.at("?");
}

/** What a function returns, or a type argument. */
export function parseTypeOrPack(context: Context): TypeNode {
	if (!context.cursor.at("(")) return parseOptionalPack(context) ?? parseType(context);
	const { list, hasNames } = parseTypeList(context);
	if (hasNames || context.cursor.at("->")) return parseFunctionTail(context, [], list);
	return list.types.size() === 1 && atSuffix(context) ? parseSuffixes(context, list.types[0]) : list;
}

function parseTypeArgument(context: Context): TypeNode {
	const argument = parseTypeOrPack(context);
	return argument.kind === "functionType" ? parseSuffixes(context, argument) : argument;
}

/** `<A, B...>` */
export function parseTypeArguments(context: Context): TypeNode[] {
	const { cursor } = context;
	const opener = cursor.advance();
	const typeArguments: TypeNode[] = [];
	if (!cursor.at(">")) {
		do typeArguments.push(parseTypeArgument(context));
		while (cursor.accept(","));
	}
	cursor.close(">", opener);
	return typeArguments;
}

function parseTableTypeField(context: Context, isFirst: boolean): TableTypeField {
	const { cursor } = context;
	const field: Partial<TableTypeField> = {};
	if ((cursor.at("read") || cursor.at("write")) && cursor.peek().text !== ":") {
		field.access = cursor.advance().text === "read" ? "read" : "write";
	}
	if (cursor.at("[")) {
		const opener = cursor.advance();
		if (isPlainString(cursor.token) && cursor.peek().text === "]") field.name = takeString(cursor);
		else field.key = parseType(context);
		cursor.close("]", opener);
	} else if (isFirst && !(cursor.token.kind === "name" && cursor.peek().text === ":")) {
		return { ...field, value: parseType(context) };
	} else {
		field.name = cursor.expectName("table field").text;
	}
	cursor.expect(":", "table field");
	return { ...field, value: parseType(context) };
}

function parseTableType(context: Context): Type {
	const { cursor } = context;
	const opener = cursor.advance();
	const fields: TableTypeField[] = [];
	let hasIndexer = false;
	while (!cursor.at("}")) {
		const { line } = cursor.token;
		const field = parseTableTypeField(context, fields.isEmpty());
		if (field.key !== undefined && hasIndexer) cursor.fail("Cannot have more than one table indexer", line);
		hasIndexer ||= field.key !== undefined;
		fields.push(field);
		const isArray = field.name === undefined && field.key === undefined;
		if (isArray || !(cursor.accept(",") || cursor.accept(";"))) break;
	}
	cursor.close("}", opener);
	return { kind: "tableType", line: opener.line, fields };
}

function parseNamedType(context: Context): Type {
	const { cursor } = context;
	const { line, text } = cursor.advance();
	const field = cursor.accept(".") ? cursor.expectName("field name").text : undefined;
	if (field === undefined && text === "typeof") {
		const opener = cursor.expect("(", "typeof type");
		const operand = context.parseExpression(context);
		cursor.close(")", opener);
		return { kind: "typeofType", line, operand };
	}
	const typeArguments = cursor.at("<") ? parseTypeArguments(context) : [];
	return {
		kind: "namedType",
		line,
		prefix: field === undefined ? undefined : text,
		name: field ?? text,
		typeArguments,
	};
}

function parseFunctionOrGroup(context: Context): Type {
	const generics = parseGenerics(context, false);
	const { list, hasNames } = parseTypeList(context);
	const couldBeGroup = generics.isEmpty() && !hasNames && list.types.size() === 1 && list.tail === undefined;
	return couldBeGroup && !context.cursor.at("->") ? list.types[0] : parseFunctionTail(context, generics, list);
}

function parseSimpleType(context: Context): Type {
	const { cursor } = context;
	const { kind, text, line } = cursor.token;
	if (kind === "name") return parseNamedType(context);
	if (text === "{") return parseTableType(context);
	if (text === "(" || text === "<") return parseFunctionOrGroup(context);
	if (isPlainString(cursor.token)) return { kind: "literalType", line, value: takeString(cursor) };
	if (cursor.accept("nil")) return nilType(line);
	if (cursor.accept("true") || cursor.accept("false")) return { kind: "literalType", line, value: text === "true" };
	return cursor.failExpecting("type", text === "function" ? "; write a function type as '(...any) -> ...any'" : "");
}

function parseOperand(context: Context): Type {
	context.cursor.descend("type annotation");
	const operand = parseSimpleType(context);
	context.cursor.ascend();
	return operand;
}

/** Any `|`, `&` and `?` after `first`, which is missing where the type begins with an operator. */
function parseSuffixes(context: Context, first: Type | undefined): Type {
	if (first !== undefined && !atSuffix(context)) return first;
	const { cursor } = context;
	const line = first?.line ?? cursor.token.line;
	const types = first === undefined ? [] : [first];
	const isIntersection = cursor.at("&");
	while (atSuffix(context)) {
		if (cursor.at("&") !== isIntersection) {
			cursor.fail("Mixing union and intersection types is not allowed; consider wrapping in parentheses", line);
		}
		const operator = cursor.advance();
		types.push(operator.text === "?" ? nilType(operator.line) : parseOperand(context));
	}
	return { kind: isIntersection ? "intersectionType" : "unionType", line, types };
}

/** One type, as after a colon. */
export function parseType(context: Context): Type {
	const leadsWithOperator = context.cursor.at("|") || context.cursor.at("&");
	return parseSuffixes(context, leadsWithOperator ? undefined : parseOperand(context));
}
