// The parts of a script that a reader asks for by name.
import { cacheByText } from "../std/text-cache";
import { trim } from "../std/trim";
import { outlineOf, type Block } from "./outline";

const CACHED_BYTES = 2_000_000;

/** A function, or a named table that has several lines or a function. One in a named table has that name before its own. */
export interface ScriptSymbol {
	readonly kind: "function" | "table";
	/** Absent for a function that is only passed or returned, such as an event's handler. */
	readonly name?: string;
	readonly firstLine: number;
	readonly lastLine: number;
	readonly parent?: ScriptSymbol;
}

/** In the order of their first lines. */
export const symbolsOf = cacheByText(CACHED_BYTES, (source, pace): readonly ScriptSymbol[] => {
	const symbols: ScriptSymbol[] = [];
	const visit = ({ kind, name, firstLine, lastLine, children }: Block, prefix: string, parent?: ScriptSymbol) => {
		const fullName = name === undefined ? undefined : prefix + name;
		const isListed = kind !== "statement" && (name !== undefined || (kind === "function" && lastLine > firstLine));
		const own = isListed ? { kind, name: fullName, firstLine, lastLine, parent } : undefined;
		if (own !== undefined) symbols.push(own);
		const inner = kind !== "table" ? "" : fullName === undefined ? prefix : `${fullName}.`;
		for (const child of children) visit(child, inner, own ?? parent);
	};
	for (const block of outlineOf(source, pace)) visit(block, "");
	return symbols;
});

/** `Shop.buy` for `function Shop:buy(player)`. */
export function plainName(written: string): string {
	const [bare] = written.gsub("^%s*local%s+", "")[0].gsub("^%s*function%s+", "")[0].gsub("%s*%(.*", "");
	return trim(bare.gsub(":", ".")[0]);
}

export function lastWordOf(name: string): string {
	return name.match("[^.:]*$")[0] as string;
}

/** The symbols that fit a name best: by all of it, else by its end, else by its last word, since callers rename modules. */
export function findSymbols(symbols: readonly ScriptSymbol[], written: string): ScriptSymbol[] {
	const wanted = plainName(written);
	const tests: ((name: string) => boolean)[] = [
		(name) => name === wanted,
		(name) => name.sub(-wanted.size() - 1) === `.${wanted}`,
		(name) => lastWordOf(name) === lastWordOf(wanted),
	];
	for (const fits of tests) {
		const found = symbols.filter(({ name }) => name !== undefined && fits(name.gsub(":", ".")[0]));
		if (!found.isEmpty()) return found;
	}
	return [];
}

/** The innermost named function that holds a line. */
export function functionAt(symbols: readonly ScriptSymbol[], line: number): ScriptSymbol | undefined {
	return symbols
		.filter((each) => each.kind === "function" && each.name !== undefined)
		.filter(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine)
		.pop();
}
