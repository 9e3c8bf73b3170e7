import { subscribe } from "@rbxts/charm";
import { hasFaults } from "../actions/play/playtest";
import { readPairing } from "../connection/pairing";
import type { Commands } from "../store/commands";
import { activity, settings, summons } from "../store/stores";
import { cancelOrphanedRecording, finishOpenRecording, watchHistory } from "../studio/history/recording";
import { registerShortcuts } from "../studio/host/shortcuts";
import { createStorage } from "../studio/host/storage";
import type { Widget } from "../studio/host/widget";
import { releasePlaceIndex } from "../studio/place/place-index";
import { sweepPlaytestScripts } from "../studio/playtest/sweep";
import { watchOwnPlaytests } from "../studio/playtest/watch";
import { Attachments } from "./chat/composer";
import { fromPlaytest } from "./chat/problems";
import { commandShortcuts } from "./commands/editor-commands";
import { startCompletions } from "./completions";
import { createCommands } from "./create-commands";
import { Relay } from "./relay-connection";
import { ChatStore } from "./saved-chats/chat-store";
import { History } from "./saved-chats/saved-chats";
import { runSelfCheck } from "./self-check";
import { keepSettings } from "./settings";

export interface Session {
	readonly commands: Commands;
	/** For the widget's first opening: reopens the last chat, follows Studio, and looks for the relay. */
	readonly open: () => void;
	readonly dispose: () => void;
}

/** Joins the relay, the agent and the stores for one Studio window. */
export function startSession(owner: Plugin, root: Instance, widget: Widget): Session {
	cancelOrphanedRecording();
	sweepPlaytestScripts();
	const storage = createStorage(owner);
	const stops = [keepSettings(storage)];
	const pairing = readPairing(root);
	const relay = new Relay(pairing, widget.reveal);
	const { ledger } = relay.desk.worker;
	const attachments = new Attachments();
	const history: History = new History(new ChatStore(storage), {
		relay,
		attachments,
		alert: () => {
			if (!widget.gui.Enabled) print("Studwright is waiting for you. Open it from the Plugins tab.");
		},
		startNewChat: () => history.startNew(),
	});
	const commands: Commands = {
		...createCommands(history, relay, attachments, ledger.list),
		runSelfCheck: (full) => runSelfCheck(full, { owner, storage, send: relay.spareTransport() }),
	};
	const completions = startCompletions(relay);

	const focusChat = () => {
		widget.reveal();
		summons({ what: "composer" });
	};
	stops.push(
		completions.stop,
		watchHistory((direction, title) => history.chat.changes.followHistory(direction, title)),
		watchHistory(() => ledger.refresh()),
		subscribe(
			() => settings().allowOutsideAgents,
			() => relay.desk.followSwitch(),
		),
		watchOwnPlaytests((report) => {
			if (hasFaults(report)) history.chat.problems.show(fromPlaytest(report, "developer"));
		}),
		subscribe(activity, (now) => {
			if (now === undefined) task.defer(() => history.chat.sendQueued());
		}),
		registerShortcuts(owner, commandShortcuts(widget.reveal, commands.send)),
		registerShortcuts(owner, [
			{ id: "FocusChat", text: "Focus chat", help: "Opens Studwright, ready to type", run: focusChat },
			completions.shortcut,
			{ id: "Stop", text: "Stop", help: "Stops the running request", run: commands.stop },
			{
				id: "NewChat",
				text: "New chat",
				help: "Starts a new chat",
				run: () => {
					focusChat();
					// After the first opening has reopened the last chat.
					task.defer(commands.newChat);
				},
			},
		]),
	);

	// MCP clients need no widget.
	if (pairing !== undefined && settings().allowOutsideAgents) relay.connect();

	return {
		commands,
		open: () => {
			stops.push(history.start(), attachments.follow());
			relay.connect();
		},
		dispose: () => {
			stops.forEach((stop) => stop());
			relay.disconnect();
			history.chat.stop();
			sweepPlaytestScripts();
			finishOpenRecording();
			releasePlaceIndex();
		},
	};
}
