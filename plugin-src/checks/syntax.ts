import { parse } from "../luau/parser";
import { splitLines, truncate } from "../std/text";
import { compile } from "../studio/execute/compiler";

export interface SyntaxProblem {
	readonly line: number;
	readonly message: string;
}

/** Checks syntax with Studio's compiler, or with our own parser if `loadstring` is disabled. */
export function findSyntaxProblem(source: string, pause?: () => void): SyntaxProblem | undefined {
	const compiled = compile(source);
	if (compiled.kind !== "unavailable") return compiled.kind === "error" ? compiled : undefined;
	const parsed = parse(source, pause);
	return parsed.ok ? undefined : parsed;
}

export function describeSyntaxProblem(source: string, { line, message }: SyntaxProblem): string {
	const [text] = (splitLines(source)[line - 1] ?? "").gsub("^%s+", "");
	return `Syntax error on line ${line}: ${message}${text === "" ? "" : `\nThat line is: ${truncate(text, 200)}`}`;
}
