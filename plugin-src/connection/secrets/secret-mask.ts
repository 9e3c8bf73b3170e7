import type { Pacer } from "../../std/pacer";
import { cacheByText } from "../../std/text-cache";
import { findSecrets, type Span } from "../../std/secrets/find-secrets";
import { KnownSecrets, MIN_PIECE_BYTES } from "./known-secrets";
import { findLookalike, holdsPlaceholder, idOf, PLACEHOLDER, placeholderFor } from "../../std/secrets/placeholder";

/** About the largest prompt, so that a chat's messages stay cached from one request to the next. */
const CACHE_BYTES = 4_000_000;
/** How the plugin marks a text that it has cut short. */
const CUT_MARKS = ["^%.%.%.", "^…", "^ %(cut here"];
const NO_PAUSE: Pacer = () => undefined;

/** In order, with overlapping spans joined. Each takes in the letters after it, which would run into its placeholder. */
function joined(text: string, spans: Span[]): Span[] {
	const result: Span[] = [];
	for (const span of spans.sort((a, b) => a.first < b.first)) {
		const previous = result[result.size() - 1] as Span | undefined;
		if (previous !== undefined && span.last <= previous.last) continue;
		const first = previous !== undefined && span.first <= previous.last ? result.pop()!.first : span.first;
		result.push({ first, last: text.find("^%w*", span.last + 1)[1] ?? span.last });
	}
	return result;
}

/** Swaps secrets for placeholders and back. It remembers them for as long as the plugin runs, and never saves one. */
export class SecretMask {
	private readonly known = new KnownSecrets();
	/** Those that were seen with no sign of a cut. */
	private readonly uncut = new Set<string>();
	private readonly byPlaceholder = new Map<string, string>();
	/** Each text of the place, with the secrets that it gives away. */
	private place = new Map<string, readonly string[]>();
	private readonly cached = cacheByText(CACHE_BYTES, (text) => ({ masked: text, revision: -1 }));

	/** Grows with each new secret. What was masked before may hold that secret unrecognised, and is then out of date. */
	public revision(): number {
		return this.known.count();
	}

	/** Takes in the place's whole texts, so that their secrets are known in any excerpt. Only new texts are scanned. */
	public learnPlace(texts: ReadonlySet<string>, pace: Pacer): void {
		const place = new Map<string, readonly string[]>();
		for (const text of texts) {
			pace();
			place.set(text, this.place.get(text) ?? this.learn(text, pace));
		}
		this.place = place;
	}

	/** The text as a provider gets it. Asking again costs nothing. It yields only if it is given a pacer. */
	public readonly mask = (text: string, pace = NO_PAUSE): string => {
		if (text.size() < MIN_PIECE_BYTES) return text;
		const entry = this.cached(text, pace);
		if (entry.revision === this.revision()) return entry.masked;
		if (entry.revision < 0) this.learn(text, pace);
		const revision = this.revision();
		entry.masked = this.replaceKnown(text, pace);
		entry.revision = revision;
		return entry.masked;
	};

	/** Runs work that masks several texts, and runs it again if a later text gave away a secret that an earlier may hold. */
	public together<T>(work: () => T): T {
		for (;;) {
			const revision = this.revision();
			const result = work();
			if (revision === this.revision()) return result;
		}
	}

	/** Puts the secrets back. A placeholder that stands for no whole secret stays as it is: see `findStray`. */
	public readonly restore = (text: string): string => {
		if (!holdsPlaceholder(text)) return text;
		return text.gsub(PLACEHOLDER, (placeholder) => {
			const secret = this.byPlaceholder.get(placeholder);
			return secret !== undefined && this.isWhole(secret) ? secret : placeholder;
		})[0];
	};

	/** What is left of a placeholder in a restored text, if anything is. Such a text must not reach the place. */
	public findStray(restored: string): string | undefined {
		const lookalike = findLookalike(restored);
		if (lookalike !== undefined) return lookalike;
		for (const [placeholder] of this.byPlaceholder)
			if (restored.find(`%f[%w]${idOf(placeholder)}%f[%W]`)[0] !== undefined) return idOf(placeholder);
		return undefined;
	}

	private learn(text: string, pace: Pacer): string[] {
		return findSecrets(text, pace).map(({ first, last }) => {
			const secret = text.sub(first, last);
			const isCut = CUT_MARKS.some((mark) => text.find(mark, last + 1)[0] !== undefined);
			// Some shapes take in the dots of a cut.
			if (!isCut && secret.sub(-3) !== "...") this.uncut.add(secret);
			this.known.add(secret);
			return secret;
		});
	}

	private replaceKnown(text: string, pace: Pacer): string {
		const pieces: string[] = [];
		let copied = 0;
		for (const { first, last } of joined(text, this.known.findIn(text, pace))) {
			pieces.push(text.sub(copied + 1, first - 1), this.placeholderOf(text.sub(first, last)));
			copied = last;
		}
		return pieces.isEmpty() ? text : pieces.join("") + text.sub(copied + 1);
	}

	private placeholderOf(secret: string): string {
		for (let seed = secret; ; seed += "+") {
			const placeholder = placeholderFor(seed);
			if ((this.byPlaceholder.get(placeholder) ?? secret) !== secret) continue;
			this.byPlaceholder.set(placeholder, secret);
			return placeholder;
		}
	}

	/** False for what an excerpt has left of a secret. A piece that the place itself holds on its own is whole. */
	private isWhole(secret: string): boolean {
		const holds = (text: string) => text.find(secret, 1, true)[0] !== undefined;
		let isPiece = !this.uncut.has(secret);
		for (const [, secrets] of this.place) {
			if (secrets.includes(secret)) return true;
			isPiece ||= secrets.some(holds);
		}
		if (!isPiece) return true;
		const placeholder = this.placeholderOf(secret);
		for (const [text] of this.place)
			if (holds(text) && this.mask(text).find(placeholder, 1, true)[0] !== undefined) return true;
		return false;
	}
}
