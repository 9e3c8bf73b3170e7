import { tokenize } from "./lexer";
import { parse } from "./parser";
import type { Span } from "./syntax/context";

export type Wrapped =
	/** `wrapper` is the global that the new source calls. The old source has no name that begins with it. */
	| { readonly ok: true; readonly source: string; readonly wrapper: string }
	| { readonly ok: false; readonly line: number; readonly message: string };

/** Puts `text` in place of the `length` bytes at `position`. */
interface Splice {
	readonly position: number;
	readonly length: number;
	readonly text: string;
	readonly order: number;
}

function unusedName(source: string): string {
	let name = "__at";
	while (source.find(name, 1, true)[0] !== undefined) name += "_";
	return name;
}

function spliced(source: string, splices: Splice[]): string {
	splices.sort((a, b) => (a.position === b.position ? a.order < b.order : a.position < b.position));
	const pieces: string[] = [];
	let copyFrom = 1;
	for (const { position, length, text } of splices) {
		pieces.push(source.sub(copyFrom, position - 1), text);
		copyFrom = position + length;
	}
	return pieces.join("") + source.sub(copyFrom);
}

/**
 * Passes everything that the source indexes through one function, which is told whether a method is being called:
 * `a.b = c:d()` becomes `__at(a, false).b = __at(c, true):d()`. Every line keeps its number.
 */
export function wrapReceivers(source: string): Wrapped {
	const wrapper = unusedName(source);
	const splices: Splice[] = [];
	const splice = (position: number, text: string, length = 0) =>
		splices.push({ position, length, text, order: splices.size() });
	const receiver = ({ first, last }: Span, isMethodCall: boolean) => {
		splice(first, ` ${wrapper}(`);
		splice(last + 1, `, ${isMethodCall})`);
	};
	// A function's name cannot contain a call, so its owner is first put in a local.
	const fieldFunction = (statement: Span, owner: Span) => {
		const path = source.sub(owner.first, owner.last);
		const names = tokenize(path).filter((token) => token.kind === "name");
		const wrapped = names.reduce((inner, { text }) => `${wrapper}(${inner === "" ? text : `${inner}.${text}`})`, "");
		splice(statement.first, `do local ${wrapper}owner = ${wrapped} `);
		splice(owner.first, `${wrapper}owner${path.gsub("[^\n]", "")[0]}`, path.size());
		splice(statement.last + 1, " end ");
	};
	const parsed = parse(source, undefined, { receiver, fieldFunction });
	return parsed.ok ? { ok: true, source: spliced(source, splices), wrapper } : parsed;
}
