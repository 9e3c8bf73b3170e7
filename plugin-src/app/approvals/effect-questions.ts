import type { Approval, ShownScript } from "../../actions/handler";
import { counted, shortened } from "../../std/wording";
import { RULES_ADDRESS } from "../../studio/place/rules-module";
import { isScript } from "../../studio/place/script-text";
import { noOrYes, toRows, trustChoice, type Question } from "./question";
import { previewRules } from "./rules-preview";

const LINES_LISTED = 5;
const NAMES_LISTED = 8;
const NAME_BYTES = 40;

type Of<Kind extends Approval["kind"]> = Extract<Approval, { kind: Kind }>;

function contents(instance: Instance): string {
	const inside = instance.GetDescendants().size();
	return inside > 0 ? `${inside} inside` : isScript(instance) ? "script" : instance.ClassName;
}

/**
 * "Inside Junk: Crate (3), Castle." Children that share a name are counted. Of a long list it gives both ends, since
 * whatever was put in last comes last.
 */
function nameChildren(holder: Instance): string | undefined {
	const counts = new Map<string, number>();
	const names: string[] = [];
	for (const { Name: name } of holder.GetChildren()) {
		if (!counts.has(name)) names.push(name);
		counts.set(name, (counts.get(name) ?? 0) + 1);
	}
	if (names.isEmpty()) return undefined;
	const listed = names
		.filter((_, index) => index < NAMES_LISTED / 2 || index >= names.size() - NAMES_LISTED / 2)
		.map((name) => shortened(name, NAME_BYTES) + (counts.get(name) === 1 ? "" : ` (${counts.get(name)})`));
	const rest = names.size() - listed.size();
	return `Inside ${holder.Name}: ${listed.join(", ")}${rest > 0 ? ` and ${rest} more` : ""}.`;
}

/** The first few lines, and a count of the rest. */
export function firstLines(lines: readonly string[]): string[] {
	const listed = lines.filter((_, index) => index < LINES_LISTED);
	return lines.size() > LINES_LISTED ? [...listed, `And ${lines.size() - LINES_LISTED} more like these.`] : listed;
}

function showScripts(scripts: readonly ShownScript[]): Pick<Question, "rows" | "code"> {
	const texts = scripts.mapFiltered(({ path, text }) => (text === undefined ? undefined : `-- ${path}\n${text}`));
	return {
		rows: scripts.map(({ path, note }) => ({ text: path, note: shortened(note, NAME_BYTES) })),
		code: texts.isEmpty() ? undefined : texts.join("\n\n"),
	};
}

export function deleteQuestion({ targets, ways }: Of<"delete">): Question {
	const objects = counted(targets.size(), "object");
	return {
		title: ways.isEmpty() ? `Delete ${objects}?` : `Take ${objects} out of the game?`,
		lines: [...firstLines(ways), ...firstLines(targets.mapFiltered(nameChildren))],
		rows: toRows(targets, (instance) => ({ instance, note: contents(instance) })),
		targets,
		choices: noOrYes("Keep", `${ways.isEmpty() ? "Delete" : "Take out"} ${targets.size()}`),
	};
}

export function unlinkQuestion({ links }: Of<"unlink">): Question {
	const packages = links.mapFiltered((link) => link.Parent);
	return {
		title: `Unlink ${counted(packages.size(), "package")}?`,
		lines: ["Without its PackageLink, a copy gets no updates and cannot publish any."],
		rows: toRows(packages, (instance) => ({ instance, note: contents(instance) })),
		targets: packages,
		choices: noOrYes("Keep", "Unlink"),
	};
}

export function editorCodeQuestion({ scripts }: Of<"editor-code">, trustScope: string): Question {
	return {
		title: "Let code run in the editor?",
		lines: ["Studio may run it without a playtest, now and later. Undo does not take back what it does."],
		...showScripts(scripts),
		choices: [trustChoice("Allow", trustScope), ...noOrYes("Don't allow", "Allow")],
	};
}

export function changeQuestion({ scripts }: Of<"change">): Question {
	const rules = scripts.find(({ path, note }) => path === RULES_ADDRESS && note === "new");
	const lines = previewRules("", rules?.text ?? "");
	return { title: "Make this change?", lines, ...showScripts(scripts), choices: noOrYes("Reject", "Apply") };
}
