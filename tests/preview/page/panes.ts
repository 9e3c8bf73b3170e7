import type { ExplorerRow, OutputLine, View } from "../../studio/driver/live";
import { byId, create } from "./elements";
import { send } from "./link";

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

function showOutput(lines: OutputLine[]): void {
	const output = byId("output");
	const follows = output.scrollTop + output.clientHeight >= output.scrollHeight - 4;
	const clock = (time: number) => create("time", "", new Date(time * 1000).toTimeString().slice(0, 8));
	output.replaceChildren(...lines.map(({ text, kind, time }) => create("div", kind, clock(time), text)));
	if (follows) output.scrollTop = output.scrollHeight;
}

function showScript(script: NonNullable<View["script"]>): void {
	byId("script").hidden = !script;
	if (!script) return;
	byId("script-name").textContent = script.name;
	byId("script-text").replaceChildren(...script.text.split("\n").map((line) => create("div", "", line)));
}

/** Studio's own panes. */
export function showPanes({ explorer, output, script }: View): void {
	if (explorer) showExplorer(explorer);
	if (output) showOutput(output);
	if (script !== undefined) showScript(script);
}
