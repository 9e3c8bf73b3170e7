import type { Commands } from "../store/commands";
import { draft, mode, review, settings, summons } from "../store/stores";
import { clearLog, copyLogToOutput, exportLog } from "./activity-log";
import { answer, showQuestionTargets } from "./approvals/question-queue";
import type { Attachments } from "./chat/composer";
import { mentionOptionAt, searchMentions } from "./chat/mention-search";
import { unqueue } from "./chat/message-queue";
import type { Relay } from "./relay-connection";
import type { ChangeList } from "./review/review";
import type { History } from "./saved-chats/saved-chats";

export function createCommands(
	history: History,
	relay: Relay,
	attachments: Attachments,
	outside: ChangeList,
): Omit<Commands, "runSelfCheck"> {
	const listOf = (requestId?: string) => (outside.has(requestId) ? outside : history.chat.changes);
	return {
		send: (text) => history.chat.send(text),
		unqueue,
		stop: () => history.chat.stop(),
		resume: () => history.chat.resume(),
		answer,
		showQuestionTargets,
		setMode: (chosen) => mode(chosen),
		setDraft: (text) => draft(text),
		clearSummons: () => summons(undefined),

		searchMentions,
		pickMention: (index) => {
			const instance = mentionOptionAt(index);
			if (instance !== undefined) attachments.mention(instance);
			searchMentions(undefined);
		},
		removeChip: (chipId) => attachments.remove(chipId),
		chooseModel: (id) => relay.chooseModel(id),

		openProblem: (itemId, row) => history.chat.problems.open(itemId, row),
		fixProblems: (itemId, row) => history.chat.fixProblems(itemId, row),

		undoRequest: (requestId) => listOf(requestId).replayRequest(requestId, "before"),
		redoRequest: (requestId) => listOf(requestId).replayRequest(requestId, "after"),
		openReview: (requestId) => listOf(requestId).openReview(requestId),
		reviewStep: (stepId) => history.chat.reviewStep(stepId),
		reviewObject: (instance) => {
			// Where both have changed the object, the chat's review wins, as its mark does.
			outside.reviewObject(instance);
			history.chat.changes.reviewObject(instance);
		},
		closeReview: () => review(undefined),
		toggleEntry: (entryId) => listOf(review()?.requestId).toggleEntry(entryId),
		showEntry: (entryId) => listOf(review()?.requestId).showEntry(entryId),

		newChat: () => history.startNew(),
		openChat: (id) => history.open(id),
		deleteAllChats: () => history.removeAll(),
		searchChats: (query) => history.search(query),
		renameChat: (id, title) => history.rename(id, title),
		deleteChat: (id) => history.remove([id]),

		connect: () => relay.connect(),
		disconnect: () => relay.disconnect(),
		testAddress: (address) => relay.testAddress(address),
		setSecret: (secret) => relay.setSecret(secret),
		changeSettings: (changes) => settings((old) => ({ ...old, ...changes })),

		clearLog,
		copyLogToOutput,
		exportLog,
	};
}
