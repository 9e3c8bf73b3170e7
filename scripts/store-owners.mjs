import { relative } from "node:path";
import { root } from "./run.mjs";

/**
 * The stores that each file of `plugin-src/app/` writes. No other file may.
 * @type {Record<string, string[]>}
 */
const STORES_BY_OWNER = {
	"activity-log.ts": ["logEntries", "logNote"],
	"approvals/question-queue.ts": ["question"],
	"chat/attachments.ts": ["chips"],
	"chat/chat.ts": ["chatTitle", "usage"],
	"chat/composer.ts": ["mode", "draft", "draftRewrites"],
	"chat/mention-search.ts": ["mentionOptions"],
	"chat/message-queue.ts": ["queued"],
	"chat/plan-tracker.ts": ["plan"],
	"chat/transcript.ts": ["chatItems"],
	"completions.ts": ["completions"],
	"explorer/explorer.ts": ["fileTree"],
	"mcp/change-log.ts": ["mcpChanges"],
	"mcp/inbox.ts": ["mcpClients"],
	"relay-connection.ts": ["connection", "relayInfo", "modelOptions", "promptWindow"],
	"reply-links.ts": ["liveAddresses"],
	"review/file-marks.ts": ["fileMarks"],
	"review/review.ts": ["review"],
	"saved-chats/autosave.ts": ["chatSaveProblem"],
	"saved-chats/chat-search.ts": ["savedChats"],
	"saved-chats/open-chat.ts": ["chatId"],
	"self-check.ts": ["selfCheck"],
	"session.ts": ["slashCommands", "uiIntent"],
	"settings.ts": ["settings", "settingsSaveProblem"],
	"task-runner.ts": ["activity"],
	"theme.ts": ["palette"],
};

/**
 * Why `file` may not write `store`, if it may not.
 * @param {string} file
 * @param {string} store
 */
function refusal(file, store) {
	const owner = Object.keys(STORES_BY_OWNER).find((path) => STORES_BY_OWNER[path]?.includes(store));
	if (!owner) return `${store} has no owner. Give it one in scripts/store-owners.mjs.`;
	const isOwner = relative(root, file).replaceAll("\\", "/") === `plugin-src/app/${owner}`;
	return isOwner ? undefined : `Only app/${owner} writes ${store}.`;
}

/**
 * The ESLint rule that gives each of the widget's stores one writer.
 * @type {import("eslint").Rule.RuleModule}
 */
export const storeOwners = {
	meta: { type: "problem", schema: [] },
	create: (context) => ({
		/** @param {import("estree").CallExpression} call */
		"CallExpression[callee.name=publish], CallExpression[callee.property.name=publish]"(call) {
			const [name] = call.arguments;
			const message =
				name?.type === "Literal"
					? refusal(context.filename, String(name.value))
					: "Name the store with a literal, so that its writer can be checked.";
			if (message) context.report({ node: call, message });
		},
	}),
};
