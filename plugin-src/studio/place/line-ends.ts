import { pairEqualItems } from "../../luau/myers";
import { toLf } from "../../std/text";

/** The line ends of a text that was overwritten, where they could not be worked out from the text that followed. */
interface FormerEnds {
	readonly target: Instance;
	readonly fingerprint: string;
	readonly usual: string;
	/** The other line ends, by the index of their line. */
	readonly exceptions: ReadonlyMap<number, string>;
}

const TEXTS_REMEMBERED = 200;
const HASH_PRIME = 4_294_967_291;

/** The newest comes first. */
const remembered: FormerEnds[] = [];

function fingerprintOf(text: string): string {
	const bytes = buffer.fromstring(`${text}   `);
	let hash = 0;
	for (const offset of $range(0, text.size() - 1, 4))
		hash = (hash * 65_599 + buffer.readu32(bytes, offset)) % HASH_PRIME;
	return `${text.size()} ${hash}`;
}

function endsOf(raw: string): string[] {
	const ends: string[] = [];
	for (const [run] of raw.gmatch("[\r\n]+")) {
		const marks = (run as string).gsub("\r\n", "b")[0];
		for (const mark of marks) ends.push(mark === "b" ? "\r\n" : mark);
	}
	return ends;
}

function commonest(ends: readonly string[]): string {
	const countOf = (wanted: string) => ends.filter((ending) => ending === wanted).size();
	return ["\r\n", "\r"].reduce((best, ending) => (countOf(ending) > countOf(best) ? ending : best), "\n");
}

function joinLines(text: string, usual: string, exceptions: ReadonlyMap<number, string>): string {
	const uniform = () => text.gsub("\n", usual)[0];
	if (exceptions.isEmpty()) return uniform();
	const lines = text.split("\n");
	const last = lines.size() - 1;
	const joined = lines.map((line, index) => (index === last ? line : line + (exceptions.get(index) ?? usual))).join("");
	// A lone CR before an empty line that ends in LF would read as one CRLF.
	return toLf(joined) === text ? joined : uniform();
}

/**
 * Gives `text`, which has LF line ends, those of the script's present text `raw`. A kept line keeps its own, and a new
 * line gets the commonest. A text that the script has had before gets the ones that it had, so that undo is exact.
 */
export function withLineEnds(target: Instance, raw: string, text: string): string {
	const own = remembered.filter((former) => former.target === target);
	const fingerprint = own.isEmpty() ? undefined : fingerprintOf(text);
	const former = own.find((candidate) => candidate.fingerprint === fingerprint);
	if (former === undefined && raw.find("\r", 1, true)[0] === undefined) return text;

	const ends = endsOf(raw);
	const usual = commonest(ends);
	const exceptions = new Map<number, string>();
	ends.forEach((ending, index) => {
		if (ending !== usual) exceptions.set(index, ending);
	});
	const old = toLf(raw);
	if (!exceptions.isEmpty() || text.find("\n", 1, true)[0] === undefined || former !== undefined) {
		remembered.unshift({ target, fingerprint: fingerprintOf(old), usual, exceptions });
		if (remembered.size() > TEXTS_REMEMBERED) remembered.pop();
	}
	if (former !== undefined) return joinLines(text, former.usual, former.exceptions);

	const moved = new Map<number, string>();
	if (!exceptions.isEmpty()) {
		const pairing = pairEqualItems(old.split("\n"), text.split("\n"));
		for (const [index, ending] of exceptions) if (pairing.has(index)) moved.set(pairing.get(index)!, ending);
	}
	return joinLines(text, usual, moved);
}
