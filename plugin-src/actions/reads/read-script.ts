import type { ActionOf } from "../../protocol/actions";
import type { ScriptData } from "../../protocol/data";
import type { Pacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { countLines, splitLines, toValidUtf8, truncate } from "../../std/text";
import { addressOf, createAddresser } from "../../studio/place/address";
import { twinsOf } from "../../studio/place/place-index";
import { readText, type AnyScript } from "../../studio/place/script-text";
import { isRobloxTsOutput } from "../../studio/place/sync";
import { objectData } from "../data";
import type { ActionContext, Reading } from "../handler";
import { listTargets, resolveScript } from "../targets";
import { rangeOfSymbol } from "./symbol-range";

const PAGE_BYTES = 16_000;
/** Bytes reserved in the heading for the line range, and for how to get the rest. */
const NOTE_BYTES = 170;

export interface ScriptRange {
	readonly startLine?: number;
	readonly endLine?: number;
	readonly maxBytes?: number;
	/** The reader will put "12: " before each line, and that counts towards `maxBytes`. */
	readonly numbered?: boolean;
}

function kindOf(target: AnyScript, text: string): string {
	const traits: string[] = [target.ClassName];
	if (target.IsA("Script") && target.RunContext !== Enum.RunContext.Legacy)
		traits.push(`RunContext ${target.RunContext.Name}`);
	if (target.IsA("Script") && !target.Enabled) traits.push("disabled");
	if (isRobloxTsOutput(text)) traits.push("roblox-ts's output: edit its TypeScript, not this");
	return traits.join(", ");
}

/** The whole lines from `firstLine` on that fit, as valid text. */
function linesWithin(
	all: readonly string[],
	firstLine: number,
	lastLine: number,
	maxBytes: number,
	numbered?: boolean,
): string[] {
	const lines: string[] = [];
	let bytes = 0;
	for (let line = firstLine; line <= lastLine; line++) {
		const text = toValidUtf8(all[line - 1]);
		bytes += text.size() + 1 + (numbered === true ? `${line}: `.size() : 0);
		if (bytes > maxBytes) break;
		lines.push(text);
	}
	return lines;
}

export function scriptTitle(target: AnyScript, text: string, address: (instance: Instance) => string): string {
	return `${address(target)} (${kindOf(target, text)})`;
}

export function twinNote(twins: readonly AnyScript[], pace: Pacer): string {
	if (twins.isEmpty()) return "";
	const count = twins.size() === 1 ? "a twin" : `${twins.size()} twins`;
	return ` It has ${count} with the same text: ${listTargets(twins, pace)}.`;
}

/**
 * Shows a script's lines under a heading. They have no line numbers, so that the model can copy them as SEARCH text.
 */
export function showScript(
	target: AnyScript,
	range: ScriptRange,
	pace: Pacer,
	address = createAddresser(pace),
): Reading {
	const text = readText(target);
	const all = splitLines(text);
	const total = all.size();
	const firstLine = math.max(range.startLine ?? 1, 1);
	const wanted = math.min(range.endLine ?? total, total);
	const twins = twinsOf(target, pace);
	const title = scriptTitle(target, text, address);
	const ending = twinNote(twins, pace);

	const within = (maxBytes: number): Reading => {
		const room = maxBytes - title.size() - ending.size() - NOTE_BYTES;
		const lines = linesWithin(all, firstLine, wanted, room, range.numbered);
		const lastLine = firstLine + lines.size() - 1;
		let notes = "";
		if (lines.isEmpty() && firstLine <= wanted) {
			lines.push(truncate(toValidUtf8(all[firstLine - 1]), room));
			notes += ` Line ${firstLine} has ${all[firstLine - 1].size()} bytes and is cut; search_scripts sees all of it.`;
		}
		const reached = firstLine + lines.size() - 1;
		if (reached < wanted) notes += ` For the rest, read_script with "startLine": ${reached + 1}.`;
		const extent =
			firstLine === 1 && lastLine === total ? `all ${total} lines` : `lines ${firstLine}-${reached} of ${total}`;
		const heading = `${title}, ${extent}.${notes}${ending}`;
		return {
			text: `${heading}\n${lines.join("\n")}`,
			data: (): ScriptData => ({ ...objectData(target), heading, firstLine, lines }),
			shown: { scripts: [target, ...twins], text, firstLine, lastLine, isCut: lastLine < wanted },
			shorten: within,
		};
	};
	return within(range.maxBytes ?? PAGE_BYTES);
}

export function readScript(action: ActionOf<"read_script">, { pace }: ActionContext): Result<Reading> {
	const target = resolveScript(action.path, pace);
	if (!target.ok) return target;
	if (action.symbol !== undefined && action.symbol !== "") {
		const range = rangeOfSymbol(readText(target.value), action.symbol, action.startLine, pace);
		if (!range.ok) return fail(`${addressOf(target.value)} ${range.error}`);
		return ok(showScript(target.value, { ...action, ...range.value }, pace));
	}
	const total = countLines(readText(target.value));
	const startLine = action.startLine ?? 1;
	if (startLine > math.max(total, 1)) return fail(`${addressOf(target.value)} has only ${total} lines.`);
	if (startLine > (action.endLine ?? startLine)) return fail("endLine comes before startLine.");
	return ok(showScript(target.value, { ...action, startLine }, pace));
}
