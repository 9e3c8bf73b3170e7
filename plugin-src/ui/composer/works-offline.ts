import { parseSlashCommand } from "../../std/slash-command";
import type { Stores } from "../../store/stores";

/** Whether the text is a command that can be sent with no relay or key. */
export function worksOffline(text: string, stores: Stores): boolean {
	const typed = parseSlashCommand(text)?.name.lower();
	return stores.slashCommands().some(({ name, offline }) => offline && name === typed);
}
