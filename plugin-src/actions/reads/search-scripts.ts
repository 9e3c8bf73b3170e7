import { splitLines, truncate } from "../../luau/text";
import type { ActionOf } from "../../protocol/actions";
import { createAddresser } from "../../studio/address";
import { allScripts } from "../../studio/place-index";
import { fail, ok, type Result } from "../../studio/result";
import { readText, type AnyScript } from "../../studio/script-text";
import type { ActionContext, Reading } from "../handler";
import { resolveScope } from "../targets";
import { page } from "./page";

const LINE_BYTES = 160;

interface Match {
	readonly target: AnyScript;
	readonly lineNumber: number;
	readonly line: string;
}

function looksLikePattern(text: string): boolean {
	return ["\\", "%.[*+]", "%%%a", "^%^", "%$$", "%[.-%-.-%]"].some((sign) => text.find(sign)[0] !== undefined);
}

export function searchScripts(action: ActionOf<"search_scripts">, { pace }: ActionContext): Result<Reading> {
	const needles = action.text
		.lower()
		.split("|")
		.filter((needle) => needle.find("%S")[0] !== undefined);
	if (needles.isEmpty()) return fail("text is empty. Say what to look for.");
	const scope = resolveScope(action.path, pace);
	if (!scope.ok) return scope;
	const hasNeedle = (text: string) => {
		const lower = text.lower();
		return needles.some((needle) => lower.find(needle, 1, true)[0] !== undefined);
	};

	const scripts = allScripts(pace).filter((target) =>
		scope.value.some((root) => target === root || target.IsDescendantOf(root)),
	);
	const matches: Match[] = [];
	for (const target of scripts) {
		pace();
		const text = readText(target);
		if (!hasNeedle(text)) continue;
		splitLines(text).forEach((line, index) => {
			pace();
			if (hasNeedle(line)) matches.push({ target, lineNumber: index + 1, line });
		});
	}

	const heading = `${matches.size()} matching lines in ${scripts.size()} scripts searched.`;
	if (matches.isEmpty()) {
		const hint = looksLikePattern(action.text) ? " Patterns are not supported: the text is matched as it is." : "";
		return ok({ text: heading + hint });
	}
	const address = createAddresser(pace);
	const rows = page(
		matches,
		action.skip,
		({ target, lineNumber, line }) =>
			`${address(target)}:${lineNumber}: ${truncate(line.gsub("^%s+", "")[0], LINE_BYTES)}`,
	);
	return ok({ text: `${heading}\n${rows}` });
}
