// What the model is told of the code that it is not shown.
import type { Source } from "../../analysis/search/code-index";
import { lastName } from "../../analysis/search/links";
import type { Ranked } from "../../analysis/search/rank";
import { countUsers, createVendorTest } from "../../analysis/search/standing";
import type { Pacer } from "../../std/pacer";
import { toValidUtf8, truncate } from "../../std/text";
import type { Addresser } from "../../studio/place/address";
import { writeName } from "../../studio/place/address-syntax";
import { defuse } from "../data-block";
import type { NearCopy } from "./code-choice";
import type { Excerpts } from "./excerpts";

const MAP_HEADING = "The most used modules, with their lines and functions:";
const SIGNATURES_HEADING = "Where functions that this code calls are defined:";
const COPIES_HEADING = "Near copies that match too, and are not shown. They may differ where it matters:";
const MAX_COPIES_NAMED = 5;
const MAX_MODULES = 40;
const MODULE_BYTES = 150;
const SIGNATURE_BYTES = 110;
const MAX_CALLERS = 30;

/** The heading and as many of the lines as fit, or nothing if none does. `lineAt` gives nothing past the last. */
function fitLines(heading: string, lineAt: (index: number) => string | undefined, maxBytes: number): string {
	const lines = [heading];
	let bytes = heading.size() + 2;
	for (let line = lineAt(0); line !== undefined; line = lineAt(lines.size() - 1)) {
		if ((bytes += defuse(toValidUtf8(line)).size() + 1) > maxBytes) break;
		lines.push(line);
	}
	return lines.size() === 1 ? "" : lines.join("\n");
}

function functionNames({ functions }: Source): string {
	const names = functions.filter(({ name, depth }) => depth <= 1 && name.find("[.:]")[0] !== undefined);
	const bare = new Set<string>();
	let text = "";
	for (const { name } of names.isEmpty() ? functions.filter(({ depth }) => depth === 0) : names) {
		const short = lastName(name) ?? "";
		if (text.size() + short.size() > MODULE_BYTES) return `${text} …`;
		if (!bare.has(short)) text += ` ${short}`;
		bare.add(short);
	}
	return text;
}

/** The game's own modules that most other scripts use, unless they are shown whole. Yields. */
export function moduleMap(
	sources: readonly Source[],
	excerpts: Excerpts,
	address: Addresser,
	maxBytes: number,
	pace: Pacer,
): string {
	const users = countUsers(sources, pace);
	const isVendored = createVendorTest();
	const top: Source[] = [];
	const weightOf = (source: Source) => users.get(source)! * math.log(2 + source.functions.size());
	for (const source of sources) {
		pace();
		if ((users.get(source) ?? 0) === 0 || excerpts.isWhole(source) || isVendored(source)) continue;
		const weight = weightOf(source);
		const place = top.findIndex((other) => weight > weightOf(other));
		top.insert(place < 0 ? top.size() : place, source);
		if (top.size() > MAX_MODULES) top.pop();
	}
	const lineAt = (index: number) => {
		const source = top[index] as Source | undefined;
		return source && `${address(source.scripts[0])} (${source.lineCount}):${functionNames(source)}`;
	};
	return fitLines(MAP_HEADING, lineAt, maxBytes);
}

export function nearCopies(
	leftOut: readonly NearCopy[],
	excerpts: Excerpts,
	address: Addresser,
	maxBytes: number,
): string {
	const lines = excerpts.sources().mapFiltered((head) => {
		const copies = leftOut.filter((each) => each.head === head && !excerpts.sources().includes(each.source));
		const names = copies.move(0, MAX_COPIES_NAMED - 1, 0, []).map(({ source }) => writeName(source.scripts[0].Name));
		const more = copies.size() > names.size() ? ` and at least ${copies.size() - names.size()} more` : "";
		return copies.isEmpty() ? undefined : `Like ${address(head.scripts[0])}: ${names.join(", ")}${more}`;
	});
	return fitLines(COPIES_HEADING, (index) => lines[index], maxBytes);
}

/** The first line of each function that the best pieces call, where only one has that name and it is not shown. Yields. */
export function signatures(
	sources: readonly Source[],
	ranked: readonly Ranked[],
	excerpts: Excerpts,
	address: Addresser,
	maxBytes: number,
	pace: Pacer,
): string {
	const called: string[] = [];
	const definitions = new Map<string, { source: Source; line: number; start: number }[]>();
	for (const { source, piece } of ranked.move(0, MAX_CALLERS - 1, 0, [])) {
		for (const name of excerpts.has(source, piece) ? [...piece.calls].sort() : []) {
			if (!definitions.has(name)) called.push(name);
			definitions.set(name, []);
		}
	}
	for (const source of sources) {
		pace();
		for (const { bareName, firstLine, start } of source.functions)
			definitions.get(bareName)?.push({ source, line: firstLine, start });
	}
	const unseen = called
		.filter((name) => definitions.get(name)!.size() === 1)
		.map((name) => definitions.get(name)![0])
		.filter(
			({ source, start }) =>
				excerpts.sources().includes(source) || source.text.find("^%s*local ", start)[0] === undefined,
		)
		.filter(
			({ source, line }) =>
				!excerpts.has(
					source,
					source.pieces.find(({ lastLine }) => lastLine >= line)!,
				),
		);
	const lineAt = (index: number) => {
		if (index >= unseen.size()) return undefined;
		const { source, line, start } = unseen[index];
		const first = source.text.match("^%s*([^\n]*)", start)[0] as string;
		return `${address(source.scripts[0])}:${line}: ${truncate(first, SIGNATURE_BYTES)}`;
	};
	return fitLines(SIGNATURES_HEADING, lineAt, maxBytes);
}
