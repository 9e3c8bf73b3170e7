import { ACTIONS } from "../../plugin-src/protocol/actions";
import type { ActionDeclaration } from "../../plugin-src/protocol/declaration";

function withoutMcpArguments(declaration: ActionDeclaration): ActionDeclaration {
	const args = declaration.args.filter(({ mcpOnly }) => mcpOnly !== true);
	const isKept = (name: string) => args.some((argument) => argument.name === name);
	return { ...declaration, args, needsAny: declaration.needsAny?.map((group) => group.filter(isKept)) };
}

/** The actions as the chat's model knows them. */
export const CHAT_ACTIONS = (ACTIONS as readonly ActionDeclaration[])
	.filter(({ mcpOnly }) => mcpOnly !== true)
	.map(withoutMcpArguments);
