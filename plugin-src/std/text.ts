/** Turns CRLF and a lone CR into LF. */
export function toLf(text: string): string {
	return text.find("\r", 1, true)[0] === undefined ? text : text.gsub("\r\n?", "\n")[0];
}

/** The lines without their endings. A final newline adds no line, and "" has none. */
export function splitLines(text: string): string[] {
	const lines = toLf(text).split("\n");
	if (lines[lines.size() - 1] === "") lines.pop();
	return lines;
}

/** How many lines `splitLines` gives. */
export function countLines(text: string): number {
	return splitLines(text).size();
}

/** The longest start of the text that fits in `maxBytes` and splits no UTF-8 character. */
export function truncate(text: string, maxBytes: number): string {
	if (text.size() <= maxBytes) return text;
	const cut = math.max(0, math.floor(maxBytes));
	for (let lead = cut; lead >= math.max(1, cut - 2); lead--) {
		const [byte] = text.byte(lead);
		if (byte < 0x80) break;
		if (byte < 0xc0) continue;
		const length = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
		return text.sub(1, lead + length - 1 > cut ? lead - 1 : cut);
	}
	return text.sub(1, cut);
}

/** Writes each byte that is not valid UTF-8 as the visible text `\xNN`, since JSONEncode throws on such bytes. */
export function toValidUtf8(text: string): string {
	let invalidAt = utf8.len(text)[1];
	if (invalidAt === undefined) return text;
	const pieces: string[] = [];
	let position = 1;
	while (invalidAt !== undefined) {
		pieces.push(text.sub(position, invalidAt - 1), "\\x%02X".format(text.byte(invalidAt)[0]));
		position = invalidAt + 1;
		invalidAt = utf8.len(text, position)[1];
	}
	pieces.push(text.sub(position));
	return pieces.join("");
}

const MAX_TYPOS = 3;
const MIN_SUBSTRING = 3;

/** Edit distance where swapping adjacent characters is one edit. Returns `limit + 1` once it must exceed `limit`. */
function editDistance(first: string, second: string, limit: number): number {
	const width = second.size();
	const tooFar = limit + 1;
	if (math.abs(first.size() - width) > limit) return tooFar;
	let older = new Array<number>(width + 2, tooFar);
	let above = new Array<number>(width + 2, tooFar);
	let current = new Array<number>(width + 2, tooFar);
	for (const column of $range(0, math.min(width, limit))) above[column] = column;
	for (const row of $range(1, first.size())) {
		const [letter] = first.byte(row);
		const firstColumn = math.max(1, row - limit);
		let best = firstColumn === 1 ? row : tooFar;
		current[firstColumn - 1] = best;
		for (const column of $range(firstColumn, math.min(width, row + limit))) {
			const [other] = second.byte(column);
			let cost = math.min(above[column] + 1, current[column - 1] + 1, above[column - 1] + (letter === other ? 0 : 1));
			if (row > 1 && column > 1 && letter === second.byte(column - 1)[0] && other === first.byte(row - 1)[0]) {
				cost = math.min(cost, older[column - 2] + 1);
			}
			current[column] = cost;
			best = math.min(best, cost);
		}
		if (best > limit) return tooFar;
		[older, above, current] = [above, current, older];
	}
	return above[width];
}

/** Scores a candidate, lower being closer, or returns undefined for no match. Typos rank before substring matches. */
function matchScore(wanted: string, candidate: string): number | undefined {
	const [shorter, longer] = wanted.size() < candidate.size() ? [wanted, candidate] : [candidate, wanted];
	const allowed = math.min(MAX_TYPOS, math.floor(longer.size() / 3));
	const distance = editDistance(wanted, candidate, allowed);
	if (distance <= allowed) return distance;
	if (shorter.size() < MIN_SUBSTRING || longer.find(shorter, 1, true)[0] === undefined) return undefined;
	return MAX_TYPOS + longer.size() - shorter.size();
}

/** Up to `limit` distinct candidates that are closest to `name`, best first, ignoring case. */
export function nearest(name: string, candidates: ReadonlyArray<string>, limit: number): string[] {
	const wanted = name.lower();
	const seen = new Set<string>();
	const ranked: { candidate: string; score: number }[] = [];
	for (const candidate of candidates) {
		if (seen.has(candidate)) continue;
		seen.add(candidate);
		const score = matchScore(wanted, candidate.lower());
		if (score !== undefined) ranked.push({ candidate, score });
	}
	ranked.sort((a, b) => (a.score === b.score ? a.candidate < b.candidate : a.score < b.score));
	return ranked.filter((_, index) => index < limit).map((entry) => entry.candidate);
}

export function startsWith(text: string, start: string): boolean {
	return text.sub(1, start.size()) === start;
}
