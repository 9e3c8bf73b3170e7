import type { Pacer } from "../../std/pacer";
import type { Source } from "./code-index";

/** Two texts are alike if they have this share of their words in common, and of their number of lines. */
const MIN_SHARE = { words: 0.75, lines: 0.85 };

interface Words {
	readonly counts: Map<string, number>;
	total: number;
}

/** The words of a script's own name are left out, since those are what a copy changes first. Yields. */
function countWords({ pieces, nameTerms }: Source, pace: Pacer): Words {
	const words: Words = { counts: new Map(), total: 0 };
	for (const piece of pieces) {
		pace();
		for (const [term, count] of piece.counts) {
			if (nameTerms.has(term)) continue;
			words.counts.set(term, (words.counts.get(term) ?? 0) + count);
			words.total += count;
		}
	}
	return words;
}

const ratio = (a: number, b: number) => math.min(a, b) / math.max(a, b);

/** Groups scripts that were copied from one another and changed a little, such as one for each event or each zone. */
export class Families {
	private readonly heads: Source[] = [];
	private readonly headOfSource = new Map<Source, Source>();
	private readonly words = new Map<Source, Words>();

	public constructor(private readonly pace: Pacer) {}

	/** The first script of its family that was asked about, which may be itself. Yields. */
	public headOf(source: Source): Source {
		const head = this.headOfSource.get(source) ?? this.heads.find((each) => this.areAlike(each, source)) ?? source;
		if (head === source && !this.headOfSource.has(source)) this.heads.push(source);
		this.headOfSource.set(source, head);
		return head;
	}

	private areAlike(a: Source, b: Source): boolean {
		if (ratio(a.lineCount, b.lineCount) < MIN_SHARE.lines || ratio(a.length, b.length) < MIN_SHARE.words) return false;
		this.pace();
		const [own, others] = [this.wordsOf(a), this.wordsOf(b)];
		let common = 0;
		for (const [term, count] of own.counts) common += math.min(count, others.counts.get(term) ?? 0);
		return common > MIN_SHARE.words * math.max(own.total, others.total);
	}

	private wordsOf(source: Source): Words {
		if (!this.words.has(source)) this.words.set(source, countWords(source, this.pace));
		return this.words.get(source)!;
	}
}
