import { scriptsInScope } from "../../actions/targets";
import type { Focus } from "../../agent/context/context";
import { checkScripts } from "../../checks/check-scripts";
import { EDITOR_COMMANDS } from "../../editor/commands/editor-commands";
import { counted } from "../../std/wording";
import { chatItems, summons } from "../../store/stores";
import type { ResultItem, Summons } from "../../store/view";
import type { Chat } from "../chat/chat";
import { fromFindings } from "../chat/problems";
import { addNotice } from "../chat/transcript";
import { isBusy, runJob } from "../task-runner";
import { browseAssets } from "./assets";
import { toSlashCommand } from "./editor-commands";

export interface SlashCommand {
	readonly name: string;
	readonly help: string;
	/** It asks no model, so it works with no relay or key. */
	readonly offline?: boolean;
	/** It runs at once, even during a request, and leaves no message in the chat. */
	readonly immediate?: boolean;
	/** Its request has rules of its own, which a plain continuation would lose. */
	readonly hasRules?: boolean;
	/** `rest` is whatever was typed after the name. */
	readonly run: (chat: Chat, rest: string, focus?: Focus) => void;
}

function opens(what: Summons["what"], help: string): SlashCommand {
	return { name: what, help, immediate: true, run: () => summons({ what }) };
}

function check(chat: Chat, path: string): void {
	runJob("Checking scripts...", (pace) => {
		const scripts = scriptsInScope(path, pace);
		if (!scripts.ok) return addNotice("error", scripts.error);
		chat.problems.show(
			fromFindings(checkScripts(scripts.value, pace), `in ${counted(scripts.value.size(), "script")}`),
		);
	});
}

function fix(chat: Chat, rest: string): void {
	const evidence = chat.problems.latest;
	if (evidence === undefined) addNotice("info", "There are no errors to fix. /check and /playtest look for some.");
	else chat.request({ text: `Fix the problems listed below. ${rest}`, evidence });
}

function planFirst(chat: Chat, text: string, focus?: Focus): void {
	if (text === "") addNotice("info", "Say what to plan, as in /plan a shop with 3 items.");
	else chat.request({ text, mode: "plan", focus });
}

function undoLast(chat: Chat): void {
	const applied = chatItems().filter(
		(item): item is ResultItem => item.kind === "result" && item.changes === "applied",
	);
	if (applied.isEmpty()) addNotice("info", "There is no request to undo.");
	else chat.changes.replayRequest(applied[applied.size() - 1].requestId, "before");
}

function startNew(chat: Chat): void {
	if (isBusy()) addNotice("warning", "Wait for the request to end, or stop it, before starting a new chat.");
	else chat.surroundings.startNewChat();
}

export const SLASH_COMMANDS: readonly SlashCommand[] = [
	{ name: "plan", help: "Plan first, build on approval", run: planFirst },
	{ name: "fix", help: "Fix the latest errors", run: fix },
	{ name: "check", help: "Check every script, with no model call", offline: true, run: check },
	{
		name: "playtest",
		help: "Run the game, and fix its errors",
		run: (chat, rest) => chat.request({ text: `Playtest the game and fix its errors. ${rest}`, playtest: "first" }),
	},
	{ name: "assets", help: "Search the Creator Store", offline: true, run: browseAssets },
	...EDITOR_COMMANDS.map(toSlashCommand),
	{ name: "undo", help: "Undo the last request", immediate: true, run: undoLast },
	{ name: "new", help: "Start a new chat", immediate: true, run: startNew },
	opens("history", "Open past chats"),
	opens("model", "Choose a model"),
	opens("log", "Open the activity log"),
];

/** The command that a message starts with, if it was meant as one: a path such as /a/b is not. */
export function findSlashCommand(text: string): { command: SlashCommand; rest: string } | undefined {
	const [name, rest] = `${text} `.match("^%s*/(%a+)%s+(.-)%s*$") as LuaTuple<[string | undefined, string]>;
	if (name === undefined) return undefined;
	const unknown = { name, help: "", run: () => addNotice("warning", `No command /${name}.`) };
	return { command: SLASH_COMMANDS.find((other) => other.name === name.lower()) ?? unknown, rest };
}

export function worksOffline(text: string): boolean {
	const command = findSlashCommand(text)?.command;
	return command?.offline === true || command?.immediate === true;
}
