import { runAction, type Outcome } from "../../actions/runner";
import { SeenScripts } from "../../actions/seen-scripts";
import type { ActionOf } from "../../protocol/actions";
import { toTitle } from "../../std/wording";
import { activity } from "../../store/stores";
import { Journal } from "../../studio/history/journal";
import { newGuid } from "../../studio/host/json";
import { pickAsset } from "../approvals/asset-picker";
import type { Chat } from "../chat/chat";
import { addItem, addNotice } from "../chat/transcript";
import { Changes } from "../review/undo";
import { runJob, wasStopped } from "../task-runner";

/** A short number is more likely a word, as in "2048". */
const ID_PATTERNS = ["^(%d%d%d%d%d%d+)$", "^rbxassetid://(%d+)$", "roblox%.com/[%a/]+/(%d+)"];

function toAction(text: string): ActionOf<"insert_asset"> {
	const [assetId] = ID_PATTERNS.mapFiltered((pattern) => tonumber(text.match(pattern)[0] ?? ""));
	return assetId === undefined ? { type: "insert_asset", query: text } : { type: "insert_asset", assetId };
}

function reportUnchanged(outcome: Outcome): void {
	if (outcome.kind === "failed") addNotice("warning", outcome.error);
	else if (outcome.kind === "blocked") addNotice("error", outcome.message);
	else addNotice("info", outcome.kind === "stopped" ? "Stopped. Nothing was inserted." : "Nothing was inserted.");
}

/** `/assets`: the agent's own insert, with no model call. It ends in a result that can be reviewed and undone. */
export function browseAssets(chat: Chat, text: string): void {
	if (text === "") return addNotice("info", "Say what to search for, as in /assets oak tree.");
	runJob("Searching the Creator Store...", () => {
		const journal = new Journal();
		const title = toTitle(`Insert ${text}`);
		const outcome = runAction({
			action: toAction(text),
			title,
			journal,
			seen: new SeenScripts(),
			turn: 0,
			readOnly: false,
			approve: (approval) => approval.kind === "asset" && pickAsset(approval.offer),
			isStopped: wasStopped,
			onPause: (paused) => activity(paused ? "Building is paused during your playtest." : "Working..."),
		});
		if (outcome.kind !== "applied") return reportUnchanged(outcome);
		const changes = new Changes(newGuid(), title, journal);
		changes.refresh();
		chat.changes.add(changes);
		chat.changes.showMarks();
		const { requestId } = changes;
		addItem({ kind: "result", requestId, tone: "ok", headline: "1 model inserted", lines: [], changes: "applied" });
	});
}
