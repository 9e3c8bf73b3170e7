import { GUIDES, type Guide, type GuideTrigger } from "../protocol/guides";
import { fold } from "../std/search-text";
import { truncate } from "../std/text";

export type { Guide };

export interface GuideFacts {
	readonly request: string;
	/** The size of all the place's scripts. */
	readonly codeBytes: number;
	readonly windowBytes: number;
	readonly builds: boolean;
	/** Whether any script holds this text. May yield. */
	readonly codeHas?: (text: string) => boolean;
}

/** The rest of a longer request is something pasted. */
const MAX_REQUEST_BYTES = 4000;
/** `addCoins`, `MAX_SPEED`, `buy()` and a word in backticks. Not `ScreenGui`: the engine's own names are spelt so. */
const CODE_SPELLINGS = ["%f[%w]%l%l+%u%l", "%w_%w", "%w%(%)", "`[%a_][%w_.:]*`"];

function holdsCue(folded: string, cue: string): boolean {
	const [literal] = cue.gsub("%p", "%%%0");
	// Many other scripts have no spaces between words.
	return folded.find(cue.find("^%w")[0] === undefined ? literal : `%f[%w]${literal}`)[0] !== undefined;
}

/** Gives the test of whether a request holds any of some cues, as `GuideTrigger` describes them. */
export function cueTest(request: string): (cues: string) => boolean {
	// A cue that ends with a space must be a whole word.
	const folded = `${fold(truncate(request, MAX_REQUEST_BYTES)).gsub("[,.!?;:]", " ")[0]} `;
	return (cues) =>
		fold(cues)
			.split("|")
			.some((cue) => holdsCue(folded, cue));
}

export interface CalledGuides {
	/** The most needed come first. */
	readonly now: readonly Guide[];
	/** For the later stages of a long job. */
	readonly later: readonly Guide[];
}

function named(topics: readonly string[] = []): Guide[] {
	return topics.map((topic) => GUIDES.find((guide) => guide.topic === topic)!);
}

/** The guides that a request calls for. */
export function guidesFor(facts: GuideFacts): CalledGuides {
	const request = truncate(facts.request, MAX_REQUEST_BYTES);
	const holdsAny = cueTest(request);
	const holds = ({
		minCodeBytes = 0,
		maxCodeBytes = math.huge,
		minRequestBytes = 0,
		minWindowBytes = 0,
		cues,
		inCode,
		namesCode,
		builds,
	}: GuideTrigger) =>
		facts.codeBytes >= minCodeBytes &&
		facts.codeBytes <= maxCodeBytes &&
		request.size() >= minRequestBytes &&
		facts.windowBytes >= minWindowBytes &&
		(builds !== true || facts.builds) &&
		(cues === undefined || holdsAny(cues)) &&
		(inCode === undefined || facts.codeHas?.(inCode) === true) &&
		(namesCode !== true || CODE_SPELLINGS.some((spelling) => request.find(spelling)[0] !== undefined));
	const called = GUIDES.filter(({ when }) => when.some(holds));
	const leader = called.find(({ brings }) => brings !== undefined);
	return {
		now: leader === undefined ? called : [leader, ...named(leader.brings!.now), ...called],
		later: named(leader?.brings?.later),
	};
}
