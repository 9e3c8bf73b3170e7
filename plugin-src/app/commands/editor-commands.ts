import type { Focus } from "../../agent/context/context";
import type { EditorCommand, PreparedCommand } from "../../editor/commands/command";
import { EDITOR_COMMANDS } from "../../editor/commands/editor-commands";
import { findTarget } from "../../editor/commands/target";
import type { Pacer } from "../../std/pacer";
import type { Result } from "../../std/result";
import type { Settings } from "../../store/view";
import { openScript, selectedObjects } from "../../studio/host/focus";
import type { Shortcut } from "../../studio/host/shortcuts";
import type { Message } from "../chat/message";
import type { AfterRequest } from "../chat/request";
import type { CommandDeps, SlashCommand } from "./command";
import { runPostAction } from "./post-actions";

const NOT_IN_ASK_MODE = "This command writes to the place, and Ask mode only reads. Switch to Build or Plan.";

/** A chip that was taken off is left out. With chips switched off, a command still means what is open or selected. */
function focusFor(attached: Focus | undefined, { attachOpenScript, attachSelection }: Settings): Focus {
	return {
		open: attachOpenScript ? attached?.open : openScript(),
		selection: attachSelection ? attached?.selection : selectedObjects(),
		mentioned: attached?.mentioned ?? [],
	};
}

/** Prepares a command, which may yield, and carries it out, all as one task. */
export function perform(prepare: (pace: Pacer) => Result<PreparedCommand>, message: Message, deps: CommandDeps): void {
	const { chat, tasks, history } = deps;
	const { mode, focus } = message;
	tasks.run("Working...", (running) => {
		const prepared = prepare(running.pace);
		if (!prepared.ok) return chat.notify("info", prepared.error);
		const { request, postAction } = prepared.value;
		const afterwards: AfterRequest = (continued, changes) => {
			const action = postAction?.(history.standing(changes), continued.pace);
			if (action !== undefined) runPostAction(action, continued, changes, deps);
		};
		if (request === undefined) afterwards(running, history.open({ kind: "command" }, message.text));
		else if (mode === "ask" && request.answersOnly !== true) chat.notify("info", NOT_IN_ASK_MODE);
		else chat.runRequest(running, { mode, ...request, focus }, afterwards);
	});
}

export function toSlashCommand({ name, help, prepare }: EditorCommand): SlashCommand {
	const run: SlashCommand["run"] = (asked, message, deps) => {
		const last = deps.chat.changes
			.standing()
			.filter(({ origin }) => origin.kind === "request")
			.pop();
		const lastChanges = last && deps.history.standing(last);
		const target = (pace: Pacer) => findTarget(asked, focusFor(message.focus, deps.settings.get()), pace);
		perform((pace) => prepare({ asked, target: () => target(pace), lastChanges, pace }), message, deps);
	};
	return { name, help, hasOwnRules: true, run };
}

export function commandShortcuts(reveal: () => void, send: (text: string) => void): Shortcut[] {
	return EDITOR_COMMANDS.map(({ name, title, help }) => ({
		id: `Command_${name}`,
		text: title,
		help,
		run: () => {
			reveal();
			// Deferred, because the widget's first opening reopens the last chat.
			task.defer(send, `/${name}`);
		},
	}));
}
