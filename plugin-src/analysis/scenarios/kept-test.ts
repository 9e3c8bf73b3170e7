// The text of a kept test's module. It is read, and never required: nothing in it runs in the editor.
import type { Expression } from "../../luau/ast";
import { tokenize } from "../../luau/lexer";
import { parse } from "../../luau/parser";
import type { Span } from "../../luau/syntax/context";
import type { Scenario } from "../../protocol/scenario";
import { digest } from "../../std/digest";
import { fail, ok, type Result } from "../../std/result";
import { countLines, splitLines, toLf } from "../../std/text";
import { keptTestModules } from "../../studio/place/kept-tests";
import { readText } from "../../studio/place/script-text";

const HEADING = "-- A test of this game. /verify in Studwright plays it. It never runs in a live game.";
const SHAPE = "It must be only: return { players = 1, run = function(test) … end }";

export interface KeptTest {
	readonly module: ModuleScript;
	/** Named after its module. Its code has the module's line numbers. */
	readonly scenario: Result<Scenario>;
}

/** A tab before each line, other than those inside a string, which it would change. */
function indented(code: string): string[] {
	const inStrings = new Set<number>();
	for (const { kind, text, line } of tokenize(code))
		if (kind !== "comment") for (const below of $range(1, countLines(text) - 1)) inStrings.add(line + below);
	return splitLines(code).map((text, index) => (text === "" || inStrings.has(index + 1) ? text : `\t\t${text}`));
}

export function printKeptTest({ players = 1, visits, seconds, code }: Scenario): string {
	const setting = (name: string, value?: number) => (value === undefined ? [] : [`\t${name} = ${value},`]);
	const settings = [...setting("players", players), ...setting("visits", visits), ...setting("seconds", seconds)];
	return [HEADING, "return {", ...settings, "\trun = function(test)", ...indented(toLf(code)), "\tend,", "}", ""].join(
		"\n",
	);
}

export function parseKeptTest(name: string, text: string): Result<Scenario> {
	const spans = new Map<Expression, Span>();
	const parsed = parse(text, undefined, { expression: (node, span) => spans.set(node, span) });
	if (!parsed.ok) return fail(`Line ${parsed.line}: ${parsed.message}`);
	const [first] = parsed.chunk.statements;
	const fields = first?.kind === "return" && first.values[0]?.kind === "table" ? first.values[0].fields : [];
	const field = (wanted: string) => fields.find(({ key }) => key?.kind === "string" && key.value === wanted)?.value;
	const [run, players, visits, seconds] = [field("run"), field("players"), field("visits"), field("seconds")];
	if (run?.kind !== "function" || run.parameters[0]?.name !== "test") return fail(SHAPE);
	if ([players ?? run, visits ?? run, seconds ?? run].some((value) => value !== run && value.kind !== "number"))
		return fail("Its players, visits and seconds must be plain numbers.");
	const span = spans.get(run)!;
	const [, opening] = text.find(run.returnType === undefined ? "%b()" : "%b()%s*:%s*%S+", span.first);
	const code = "\n".rep(countLines(text.sub(1, opening)) - 1) + text.sub(opening! + 1, span.last - "end".size());
	const numberIn = (value?: Expression) => (value?.kind === "number" ? value.value : undefined);
	return ok({ name, players: numberIn(players), visits: numberIn(visits), seconds: numberIn(seconds), code });
}

export function keptTests(): KeptTest[] {
	return keptTestModules().map((module) => ({ module, scenario: parseKeptTest(module.Name, readText(module)) }));
}

export function findKeptTest(name: string): KeptTest | undefined {
	return keptTests().find(({ module }) => module.Name === name);
}

/** The same for scenarios that differ only in their names and spacing. */
export function digestOf({ players = 1, visits = 1, seconds, code }: Scenario): string {
	return digest(`${players} ${visits} ${seconds} ${code} `.gsub("%s+", " ")[0]);
}

export function differ(first: Scenario, second: Scenario): boolean {
	return digestOf(first) !== digestOf(second);
}
