import { readText, type AnyScript } from "../../studio/script-text";
import type { Pacer } from "../../studio/walk";

const COMMON_WORDS = new Set(
	(
		"the and for with that this then when what why how does don not are was can you please make add create build " +
		"change fix script scripts game should want from into who all every each have has out get use new now"
	).split(" "),
);

const MOST_TERMS = 24;
const NAME_WEIGHT = 4;
const PARENT_WEIGHT = 1.5;

/** The request's telling words, without their endings, so that "doors" finds `DoorScript`. */
function termsOf(request: string): string[] {
	const terms: string[] = [];
	for (const [found] of request.lower().gmatch("[^%s%p]+")) {
		const word = found as string;
		const stem = word.gsub("ing$", "")[0].gsub("ed$", "")[0].gsub("e?s$", "")[0];
		const term = stem.size() >= 3 ? stem : word;
		if (word.size() >= 3 && !COMMON_WORDS.has(word) && !terms.includes(term) && terms.size() < MOST_TERMS)
			terms.push(term);
	}
	return terms;
}

/** The scripts that share words with the request, best first. A rare word, or one in a name, counts for more. */
export function rankScripts(scripts: readonly AnyScript[], request: string, pace: Pacer): AnyScript[] {
	const terms = termsOf(request);
	const holders = terms.map(() => 0);
	const weights = scripts.map((target) => {
		pace();
		const places: [string, number][] = [
			[target.Name.lower(), NAME_WEIGHT],
			[target.Parent?.Name.lower() ?? "", PARENT_WEIGHT],
			[readText(target).lower(), 1],
		];
		return terms.map((term, index) => {
			const weight = places.reduce(
				(sum, [text, worth]) => sum + (text.find(term, 1, true)[0] === undefined ? 0 : worth),
				0,
			);
			if (weight > 0) holders[index]++;
			return weight;
		});
	});
	const scoreOf = (row: number[]) =>
		row.reduce((sum, weight, index) => sum + weight * math.log(1 + scripts.size() / math.max(holders[index], 1)), 0);
	return scripts
		.map((target, index) => ({ target, index, score: scoreOf(weights[index]) }))
		.filter(({ score }) => score > 0)
		.sort((a, b) => (a.score === b.score ? a.index < b.index : a.score > b.score))
		.map(({ target }) => target);
}
