import { hasFaults } from "../actions/playtest";
import { readPairing } from "../connection/pairing";
import { RelayLink, type LinkState } from "../connection/relay-link";
import { createTransport } from "../connection/transport";
import { DEFAULT_PORT } from "../protocol/limits";
import { openInEditor, selectInExplorer } from "../studio/explorer";
import { releasePlaceIndex } from "../studio/place-index";
import { sweepPlaytestScripts } from "../studio/playtest/sweep";
import { watchOwnPlaytests } from "../studio/playtest/watch";
import { cancelOrphanedRecording, finishOpenRecording, watchHistory } from "../studio/recording";
import { isScript } from "../studio/script-text";
import { isInPlace } from "../studio/services";
import { answer } from "./asker";
import { Chat } from "./chat";
import type { Commands } from "./commands";
import { fromPlaytest } from "./problems";
import {
	activity,
	askBefore,
	chatItems,
	connection,
	fileMarks,
	mode,
	plan,
	playtestAfterBuilding,
	relayCommand,
	review,
} from "./stores";

export interface Session {
	readonly commands: Commands;
	/** Starts looking for the relay. */
	readonly connect: () => void;
	readonly dispose: () => void;
}

function showLinkState(state: LinkState): void {
	const shown = connection();
	if (state.kind !== "ready") connection(state);
	else if (shown.kind !== "connected" || shown.provider !== state.provider || shown.model !== state.model) {
		connection({ kind: "connected", provider: state.provider, model: state.model });
	}
}

/** Joins the relay link, the agent and the stores for one Studio window. `reveal` opens the widget. */
export function startSession(_plugin: Plugin, root: Instance, reveal: () => void): Session {
	cancelOrphanedRecording();
	sweepPlaytestScripts();
	const pairing = readPairing(root) ?? { port: DEFAULT_PORT, secret: "unpaired", command: relayCommand() };
	relayCommand(pairing.command);
	const link = new RelayLink(createTransport(pairing), showLinkState);
	let chat = new Chat(link, reveal);
	const stopWatching = watchHistory((direction, title) => chat.followHistory(direction, title));
	const stopWatchingPlay = watchOwnPlaytests((report) => {
		if (hasFaults(report)) chat.problems.show(fromPlaytest(report, "developer"));
	});

	const commands: Commands = {
		send: (text) => chat.send(text),
		stop: () => chat.stop(),
		resume: () => chat.resume(),
		answer: (choiceId) => answer(choiceId),
		newChat: () => {
			if (activity() !== undefined) return;
			chat = new Chat(link, reveal);
			chatItems([]);
			plan(undefined);
			review(undefined);
			fileMarks(new Map());
		},
		setMode: (chosen) => mode(chosen),
		setAskBefore: (chosen) => askBefore(chosen),
		setPlaytestAfterBuilding: (always) => playtestAfterBuilding(always),
		openProblem: (itemId, row) => chat.problems.open(itemId, row),
		fixProblems: (itemId) => chat.fixProblems(itemId),
		undoRequest: (requestId) => chat.replayRequest(requestId, "before"),
		redoRequest: (requestId) => chat.replayRequest(requestId, "after"),
		openReview: (requestId) => chat.changesOf(requestId)?.openReview(),
		closeReview: () => review(undefined),
		toggleEntry: (entryId) => chat.toggleEntry(entryId),
		showEntry: (entryId) => {
			const entry = chat.changesOf(review()?.requestId)?.entry(entryId);
			if (entry === undefined || !isInPlace(entry.instance)) return;
			if (isScript(entry.instance)) openInEditor(entry.instance);
			else selectInExplorer(entry.instance);
		},
		retryConnection: () => link.connect(),
	};

	return {
		commands,
		connect: () => link.connect(),
		dispose: () => {
			link.close();
			chat.stop();
			stopWatching();
			stopWatchingPlay();
			sweepPlaytestScripts();
			finishOpenRecording();
			releasePlaceIndex();
		},
	};
}
