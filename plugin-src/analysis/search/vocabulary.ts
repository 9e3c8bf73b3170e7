import type { Pacer } from "../../std/pacer";
import { termsOf } from "./terms";

const MIN_LETTERS = 4;
/** Words of two languages that start with this many equal letters often mean the same. */
const COGNATE_LETTERS = 6;
const MAX_NEAR_TERMS = 6;

function commonStart(first: string, second: string): number {
	let length = 0;
	while (length < first.size() && first.byte(length + 1)[0] === second.byte(length + 1)[0]) length++;
	return length;
}

function isNear(wanted: string, term: string): boolean {
	const [shorter, longer] = [math.min(wanted.size(), term.size()), math.max(wanted.size(), term.size())];
	const start = commonStart(wanted, term);
	if (start >= COGNATE_LETTERS || (start === shorter && shorter >= MIN_LETTERS && wanted.size() - shorter <= 3))
		return true;
	// One letter is wrong, missing or extra.
	return (
		shorter > MIN_LETTERS &&
		longer - shorter <= 1 &&
		start + commonStart(wanted.reverse(), term.reverse()) >= longer - 1
	);
}

/** Every word that the place's scripts have held. Many small tables, since growing one large table stalls Studio. */
export class Vocabulary {
	/** Both are by their entries' first two bytes. */
	private readonly words = new Map<string, Map<string, readonly string[]>>();
	private readonly terms = new Map<string, Set<string>>();

	/** Gives the word's terms. */
	public learn(word: string): readonly string[] {
		const key = word.sub(1, 2);
		const known = this.words.get(key)?.get(word);
		if (known !== undefined) return known;
		const terms = termsOf(word);
		this.words.set(key, (this.words.get(key) ?? new Map<string, readonly string[]>()).set(word, terms));
		for (const term of terms)
			this.terms.set(term.sub(1, 2), (this.terms.get(term.sub(1, 2)) ?? new Set<string>()).add(term));
		return terms;
	}

	public has(term: string): boolean {
		return this.terms.get(term.sub(1, 2))?.has(term) === true;
	}

	/** The terms that an unknown one may stand for: misspelt, shortened, or in another language. Yields. */
	public near(wanted: string, pace: Pacer): string[] {
		const found: string[] = [];
		for (const term of [...(this.terms.get(wanted.sub(1, 2)) ?? new Set<string>())]) {
			pace();
			if (isNear(wanted, term)) found.push(term);
		}
		const closeness = (term: string) => math.abs(term.size() - wanted.size());
		found.sort((a, b) => (closeness(a) === closeness(b) ? a < b : closeness(a) < closeness(b)));
		return found.filter((_, index) => index < MAX_NEAR_TERMS);
	}
}
