import type { WriteGuard } from "../../actions/runner";
import { createLexer, isSameCode } from "../../luau/lexer";
import { ok } from "../../std/result";
import { trimEnd } from "../../std/trim";
import { addressOf } from "../../studio/place/address";
import { isScript } from "../../studio/place/script-text";
import type { EditorCommand } from "./command";
import { subjectOf, withScripts } from "./target";

const COMMENTS =
	"Use edit_script to add or correct Moonwave comments: a --[=[ ]=] block with @class for a module, and one above each function with a summary, @within, @param name type -- meaning, @return type -- meaning, and @yields or @error where they apply. Change nothing but comments, and keep --! lines as they are.";
const GUIDE =
	"Answer in Markdown, not inside a fence, with no plan: what it does, how its scripts fit together, each public function with a short example, and how to extend it.";

/** Luau obeys a `--!` comment only above the first token of code, so those that are below are marked. */
function directivesOf(source: string): string {
	const nextToken = createLexer(source);
	const directives: string[] = [];
	let isInHeader = true;
	for (let token = nextToken(); token.kind !== "eof"; token = nextToken()) {
		if (token.kind !== "comment") isInHeader = false;
		else if (token.text.sub(1, 3) === "--!") directives.push(`${isInHeader} ${trimEnd(token.text)}`);
	}
	return directives.join("\n");
}

export const commentsOnly: WriteGuard = (action, edits) => {
	if (action.type !== "edit_script") return "This request may only change comments, with edit_script.";
	for (const { target, before, after } of edits) {
		if (!isSameCode(before, after))
			return `The edit changes the code of ${addressOf(target)}. Only comments may change.`;
		if (directivesOf(before) !== directivesOf(after))
			return `The edit changes a --! directive of ${addressOf(target)}. Only plain comments may change.`;
	}
	return undefined;
};

export const docs: EditorCommand = {
	name: "docs",
	title: "Document code",
	help: "Add doc comments, or write a folder's guide",
	prepare: ({ asked, target, pace }) => {
		const found = withScripts(target());
		if (!found.ok) return found;
		const subject = subjectOf(found.value, pace);
		return ok({
			request: found.value.objects.every(isScript)
				? { text: `Document this. ${asked}`, instructions: COMMENTS, subject, guard: commentsOnly, playtest: "never" }
				: { text: `Write a guide to this. ${asked}`, instructions: GUIDE, subject, answersOnly: true },
		});
	},
};
