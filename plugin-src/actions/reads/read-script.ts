import { countLines, splitLines, truncate } from "../../luau/text";
import type { ActionOf } from "../../protocol/actions";
import { addressOf } from "../../studio/address";
import { twinsOf } from "../../studio/place-index";
import { resolve } from "../../studio/resolve";
import { fail, ok, type Result } from "../../studio/result";
import { readText, type AnyScript } from "../../studio/script-text";
import type { Pacer } from "../../studio/walk";
import type { ActionContext, Reading } from "../handler";
import { expectScript, listTargets } from "../targets";

const PAGE_BYTES = 16_000;

export interface ScriptRange {
	readonly startLine?: number;
	readonly endLine?: number;
	readonly maxBytes?: number;
}

function kindOf(target: AnyScript): string {
	const traits: string[] = [target.ClassName];
	if (target.IsA("Script") && target.RunContext !== Enum.RunContext.Legacy)
		traits.push(`RunContext ${target.RunContext.Name}`);
	if (target.IsA("Script") && !target.Enabled) traits.push("disabled");
	return traits.join(", ");
}

/** A script's lines, as they are and without numbers so that SEARCH text can be copied, under a heading. */
export function showScript(target: AnyScript, range: ScriptRange, pace: Pacer): Reading {
	const text = readText(target);
	const all = splitLines(text);
	const total = countLines(text);
	const maxBytes = range.maxBytes ?? PAGE_BYTES;
	const firstLine = math.max(range.startLine ?? 1, 1);
	const wanted = math.min(range.endLine ?? total, total);
	const lines: string[] = [];
	let bytes = 0;
	for (let line = firstLine; line <= wanted; line++) {
		bytes += all[line - 1].size() + 1;
		if (bytes > maxBytes) break;
		lines.push(all[line - 1]);
	}
	const lastLine = firstLine + lines.size() - 1;
	const notes: string[] = [];
	if (lines.isEmpty() && firstLine <= wanted) {
		lines.push(truncate(all[firstLine - 1], maxBytes));
		notes.push(`Line ${firstLine} has ${all[firstLine - 1].size()} bytes, and only its start is shown.`);
	}
	const reached = firstLine + lines.size() - 1;
	if (reached < wanted) notes.push(`For the rest, read_script with "startLine": ${reached + 1}.`);
	const twins = twinsOf(target, pace);
	if (!twins.isEmpty()) notes.push(`It has ${twins.size()} twins with the same text: ${listTargets(twins, pace)}.`);
	const extent =
		firstLine === 1 && lastLine === total ? `all ${total} lines` : `lines ${firstLine}-${reached} of ${total}`;
	const heading = [`${addressOf(target)} (${kindOf(target)}), ${extent}.`, ...notes].join(" ");
	return { text: `${heading}\n${lines.join("\n")}`, shown: { scripts: [target, ...twins], text, firstLine, lastLine } };
}

export function readScript(action: ActionOf<"read_script">, { pace }: ActionContext): Result<Reading> {
	const found = resolve(action.path, pace);
	const target = found.ok ? expectScript(found.value) : found;
	if (!target.ok) return target;
	const total = countLines(readText(target.value));
	const startLine = action.startLine ?? 1;
	if (startLine > math.max(total, 1)) return fail(`${addressOf(target.value)} has only ${total} lines.`);
	if (startLine > (action.endLine ?? startLine)) return fail("endLine comes before startLine.");
	return ok(showScript(target.value, action, pace));
}
