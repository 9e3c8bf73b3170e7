import type { Focus } from "../../agent/context/context";
import type { EditorCommand } from "../../editor/commands/command";
import { EDITOR_COMMANDS } from "../../editor/commands/editor-commands";
import { refactoring } from "../../editor/commands/refactor";
import { findTarget } from "../../editor/commands/target";
import { fail, ok } from "../../std/result";
import { settings } from "../../store/stores";
import { openScript, selectedObjects } from "../../studio/host/focus";
import type { Shortcut } from "../../studio/host/shortcuts";
import type { AnyScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";
import type { Chat } from "../chat/chat";
import { addItem } from "../chat/transcript";
import type { SlashCommand } from "./slash-commands";

/** A chip that was taken off is left out. With no chips at all, a command still means what is open or selected. */
function focusFor(attached: Focus | undefined): Focus {
	const { attachOpenScript, attachSelection } = settings();
	return {
		open: attachOpenScript ? attached?.open : openScript(),
		selection: attachSelection ? attached?.selection : selectedObjects(),
		mentioned: attached?.mentioned ?? [],
	};
}

export function toSlashCommand({ name, help, prepare }: EditorCommand): SlashCommand {
	const run: SlashCommand["run"] = (chat, asked, focus) =>
		chat.perform((pace) => {
			const target = () => findTarget(asked, focusFor(focus), pace);
			const prepared = prepare({ asked, target, lastChanges: chat.lastChanges(), pace });
			if (!prepared.ok) return prepared;
			const { request: brief, postAction: sequel } = prepared.value;
			return ok({ request: brief && { ...brief, focus }, postAction: sequel });
		});
	return { name, help, hasRules: true, run };
}

/** A suggestion's [Do it]. */
export function refactorOnRequest(chat: Chat, scripts: readonly AnyScript[], asked: string): void {
	addItem({ kind: "user", text: `/refactor ${asked}` });
	chat.perform((pace) =>
		scripts.every(isInPlace)
			? ok(refactoring({ objects: scripts, scripts }, asked, pace))
			: fail("That script is no longer in the place."),
	);
}

export function commandShortcuts(reveal: () => void, send: (text: string) => void): Shortcut[] {
	return EDITOR_COMMANDS.map(({ name, title, help }) => ({
		id: `Command_${name}`,
		text: title,
		help,
		run: () => {
			reveal();
			// After the first opening has reopened the last chat.
			task.defer(send, `/${name}`);
		},
	}));
}
