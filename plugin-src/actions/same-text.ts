import type { Pacer } from "../std/pacer";
import { readText, type AnyScript } from "../studio/place/script-text";

/** A text, and the scripts that have it: one, or twins. */
export interface SameText {
	readonly text: string;
	readonly scripts: readonly AnyScript[];
}

/** The scripts that hold `needle`, with twins together so that each text is worked on once. Yields. */
export function groupByText(scripts: readonly AnyScript[], needle: string, pace: Pacer): SameText[] {
	const groups: SameText[] = [];
	const byText = new Map<string, AnyScript[]>();
	for (const target of scripts) {
		pace();
		const text = readText(target);
		if (text.find(needle, 1, true)[0] === undefined) continue;
		const twins = byText.get(text) ?? [];
		if (twins.push(target) === 1) groups.push({ text, scripts: twins });
		byText.set(text, twins);
	}
	return groups;
}
