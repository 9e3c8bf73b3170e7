import { scriptTitle, twinNote } from "../../actions/reads/read-script";
import type { Source } from "../../analysis/search/code-index";
import type { Piece } from "../../analysis/search/indexed-text";
import type { Pacer } from "../../std/pacer";
import { toValidUtf8, truncate } from "../../std/text";
import { defuse } from "../data-block";
import type { ContextBuilder } from "./context-builder";

/** What a heading takes besides the script's title, and the line above a range besides its name. */
const HEADING_BYTES = 28;
const RANGE_BYTES = 22;
const MAX_NAME_BYTES = 40;

interface Chosen {
	readonly title: string;
	readonly ending: string;
	readonly pieces: Set<Piece>;
}

/** The text as it will be sent. */
function asSent(text: string): string {
	return defuse(toValidUtf8(text));
}

function enclosingNames({ within }: Piece): string {
	return within.isEmpty() ? "" : `, in ${truncate(within.filter((_, index) => index < 3).join(" > "), MAX_NAME_BYTES)}`;
}

/** The code that has been chosen for a context. Neighbouring pieces are shown as one range, and twins once. */
export class Excerpts {
	/** Never less than what `write` will add. */
	public bytes = 0;
	private readonly chosen = new Map<Source, Chosen>();
	private readonly order: Source[] = [];

	public constructor(
		private readonly builder: ContextBuilder,
		private readonly pace: Pacer,
	) {}

	public sources(): readonly Source[] {
		return this.order;
	}

	public has(source: Source, piece: Piece): boolean {
		return this.builder.has(source.scripts[0]) || this.chosen.get(source)?.pieces.has(piece) === true;
	}

	public isWhole(source: Source): boolean {
		return this.builder.has(source.scripts[0]) || this.chosen.get(source)?.pieces.size() === source.pieces.size();
	}

	/** Adds the pieces if that keeps `bytes` within `limit`, and gives whether they are now all there. Yields. */
	public add(source: Source, pieces: readonly Piece[], limit: number): boolean {
		this.pace();
		if (this.isWhole(source)) return true;
		const missing = pieces.filter((piece) => !this.has(source, piece));
		if (missing.reduce((sum, { start, stop }) => sum + stop - start, this.bytes) > limit) return false;
		const known = this.chosen.get(source);
		const chosen = known ?? this.begin(source);
		let cost = known === undefined ? asSent(chosen.title + chosen.ending).size() + HEADING_BYTES : 0;
		missing.forEach((piece, index) => {
			const before = source.pieces[source.pieces.indexOf(piece) - 1];
			const goesOn = before !== undefined && (chosen.pieces.has(before) || missing[index - 1] === before);
			if (!goesOn && pieces.size() < source.pieces.size()) cost += RANGE_BYTES + asSent(enclosingNames(piece)).size();
			cost += asSent(source.text.sub(piece.start, piece.stop)).size() + 1;
			this.pace();
		});
		if (this.bytes + cost > limit) return false;
		this.bytes += cost;
		if (known === undefined) this.order.push(source);
		this.chosen.set(source, chosen);
		for (const piece of missing) chosen.pieces.add(piece);
		return true;
	}

	/** Adds a section for each script, the first chosen first. Yields. */
	public write(): void {
		for (const source of this.order) {
			this.pace();
			const { text, scripts, lineCount } = source;
			const { title, ending } = this.chosen.get(source)!;
			const ranges = this.rangesOf(source);
			const isWhole = this.isWhole(source);
			const lines = [`${title}, ${isWhole ? "all" : "parts of its"} ${lineCount} lines.${ending}`];
			for (const [first, last] of ranges) {
				if (!isWhole) lines.push(`@@ lines ${first.firstLine}-${last.lastLine}${enclosingNames(first)}`);
				lines.push(text.sub(first.start, last.stop));
			}
			if (!this.builder.add(lines.join("\n"))) continue;
			for (const [{ firstLine }, { lastLine }] of isWhole
				? [[{ firstLine: 1 }, { lastLine: lineCount }] as const]
				: ranges)
				this.builder.shown.push({ scripts, text, firstLine, lastLine });
		}
	}

	private begin({ scripts, text }: Source): Chosen {
		const twins = text.find("%S")[0] === undefined ? [] : scripts.filter((_, index) => index > 0);
		return {
			title: scriptTitle(scripts[0], text, this.builder.address),
			ending: twinNote(twins, this.pace),
			pieces: new Set(),
		};
	}

	private rangesOf(source: Source): [first: Piece, last: Piece][] {
		const ranges: [Piece, Piece][] = [];
		for (const piece of source.pieces.filter((each) => this.has(source, each))) {
			const open = ranges[ranges.size() - 1];
			if (open?.[1].lastLine === piece.firstLine - 1) open[1] = piece;
			else ranges.push([piece, piece]);
		}
		return ranges;
	}
}
