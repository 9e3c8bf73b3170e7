import { readProsePage } from "../../luau/prose-page";
import { addToSection, findHeadings, NOTES_HEADING } from "../../luau/prose-sections";
import type { Pacer } from "../../std/pacer";
import { fail, ok } from "../../std/result";
import { splitLines } from "../../std/text";
import { trim } from "../../std/trim";
import { addServiceOf } from "../../studio/place/resolve";
import { findRulesModule, RULES_ADDRESS, RULES_NAME, RULES_PARENT } from "../../studio/place/rules-module";
import { readText } from "../../studio/place/script-text";
import { serviceNamed } from "../../studio/place/services";
import type { ActionContext, Preparation } from "../handler";
import { createScript } from "./create";

/** Whatever is remembered is sent with every later request. */
const MAX_NOTE_BYTES = 2000;

export const NAME_IS_TAKEN = `${RULES_ADDRESS} is not a ModuleScript, so no chat reads it. Rename it first.`;

export function isRulesNameTaken(): boolean {
	return findRulesModule() === undefined && serviceNamed(RULES_PARENT)?.FindFirstChild(RULES_NAME) !== undefined;
}

function withoutBullet(line: string): string {
	return trim(line.gsub("^%s*[-*+] ", "")[0]);
}

/** The text with the note as an item of a list. A note that is there already is not added again. */
function withNote(source: string, note: readonly string[], pace: Pacer): string {
	const page = readProsePage(source, pace, NOTES_HEADING);
	const known = new Set(page.lines.map(withoutBullet));
	if (note.every((line) => known.has(withoutBullet(line)))) return source;
	const item = note.map((line, index) =>
		index === 0 || line.find("^[-*+] ")[0] !== undefined ? `- ${withoutBullet(line)}` : `  ${line}`,
	);
	const lines = [...page.lines];
	// At the end of a page with sections, it would seem to belong to the last of them.
	if (findHeadings(lines).includes(true)) addToSection(lines, NOTES_HEADING, item);
	else for (const line of item) lines.push(line);
	return page.withLines(lines);
}

/** Adds a note to the team's rules. It only adds, so the model need not have seen them, and they need not exist. */
export function remember({ text }: { readonly text: string }, context: ActionContext): Preparation {
	const { pace, seen, turn } = context;
	const note = splitLines(text).filter((line) => trim(line) !== "");
	if (note.isEmpty()) return fail("The text is empty. Give the rule to remember.");
	if (text.size() > MAX_NOTE_BYTES) return fail(`The text has over ${MAX_NOTE_BYTES} bytes. Give one short rule.`);
	if (isRulesNameTaken()) return fail(NAME_IS_TAKEN);
	const target = findRulesModule();
	if (target === undefined) {
		addServiceOf(RULES_PARENT);
		const module = { name: RULES_NAME, parent: RULES_PARENT, scriptType: "ModuleScript" } as const;
		return createScript({ type: "create_script", ...module, source: withNote("", note, pace) }, context);
	}
	const before = readText(target);
	const after = withNote(before, note, pace);
	if (after === before) return ok({ apply: () => ok({ report: `${RULES_ADDRESS} says that already.` }) });
	return ok({
		approvals: [{ kind: "edit", edits: [{ target, before, after }] }],
		intents: () => [{ kind: "write", instance: target, before, after }],
		apply: (transaction) => {
			const written = transaction.write(target, before, after);
			return written.ok ? ok({ report: `Added it to ${RULES_ADDRESS}.` }) : written;
		},
		landed: () => seen.edited(target, before, after, turn),
	});
}
