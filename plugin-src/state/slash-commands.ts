import { scriptsInScope } from "../actions/targets";
import { checkScripts } from "../checks/check-scripts";
import type { Chat } from "./chat";
import { fromFindings } from "./problems";
import { addNotice } from "./transcript";
import { counted } from "./wording";

export interface SlashCommand {
	readonly name: string;
	readonly help: string;
	/** `rest` is whatever was typed after the name. */
	readonly run: (chat: Chat, rest: string) => void;
}

export const SLASH_COMMANDS: readonly SlashCommand[] = [
	{
		name: "check",
		help: "Check every script, with no model call",
		run: (chat, path) =>
			chat.work("Checking scripts...", (pace) => {
				const scripts = scriptsInScope(path, pace);
				if (!scripts.ok) return addNotice("error", scripts.error);
				chat.problems.show(
					fromFindings(checkScripts(scripts.value, pace), `in ${counted(scripts.value.size(), "script")}`),
				);
			}),
	},
	{
		name: "fix",
		help: "Fix the latest errors",
		run: (chat, rest) => {
			const evidence = chat.problems.latest;
			if (evidence === undefined) addNotice("info", "There are no errors to fix. /check and /playtest look for some.");
			else chat.request({ text: `Fix the problems listed below. ${rest}`, evidence });
		},
	},
	{
		name: "playtest",
		help: "Run the game, and fix its errors",
		run: (chat, rest) => chat.request({ text: `Playtest the game and fix its errors. ${rest}`, playtest: "first" }),
	},
];

/** Runs the command that the text starts with. Gives whether it was meant as one: a path such as /a/b is not. */
export function runSlashCommand(chat: Chat, text: string): boolean {
	const [name, rest] = `${text} `.match("^%s*/(%a+)%s+(.-)%s*$") as LuaTuple<[string | undefined, string]>;
	if (name === undefined) return false;
	const command = SLASH_COMMANDS.find((other) => other.name === name.lower());
	if (command === undefined) addNotice("warning", `No command /${name}.`);
	else command.run(chat, rest);
	return true;
}
