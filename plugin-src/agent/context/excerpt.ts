import type { Pacer } from "../../std/pacer";
import { splitLines } from "../../std/text";

const MAX_PHRASES = 60;

/** The request's phrases of one to three words. The longer ones distinguish "Venom Bow II" from "Venom Bow". */
function phrasesOf(request: string): string[] {
	const words: string[] = [];
	const phrases: string[] = [];
	for (const [word] of request.lower().gmatch("[^%s%p]+")) {
		const count = words.push(word as string);
		for (let start = math.max(count - 3, 0); start < count; start++) {
			const phrase = words.move(start, count - 1, 0, []).join(" ");
			if (phrase.size() >= 4 && phrases.size() < MAX_PHRASES) phrases.push(phrase);
		}
	}
	return phrases;
}

/** Where to start showing a script that does not fit, so that the line most like the request is in the middle. */
export function excerptStart(text: string, request: string, maxBytes: number, pace: Pacer): number {
	const lines = splitLines(text.lower());
	const scores = lines.map(() => 0);
	for (const phrase of phrasesOf(request)) {
		const holders: number[] = [];
		lines.forEach((line, index) => {
			pace();
			if (line.find(phrase, 1, true)[0] !== undefined) holders.push(index);
		});
		for (const index of holders) scores[index] += phrase.size() / holders.size();
	}
	let start = scores.reduce((best, score, index) => (score > scores[best] ? index : best), 0);
	let bytes = 0;
	while (start > 0 && (bytes += lines[start - 1].size() + 1) <= maxBytes / 2) start--;
	return start + 1;
}
