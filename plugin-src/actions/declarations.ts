import { t } from "@rbxts/t";
import { ACTIONS, type Action, type ActionOf, type ReadName } from "../protocol/actions";
import { CHILD_ARGUMENTS, type ActionDeclaration, type ArgumentDeclaration } from "../protocol/declaration";

export type ReadAction = { [Name in ReadName]: ActionOf<Name> }[ReadName];
export type WriteAction = Exclude<Action, ReadAction>;

type Guard = t.check<unknown>;

export const DECLARATIONS: readonly ActionDeclaration[] = ACTIONS;

function argumentGuard({ kind, choices }: ArgumentDeclaration): Guard {
	switch (kind) {
		case "text":
		case "code":
			return t.string;
		case "count":
			return t.intersection(t.integer, t.numberMin(0));
		case "flag":
			return t.boolean;
		case "choice":
			return t.valueOf(choices ?? []);
		case "texts":
			return t.array(t.string);
		case "value":
			return t.any;
		case "values":
			return t.keys(t.string);
		case "children":
			return t.array((child): child is unknown => childGuard(child));
	}
}

function argumentsGuard(args: readonly ArgumentDeclaration[]): Guard {
	const fields: Record<string, Guard> = {};
	for (const arg of args)
		fields[arg.name] = arg.optional === true ? t.optional(argumentGuard(arg)) : argumentGuard(arg);
	return t.interface(fields);
}

const childGuard: Guard = argumentsGuard(CHILD_ARGUMENTS);

const GUARDS = new Map(
	DECLARATIONS.map((declaration) => [declaration.name, argumentsGuard(declaration.args)] as const),
);

function declarationOf(name: unknown): ActionDeclaration | undefined {
	return DECLARATIONS.find((declaration) => declaration.name === name);
}

/** Validates an action against its declaration. The relay validates first, and gives the detailed error messages. */
export function isAction(value: unknown): value is Action {
	if (!typeIs(value, "table")) return false;
	const fields = value as Record<string, unknown>;
	const declaration = declarationOf(fields.type);
	if (declaration === undefined || !GUARDS.get(declaration.name)!(value)) return false;
	return (declaration.needsAny ?? []).every((group) => group.some((name) => fields[name] !== undefined));
}

export function isRead(action: Action): action is ReadAction {
	return declarationOf(action.type)?.access === "read";
}
