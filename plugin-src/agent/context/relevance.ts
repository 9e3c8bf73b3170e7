import type { Pacer } from "../../std/pacer";
import { readText, type AnyScript } from "../../studio/place/script-text";

const STOP_WORDS: ReadonlySet<string> = new Set(
	(
		"the and for with that this then when what why how does don not are was can you please make add create build " +
		"change fix script scripts game should want from into who all every each have has out get use new now"
	).split(" "),
);

const MAX_TERMS = 24;
const NAME_WEIGHT = 4;
const PARENT_WEIGHT = 1.5;

/** The request's words without stop words and suffixes, so that "doors" finds `DoorScript`. */
function termsOf(request: string): string[] {
	const terms: string[] = [];
	for (const [found] of request.lower().gmatch("[^%s%p]+")) {
		const word = found as string;
		const stem = word.gsub("ing$", "")[0].gsub("ed$", "")[0].gsub("e?s$", "")[0];
		const term = stem.size() >= 3 ? stem : word;
		if (word.size() >= 3 && !STOP_WORDS.has(word) && !terms.includes(term) && terms.size() < MAX_TERMS)
			terms.push(term);
	}
	return terms;
}

function weightIfFound(text: string, term: string, weight: number): number {
	return text.find(term, 1, true)[0] === undefined ? 0 : weight;
}

/** The scripts that share words with the request, best first. A rare word, or one in a name, counts for more. */
export function rankScripts(scripts: readonly AnyScript[], request: string, pace: Pacer): AnyScript[] {
	const terms = termsOf(request);
	const scriptCounts = terms.map(() => 0);
	const weights = scripts.map((target) => {
		pace();
		const name = target.Name.lower();
		const parentName = target.Parent?.Name.lower() ?? "";
		const text = readText(target).lower();
		return terms.map((term, index) => {
			const weight =
				weightIfFound(name, term, NAME_WEIGHT) +
				weightIfFound(parentName, term, PARENT_WEIGHT) +
				weightIfFound(text, term, 1);
			if (weight > 0) scriptCounts[index]++;
			return weight;
		});
	});
	const rarities = scriptCounts.map((count) => math.log(1 + scripts.size() / math.max(count, 1)));
	const scoreOf = (row: number[]) => row.reduce((sum, weight, index) => sum + weight * rarities[index], 0);
	// A sort cannot yield, so keep it fast: sort only the distinct scores, negated so that no comparator is needed.
	const byScore = new Map<number, AnyScript[]>();
	const scores: number[] = [];
	scripts.forEach((target, index) => {
		pace();
		const score = -scoreOf(weights[index]);
		if (score === 0) return;
		const equals = byScore.get(score) ?? [];
		if (equals.push(target) === 1) scores.push(score);
		byScore.set(score, equals);
	});
	const ranked: AnyScript[] = [];
	for (const score of scores.sort()) for (const target of byScore.get(score)!) ranked.push(target);
	return ranked;
}
