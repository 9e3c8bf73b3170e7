import { trim } from "./trim";

export interface TypedCommand {
	readonly name: string;
	/** What follows the name. */
	readonly rest: string;
}

/** Splits "/name rest". Nothing for other text, such as the path /a/b. */
export function parseSlashCommand(text: string): TypedCommand | undefined {
	const [name, rest] = `${text} `.match("^%s*/(%a+)%s(.*)") as LuaTuple<[string | undefined, string]>;
	return name === undefined ? undefined : { name, rest: trim(rest) };
}
