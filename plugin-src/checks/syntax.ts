import { parse } from "../luau/parser";
import { splitLines, truncate } from "../std/text";
import { cacheByText } from "../std/text-cache";
import { compile } from "../studio/execute/compiler";

export interface SyntaxProblem {
	readonly line: number;
	readonly message: string;
}

/** One edit's text is checked before the write, after it and by the checks, and the compiler cannot yield. */
const CACHED_BYTES = 1_000_000;

const verdictOn = cacheByText<{ problem?: SyntaxProblem }>(CACHED_BYTES, (source, pause) => {
	const compiled = compile(source);
	if (compiled.kind !== "unavailable") return { problem: compiled.kind === "error" ? compiled : undefined };
	const parsed = parse(source, pause);
	return { problem: parsed.ok ? undefined : parsed };
});

/** Checks syntax with Studio's compiler, or with our own parser if `loadstring` is disabled. */
export function findSyntaxProblem(source: string, pause?: () => void): SyntaxProblem | undefined {
	return verdictOn(source, () => pause?.()).problem;
}

export function describeSyntaxProblem(source: string, { line, message }: SyntaxProblem): string {
	const [text] = (splitLines(source)[line - 1] ?? "").gsub("^%s+", "");
	return `Syntax error on line ${line}: ${message}${text === "" ? "" : `\nThat line is: ${truncate(text, 200)}`}`;
}
