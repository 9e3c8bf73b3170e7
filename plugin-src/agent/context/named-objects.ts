// Finds the objects that a request speaks of, among the outline's upper levels.
import { termsIn } from "../../analysis/search/terms";
import type { Pacer } from "../../std/pacer";
import type { Folding } from "./outline-tree";

/** A search opens this many containers, and reads this many of their lines. */
const [MAX_OPENED, MAX_NAMES] = [40, 2000];

/** What is in the roots, and in those of these objects that `isContainer`, the shallowest first. Yields. */
export function upperLevels(
	roots: readonly Instance[],
	isContainer: (object: Instance) => boolean,
	folding: Folding,
	pace: Pacer,
): Instance[] {
	const [containers, found] = [[...roots], new Array<Instance>()];
	let opened = 0;
	while (opened < math.min(containers.size(), MAX_OPENED)) {
		for (const { instance } of folding.fold(containers[opened++])) {
			if (found.push(instance) > MAX_NAMES) return found;
			pace();
			if (isContainer(instance)) containers.push(instance);
		}
	}
	return found;
}

/** The words of an object's name: `ShopPanel2` has "Shop Panel". */
export function wordsOf({ Name }: Instance): string {
	return Name.gsub("[%d_]+", " ")[0].gsub("(%l)(%u)", "%1 %2")[0];
}

/** Those whose names the request holds. Whole names come before last words. Yields. */
export function namedIn(request: string, objects: readonly Instance[], pace: Pacer): Instance[] {
	const wanted = termsIn(request);
	const isWanted = (text: string) => {
		const terms = [...termsIn(text)];
		return !terms.isEmpty() && terms.every((term) => wanted.has(term));
	};
	const [whole, partly]: [Instance[], Instance[]] = [[], []];
	for (const object of objects) {
		pace();
		const words = wordsOf(object);
		if (isWanted(words)) whole.push(object);
		else if (isWanted((words.match("(%S+)%s*$")[0] as string | undefined) ?? "")) partly.push(object);
	}
	return [...whole, ...partly];
}
