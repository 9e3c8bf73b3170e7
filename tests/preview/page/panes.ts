import type { ExplorerRow, OutputLine, View } from "../../studio/driver/live";
import { byId, create } from "./elements";
import { send } from "./link";

const PLAY_KINDS = { output: "MessageOutput", info: "MessageInfo", warning: "MessageWarning", error: "MessageError" };

function explorerRow({ id, name, className, depth, open, unlisted, selected }: ExplorerRow): HTMLElement {
	const arrow = create("span", "arrow");
	const row = create("div", "row", arrow, create("span", "icon"), create("span", "name", name));
	if (unlisted > 0) row.append(create("span", "hint", `${unlisted} more not listed`));
	row.title = row.dataset.class = className;
	row.style.setProperty("--depth", String(depth));
	const aria = { role: "treeitem", "aria-level": depth + 1, "aria-selected": selected, "aria-expanded": open };
	for (const [key, value] of Object.entries(aria)) if (value !== undefined) row.setAttribute(key, String(value));
	// The first press of a double click replaces the row, so `dblclick` would not fire.
	row.addEventListener("mousedown", (event) => {
		const plain = event.detail === 2 ? "open" : event.ctrlKey || event.metaKey ? "add" : "select";
		send({ kind: "explorer", id, action: event.target === arrow ? "toggle" : plain });
	});
	return row;
}

function showExplorer(rows: ExplorerRow[]): void {
	const explorer = byId("explorer");
	const chosen = () => explorer.querySelector('[aria-selected="true"]');
	const before = chosen()?.textContent;
	explorer.replaceChildren(...rows.map(explorerRow));
	if (chosen()?.textContent !== before) chosen()?.scrollIntoView({ block: "nearest" });
}

/** What Output holds. A playtest's lines have no times, so they go where the test began. */
const printed: { editing: OutputLine[]; play?: View["play"]; playedAt: number } = { editing: [], playedAt: 0 };

function showOutput({ output: editing = printed.editing, play = printed.play }: View): void {
	if (play?.running && !printed.play?.running) printed.playedAt = Date.now() / 1000;
	Object.assign(printed, { editing, play });
	const output = byId("output");
	const follows = output.scrollTop + output.clientHeight >= output.scrollHeight - 4;
	const clock = (time: number) => create("time", "", new Date(time * 1000).toTimeString().slice(0, 8));
	const row = ({ text, kind, time }: OutputLine) => create("div", kind, clock(time), text);
	output.replaceChildren(
		...editing.filter(({ time }) => time <= printed.playedAt).map(row),
		...(play?.output ?? []).map(({ side, type, message }) =>
			create("div", PLAY_KINDS[type], create("span", "side", side), message),
		),
		...editing.filter(({ time }) => time > printed.playedAt).map(row),
	);
	if (follows) output.scrollTop = output.scrollHeight;
}

function showScript(script: NonNullable<View["script"]>): void {
	byId("script").hidden = !script;
	if (!script) return;
	byId("script-name").textContent = script.name;
	byId("script-text").replaceChildren(...script.text.split("\n").map((line) => create("div", "", line)));
}

/** Studio's own panes. */
export function showPanes(view: View): void {
	const { explorer, output, play, script } = view;
	if (explorer) showExplorer(explorer);
	if (output || play) showOutput(view);
	if (script !== undefined) showScript(script);
}
