import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { API_ADDITIONS } from "./api-additions";

interface Member {
	name: string;
	owner: string;
	kind: "property" | "method" | "event" | "callback";
	type: string;
	parameters?: { name: string; type: string }[];
	writable?: boolean;
	writeProtected?: boolean;
	deprecated?: boolean;
	yields?: boolean;
}

interface Declared {
	superclass?: string;
	deprecated: boolean;
	members: Map<string, Member>;
}

const className = (name: string) => (name === "RBXObject" ? "Object" : name);
const unquoted = (name: ts.Node) => name.getText().replaceAll('"', "");
const comment = (node: ts.Node) => node.getFullText().slice(0, node.getLeadingTriviaWidth());

function parse(source: string): ts.InterfaceDeclaration[] {
	return ts
		.createSourceFile("api.d.ts", source, ts.ScriptTarget.Latest, true)
		.statements.filter(ts.isInterfaceDeclaration);
}

function typeName(type: ts.TypeNode | undefined): string {
	const text = (type?.getText() ?? "unknown").replace(/ \| undefined$/, "").replace(/^CastsToEnum<(.+)>$/, "$1");
	if (/^(Readonly)?Array</.test(text)) return "Array";
	return /^[\w.]{2,}$/.test(text) ? className(text) : "unknown";
}

function parameters(signature: ts.Node | undefined): Member["parameters"] {
	if (!signature || !ts.isFunctionLike(signature)) return [];
	return signature.parameters
		.map((parameter) => ({ name: parameter.name.getText(), type: typeName(parameter.type) }))
		.filter(({ name }) => name !== "this");
}

function describe(element: ts.TypeElement, name: string): Omit<Member, "name" | "owner"> {
	if (ts.isMethodSignature(element)) {
		const yields = /Tags\*\*:.*\b(Yields|CanYield)\b/.test(comment(element)) || name.endsWith("Async");
		return { kind: "method", type: typeName(element.type), parameters: parameters(element), yields };
	}
	// An accessor stands for a property whose two directions need different security.
	if (ts.isGetAccessor(element)) return { kind: "property", type: typeName(element.type), writeProtected: true };
	if (ts.isSetAccessor(element))
		return { kind: "property", type: typeName(element.parameters[0]?.type), writable: true };
	const { type, modifiers } = element as ts.PropertySignature;
	const text = type?.getText() ?? "";
	if (name === "Changed" || text.startsWith("RBXScriptSignal")) {
		const handler = type && ts.isTypeReferenceNode(type) ? type.typeArguments?.[0] : undefined;
		return { kind: "event", type: "void", parameters: parameters(handler) };
	}
	if (/=>|Callback\b|^T\b/.test(text)) return { kind: "callback", type: "void" };
	return { kind: "property", type: typeName(type), writable: !modifiers?.length };
}

function addClass(classes: Map<string, Declared>, declaration: ts.InterfaceDeclaration): void {
	const owner = className(declaration.name.text);
	const parent = declaration.heritageClauses?.[0]?.types[0]?.expression.getText();
	const deprecated = comment(declaration).includes("@deprecated");
	const declared = classes.get(owner) ?? { superclass: parent && className(parent), deprecated, members: new Map() };
	classes.set(owner, declared);
	for (const element of declaration.members) {
		const name = element.name ? unquoted(element.name) : "_";
		// These exist only to shape TypeScript's types, and not in the engine.
		if (name.startsWith("_") || / never;$/.test(element.getText()) || `${owner}.${name}` === "ValueBase.Value")
			continue;
		const isDeprecated = comment(element).includes("@deprecated") || declared.members.get(name)?.deprecated;
		declared.members.set(name, { name, owner, deprecated: isDeprecated, ...describe(element, name) });
	}
}

function readEnums(folder: string): Record<string, string> {
	const blocks = readFileSync(join(folder, "enums.d.ts"), "utf8").split("export namespace ").slice(1);
	return Object.fromEntries(
		blocks.map((block) => {
			const items = [...block.matchAll(/Name: "(.+)";\s+Value: (-?\d+);/g)];
			return [
				block.slice(0, block.indexOf(" ")),
				JSON.stringify(items.map(([, name, value]) => ({ name, value: Number(value) }))),
			];
		}),
	);
}

/**
 * Reads what a plugin may use from the generated declarations of @rbxts/types in `folder`.
 * Members and enum items stay JSON text, so that the simulator decodes only those that it meets.
 */
export function deriveApiTable(folder: string): object {
	const declarations = ["None.d.ts", "PluginSecurity.d.ts"].flatMap((file) =>
		parse(readFileSync(join(folder, file), "utf8")),
	);
	const memberNames = (declaration: ts.InterfaceDeclaration) => declaration.members.map(({ name }) => name?.getText());
	const listed = (list: string) => new Set(declarations.filter(({ name }) => name.text === list).flatMap(memberNames));
	const [services, creatable] = [listed("Services"), listed("CreatableInstances")];
	const classes = new Map<string, Declared>();
	for (const declaration of declarations) {
		if (memberNames(declaration).some((name) => name?.startsWith("_nominal_"))) addClass(classes, declaration);
	}
	for (const declaration of parse(API_ADDITIONS)) addClass(classes, declaration);
	const entries = [...classes].map(([name, { superclass, deprecated, members }]) => [
		name,
		{
			superclass,
			deprecated,
			creatable: creatable.has(name),
			service: services.has(name),
			members: JSON.stringify([...members.values()]),
		},
	]);
	return { classes: Object.fromEntries(entries), enums: readEnums(folder) };
}
