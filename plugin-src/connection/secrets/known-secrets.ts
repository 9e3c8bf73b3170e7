import type { Pacer } from "../../std/pacer";
import { eachOccurrence, type Span } from "../../std/secrets/find-secrets";
import { isRandom } from "../../std/secrets/randomness";

/** Shorter pieces of a secret are left alone: they give little away, and ordinary text would match them by chance. */
export const MIN_PIECE_BYTES = 12;
/** A probe is read as one number, which is much faster than making a string of it. */
const PROBE_BYTES = 8;
/** Every piece that is long enough holds a whole probe. */
const PROBE_STEP = MIN_PIECE_BYTES - PROBE_BYTES + 1;
/** Beginnings that all secrets of a kind share, such as `sk-ant-api03-`. They are no piece of any one. */
const COMMON_STARTS = ["^_|.*|_", "^sk%-%l+%-api%d+%-", "^%l+[_%-]%l+[_%-]"];

interface Place {
	readonly secret: string;
	readonly position: number;
}

/** Grows a probe that matched at `position` into all that the text and the secret have in common there. */
function sharedSpan(text: string, position: number, { secret, position: own }: Place): Span {
	const shift = own - position;
	let [first, last] = [position, position + PROBE_BYTES - 1];
	while (first > 1 && first + shift > 1 && text.byte(first - 1)[0] === secret.byte(first + shift - 1)[0]) first--;
	while (last + shift < secret.size() && text.byte(last + 1)[0] === secret.byte(last + shift + 1)[0]) last++;
	return { first, last };
}

/** The secrets seen so far. They are found again where nothing gives them away: printed alone, or cut by an excerpt. */
export class KnownSecrets {
	private readonly list: string[] = [];
	private readonly members = new Set<string>();
	private readonly probes = new Map<number, Place>();

	public count(): number {
		return this.list.size();
	}

	public add(secret: string): void {
		if (this.members.has(secret)) return;
		this.members.add(secret);
		this.list.push(secret);
		const start = COMMON_STARTS.mapFiltered((pattern) => secret.find(pattern)[1])[0] ?? 0;
		// Pieces of a dummy such as `sk-your-own-key-goes-here` are ordinary words.
		if (!isRandom(secret.sub(start + 1))) return;
		const bytes = buffer.fromstring(secret);
		for (const position of $range(start + 1, secret.size() - PROBE_BYTES + 1)) {
			const probe = buffer.readf64(bytes, position - 1);
			if (!this.probes.has(probe)) this.probes.set(probe, { secret, position });
		}
	}

	/** Where the text holds one of them, or a piece of one. The spans may overlap. */
	public findIn(text: string, pace: Pacer): Span[] {
		const spans: Span[] = [];
		if (this.list.isEmpty()) return spans;
		for (const secret of this.list) {
			pace();
			eachOccurrence(text, secret, pace, (first, last) => spans.push({ first, last }));
		}
		const bytes = buffer.fromstring(text);
		let covered = 0;
		for (const position of $range(1, text.size() - PROBE_BYTES + 1, PROBE_STEP)) {
			if (position % 1024 === 0) pace();
			const place = this.probes.get(buffer.readf64(bytes, position - 1));
			if (place === undefined || position + PROBE_BYTES - 1 <= covered) continue;
			const span = sharedSpan(text, position, place);
			if (span.last - span.first + 1 < MIN_PIECE_BYTES) continue;
			spans.push(span);
			covered = span.last;
		}
		return spans;
	}
}
