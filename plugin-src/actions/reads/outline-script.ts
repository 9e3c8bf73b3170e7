import { exportsOf } from "../../analysis/exports";
import { symbolsOf, type ScriptSymbol } from "../../luau/symbols";
import type { ActionOf } from "../../protocol/actions";
import type { Pacer } from "../../std/pacer";
import { ok, type Result } from "../../std/result";
import { splitLines, toValidUtf8 } from "../../std/text";
import { trim } from "../../std/trim";
import { counted, shortened } from "../../std/wording";
import { addressOf } from "../../studio/place/address";
import { readText } from "../../studio/place/script-text";
import type { ActionContext, Reading } from "../handler";
import { resolveScript } from "../targets";
import { page } from "./page";

const ROW_BYTES = 160;
const EXPORTS_BYTES = 1200;
/** Parameters are looked for in so many lines. */
const HEADER_LINES = 12;

function functionsAround({ parent }: ScriptSymbol): ScriptSymbol[] {
	if (parent === undefined) return [];
	return parent.kind === "function" ? [parent, ...functionsAround(parent)] : functionsAround(parent);
}

/** A named function's own tables and callbacks are details of it, and so is a table inside another. */
function isListed(symbol: ScriptSymbol): boolean {
	if (symbol.kind === "function" && symbol.name !== undefined) return true;
	const around = functionsAround(symbol);
	// One unnamed function often wraps a whole module.
	return around.size() <= 1 && around[0]?.name === undefined && symbol.parent?.kind !== "table";
}

function signatureOf({ kind, name, firstLine, lastLine }: ScriptSymbol, lines: readonly string[]): string {
	if (name === undefined) return trim(lines[firstLine - 1]);
	if (kind === "table") return `${name} = {…}`;
	const header: string[] = [];
	for (const line of $range(firstLine, math.min(lastLine, firstLine + HEADER_LINES))) header.push(lines[line - 1]);
	const [parameters] = header.join(" ").match("%f[%w_]function%f[^%w_][^(]*(%b())");
	return (
		name + ((parameters as string | undefined) ?? "(…)").gsub("%s+", " ")[0].gsub("^%( ", "(")[0].gsub(" %)$", ")")[0]
	);
}

function describeExports(text: string, lines: readonly string[], pace: Pacer): string {
	const { returnsNothing, names } = exportsOf(text, pace);
	if (returnsNothing) return " It returns nothing.";
	if (names !== undefined && !names.isEmpty())
		return ` Exports: ${shortened([...names].sort().join(", "), EXPORTS_BYTES)}.`;
	for (const line of $range(lines.size(), 1, -1)) {
		if (lines[line - 1].find("^return%f[^%w_]")[0] !== undefined)
			return ` It exports what line ${line} returns: ${shortened(lines[line - 1], ROW_BYTES)}`;
	}
	return "";
}

export function outlineScript(action: ActionOf<"outline_script">, { pace }: ActionContext): Result<Reading> {
	const found = resolveScript(action.path, pace);
	if (!found.ok) return found;
	const target = found.value;
	const text = readText(target);
	const lines = splitLines(text);
	const symbols = symbolsOf(text, pace).filter(isListed);
	const functions = symbols.filter(({ kind }) => kind === "function").size();
	const exported = target.IsA("ModuleScript") ? describeExports(text, lines, pace) : "";
	const heading = `${addressOf(target)} (${target.ClassName}): ${counted(lines.size(), "line")}, ${counted(functions, "function")}.${exported}`;
	const row = (symbol: ScriptSymbol) =>
		`${" ".rep(functionsAround(symbol).size())}${symbol.firstLine}-${symbol.lastLine} ${toValidUtf8(shortened(signatureOf(symbol, lines), ROW_BYTES))}`;
	return ok(page(toValidUtf8(heading), symbols, action.skip, row));
}
