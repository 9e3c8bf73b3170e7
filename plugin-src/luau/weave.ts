import { pairEqualItems } from "./myers";

/** Says which hunks count. Passing another one tries a merge without making it. */
export type IsApplied<Hunk> = (hunk: Hunk) => boolean;

/** Lines that share one history. With no `addedBy`, they were there from the start. */
interface Segment<Hunk> {
	readonly lines: readonly string[];
	readonly addedBy?: Hunk;
	readonly removedBy: readonly Hunk[];
}

/** A hunk that must be switched before another can be, and the state that it must have. */
export interface Obstacle<Hunk> {
	readonly hunk: Hunk;
	readonly isApplied: boolean;
}

export interface PatchLine {
	readonly kind: "same" | "added" | "removed";
	readonly text: string;
	readonly oldLine?: number;
	readonly newLine?: number;
	/** For a changed line: its index in `blocks`. */
	readonly block?: number;
}

export interface Patch<Hunk> {
	readonly lines: readonly PatchLine[];
	/** The hunks behind each run of changed lines. */
	readonly blocks: readonly (readonly Hunk[])[];
}

interface Replacement {
	readonly start: number;
	readonly count: number;
	readonly lines: readonly string[];
}

function slice(lines: readonly string[], from: number, stop: number): string[] {
	return lines.move(from, stop - 1, 0, []);
}

function findReplacements(before: readonly string[], after: readonly string[]): Replacement[] {
	const pairing = pairEqualItems(before, after);
	const found: Replacement[] = [];
	let [start, afterStart] = [0, 0];
	for (const index of $range(0, before.size())) {
		const partner = index === before.size() ? after.size() : pairing.get(index);
		if (partner === undefined) continue;
		if (index > start || partner > afterStart)
			found.push({ start, count: index - start, lines: slice(after, afterStart, partner) });
		[start, afterStart] = [index + 1, partner + 1];
	}
	return found;
}

function isVisible<Hunk extends defined>({ addedBy, removedBy }: Segment<Hunk>, isApplied: IsApplied<Hunk>): boolean {
	return (addedBy === undefined || isApplied(addedBy)) && !removedBy.some(isApplied);
}

/**
 * Every line that a text has had, in order, with the hunk that added it and those that removed it. Any set of hunks then
 * gives a text, which makes it a three-way merge that needs no diff: a line keeps its identity however the text around
 * it changes. It holds one copy of the text, plus what has changed.
 */
export class Weave<Hunk extends defined> {
	private segments: Segment<Hunk>[];

	public constructor(text: string) {
		this.segments = [{ lines: text.split("\n"), removedBy: [] }];
	}

	/** Cheap, since the lines are shared. */
	public copy(): Weave<Hunk> {
		const copy = new Weave<Hunk>("");
		copy.segments = [...this.segments];
		return copy;
	}

	public render(isApplied: IsApplied<Hunk>): string {
		return this.visibleLines(isApplied).join("\n");
	}

	/** Adds the hunks that turn the present text into `text`, and gives them from top to bottom. They start applied. */
	public advanceTo(text: string, isApplied: IsApplied<Hunk>, createHunk: () => Hunk): Hunk[] {
		const replacements = findReplacements(this.visibleLines(isApplied), text.split("\n"));
		const hunks = replacements.map(() => createHunk());
		// From the bottom up, so that each position still counts the old lines.
		for (const index of $range(hunks.size() - 1, 0, -1)) this.splice(replacements[index], hunks[index], isApplied);
		return hunks;
	}

	public hunks(): Set<Hunk> {
		const hunks = new Set<Hunk>();
		for (const { addedBy, removedBy } of this.segments) {
			if (addedBy !== undefined) hunks.add(addedBy);
			for (const hunk of removedBy) hunks.add(hunk);
		}
		return hunks;
	}

	/** The hunks that overlap `hunk`, which has just been switched in `isApplied`. Neighbouring lines do not overlap. */
	public obstaclesTo(hunk: Hunk, isApplied: IsApplied<Hunk>): Obstacle<Hunk>[] {
		const { segments } = this;
		const [added, removed] = [new Array<number>(), new Array<number>()];
		segments.forEach(({ addedBy, removedBy }, index) => {
			if (addedBy === hunk) added.push(index);
			if (removedBy.includes(hunk)) removed.push(index);
		});
		const [leaving, coming] = isApplied(hunk) ? [removed, added] : [added, removed];
		const found = new Map<Hunk, boolean>();
		const noteInsertion = (segment: Segment<Hunk> | undefined) => {
			if (segment?.addedBy !== undefined && isVisible(segment, isApplied)) found.set(segment.addedBy, false);
		};
		for (const index of leaving) {
			const { addedBy, removedBy } = segments[index];
			for (const other of removedBy) if (isApplied(other)) found.set(other, false);
			if (addedBy !== undefined && !isApplied(addedBy)) found.set(addedBy, true);
		}
		if (!leaving.isEmpty()) {
			for (const index of $range(leaving[0], leaving[leaving.size() - 1])) noteInsertion(segments[index]);
		} else if (!coming.isEmpty()) {
			const above = segments[coming[0] - 1] as Segment<Hunk> | undefined;
			const below = segments[coming[coming.size() - 1] + 1] as Segment<Hunk> | undefined;
			const around = above?.addedBy;
			if (around !== undefined && around === below?.addedBy && !isApplied(around)) found.set(around, true);
			// Two insertions at one point have no order, and may be the same lines typed again.
			const isOnlyInsertion = (other?: Hunk) =>
				other !== undefined && !segments.some((s) => s.removedBy.includes(other));
			const isRival = (other?: Hunk) => other !== segments[coming[0]].addedBy && isOnlyInsertion(other);
			if (above?.addedBy !== below?.addedBy && isRival(above?.addedBy)) noteInsertion(above);
			if (above?.addedBy !== below?.addedBy && isRival(below?.addedBy)) noteInsertion(below);
		}
		found.delete(hunk);
		return [...found].map(([other, state]) => ({ hunk: other, isApplied: state }));
	}

	/** The hunks whose lines `own` has removed, or has come to stand beside. */
	public neighboursOf(own: ReadonlySet<Hunk>, isApplied: IsApplied<Hunk>): Hunk[] {
		const { segments } = this;
		const found: Hunk[] = [];
		segments.forEach((segment, index) => {
			if (this.kindOf(segment, own) === "same") return;
			if (segment.addedBy !== undefined) found.push(segment.addedBy);
			for (const direction of [-1, 1]) {
				let at = index + direction;
				for (const hunk of (segments[at] as Segment<Hunk> | undefined)?.removedBy ?? []) found.push(hunk);
				while (segments[at] !== undefined && !isVisible(segments[at], isApplied)) at += direction;
				const adder = (segments[at] as Segment<Hunk> | undefined)?.addedBy;
				if (adder !== undefined) found.push(adder);
			}
		});
		return found;
	}

	/** The lines that `own` added and removed, leaving out what they both added and removed again. */
	public changedBy(own: ReadonlySet<Hunk>): { readonly added: string[]; readonly removed: string[] } {
		const changed = { added: new Array<string>(), removed: new Array<string>() };
		for (const segment of this.segments) {
			const kind = this.kindOf(segment, own);
			if (kind === "added" || kind === "removed") for (const line of segment.lines) changed[kind].push(line);
		}
		return changed;
	}

	/** What `own` did, among the other lines as they are now. Unchanged lines further off than `context` are left out. */
	public patch(own: ReadonlySet<Hunk>, isApplied: IsApplied<Hunk>, context = math.huge): Patch<Hunk> {
		const lines: PatchLine[] = [];
		const blocks: Hunk[][] = [];
		let [oldLine, newLine] = [0, 0];
		let unchanged: string[] = [];
		const flush = (isLast: boolean) => {
			// The empty piece after a final line break is no line.
			if (isLast && unchanged[unchanged.size() - 1] === "") unchanged.pop();
			unchanged.forEach((text, index) => {
				const isNear = (!blocks.isEmpty() && index < context) || (!isLast && unchanged.size() - index <= context);
				if (isNear) lines.push({ kind: "same", text, oldLine: oldLine + index + 1, newLine: newLine + index + 1 });
			});
			[oldLine, newLine, unchanged] = [oldLine + unchanged.size(), newLine + unchanged.size(), []];
		};
		for (const segment of this.segments) {
			const kind = this.kindOf(segment, own);
			if (kind === "same") {
				if (isVisible(segment, isApplied)) segment.lines.move(0, segment.lines.size() - 1, unchanged.size(), unchanged);
				continue;
			}
			if (blocks.isEmpty() || !unchanged.isEmpty()) {
				flush(false);
				blocks.push([]);
			}
			const block = blocks.size() - 1;
			for (const hunk of segment.addedBy === undefined ? segment.removedBy : [segment.addedBy, ...segment.removedBy])
				if (own.has(hunk) && !blocks[block].includes(hunk)) blocks[block].push(hunk);
			for (const text of kind === "both" ? [] : segment.lines) {
				if (kind === "added") lines.push({ kind, text, newLine: ++newLine, block });
				else lines.push({ kind: "removed", text, oldLine: ++oldLine, block });
			}
		}
		flush(true);
		return { lines, blocks };
	}

	/** Makes these hunks part of the starting text, as they are now, and drops the lines that only they could bring back. */
	public forget(isForgotten: (hunk: Hunk) => boolean, isApplied: IsApplied<Hunk>): void {
		this.segments = this.segments.mapFiltered(({ lines, addedBy, removedBy }) => {
			const losesAdder = addedBy !== undefined && isForgotten(addedBy);
			if ((losesAdder && !isApplied(addedBy)) || removedBy.some((hunk) => isForgotten(hunk) && isApplied(hunk))) return;
			return { lines, addedBy: losesAdder ? undefined : addedBy, removedBy: removedBy.filter((h) => !isForgotten(h)) };
		});
	}

	private kindOf({ addedBy, removedBy }: Segment<Hunk>, own: ReadonlySet<Hunk>): PatchLine["kind"] | "both" {
		const isRemoved = removedBy.some((hunk) => own.has(hunk));
		if (addedBy !== undefined && own.has(addedBy)) return isRemoved ? "both" : "added";
		return isRemoved ? "removed" : "same";
	}

	private visibleLines(isApplied: IsApplied<Hunk>): string[] {
		const lines: string[] = [];
		for (const segment of this.segments) {
			if (isVisible(segment, isApplied)) segment.lines.move(0, segment.lines.size() - 1, lines.size(), lines);
		}
		return lines;
	}

	/** The index just after the first `count` visible lines. A segment that straddles that point is split there. */
	private cutAfter(count: number, isApplied: IsApplied<Hunk>): number {
		let [index, left] = [0, count];
		for (; left > 0; index++) {
			const segment = this.segments[index];
			if (!isVisible(segment, isApplied)) continue;
			const { lines } = segment;
			if (lines.size() > left) {
				this.segments[index] = { ...segment, lines: slice(lines, 0, left) };
				this.segments.insert(index + 1, { ...segment, lines: slice(lines, left, lines.size()) });
			}
			left -= lines.size();
		}
		return index;
	}

	private splice({ start, count, lines }: Replacement, hunk: Hunk, isApplied: IsApplied<Hunk>): void {
		const { segments } = this;
		const from = this.cutAfter(start, isApplied);
		let stop = this.cutAfter(start + count, isApplied);
		for (const index of $range(from, stop - 1)) {
			const segment = segments[index];
			if (isVisible(segment, isApplied)) segments[index] = { ...segment, removedBy: [...segment.removedBy, hunk] };
		}
		// Hidden lines that would replace the line above belong with it, so an insertion goes below them.
		const replacers = [...(segments[stop - 1]?.removedBy ?? [])];
		while (count === 0 && segments[stop]?.addedBy !== undefined && replacers.includes(segments[stop].addedBy!)) {
			if (isVisible(segments[stop], isApplied)) break;
			for (const later of segments[stop++].removedBy) replacers.push(later);
		}
		if (!lines.isEmpty()) segments.insert(stop, { lines, addedBy: hunk, removedBy: [] });
	}
}
