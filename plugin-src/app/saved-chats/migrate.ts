import { ASK_MODE_NOTE, COMMAND_NOTE } from "../../agent/run-options";
import { parseSlashCommand } from "../../std/slash-command";
import type { ChatItem, Mode } from "../../store/view";
import type { ChatBody } from "./format";

/**
 * Before format 3, a chat did not save its latest request, and every card kept its Continue. This works the request out
 * from what the model was sent, and leaves Continue on the last card alone.
 */
export function withRequest(body: ChatBody): ChatBody {
	const { items, messages, plan, request, interrupted } = body;
	const canGoOn =
		interrupted !== undefined || items.some((item) => item.kind === "result" && item.resume !== undefined);
	if (request !== undefined || !canGoOn) return body;
	const turns = items.filter(({ kind }) => kind === "user" || kind === "result");
	const open = interrupted === undefined ? turns[turns.size() - 1] : undefined;
	const closed = items.map((item): ChatItem =>
		item.kind === "result" && item !== open ? { ...item, resume: undefined, playtestable: undefined } : item,
	);

	const typed = items.mapFiltered((item) => (item.kind === "user" ? item.text : undefined)).pop() ?? "";
	const opening = messages.filter(({ opens }) => opens === true).pop()?.text ?? "";
	const holds = (note: string) => opening.find(note, 1, true)[0] !== undefined;
	// Plan first left no trace. A plan of which nothing has run may not have been approved, so it is asked about.
	const mayNeedApproval = plan !== undefined && !plan.steps.some(({ state }) => state === "done");
	const isPlan = mayNeedApproval || parseSlashCommand(typed)?.name.lower() === "plan";
	const mode: Mode = holds(ASK_MODE_NOTE) ? "ask" : isPlan ? "plan" : "build";
	const hasOwnRules = holds(COMMAND_NOTE) && parseSlashCommand(typed) !== undefined;
	return { ...body, items: closed, request: { text: typed, mode, hasOpened: true, hasOwnRules } };
}
