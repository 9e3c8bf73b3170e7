import type { Commands } from "../store/commands";
import type { Shortcut } from "../studio/host/shortcuts";
import { commandShortcuts } from "./commands/editor-commands";

export interface ShortcutDeps {
	readonly commands: Commands;
	readonly completeHere: Shortcut;
	readonly reveal: () => void;
	readonly showUi: (what: "composer") => void;
}

/** The actions that the developer can bind to keys in Studio. */
export function createShortcuts({ commands, completeHere, reveal, showUi }: ShortcutDeps): Shortcut[] {
	const focusChat = () => {
		reveal();
		showUi("composer");
	};
	const newChat = () => {
		focusChat();
		// Deferred, because the widget's first opening reopens the last chat.
		task.defer(commands.newChat);
	};
	return [
		...commandShortcuts(reveal, commands.send),
		{ id: "FocusChat", text: "Focus chat", help: "Opens Studwright, ready to type", run: focusChat },
		completeHere,
		{ id: "Stop", text: "Stop", help: "Stops the running request", run: commands.stop },
		{ id: "NewChat", text: "New chat", help: "Starts a new chat", run: newChat },
	];
}
