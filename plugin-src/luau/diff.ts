import { splitLines } from "../std/text";
import { pairEqualItems } from "./myers";

/** One line of a diff. Numbers count from 1; an added line has no old one, a removed line no new one. */
export interface DiffLine {
	readonly kind: "same" | "added" | "removed";
	readonly text: string;
	readonly oldLine?: number;
	readonly newLine?: number;
}

/** Every line of both texts, ignoring line endings. Within a change, removed lines come before added ones. */
export function diffLines(before: string, after: string): DiffLine[] {
	const oldLines = splitLines(before);
	const newLines = splitLines(after);
	const pairing = pairEqualItems(oldLines, newLines);
	const diff: DiffLine[] = [];
	let newIndex = 0;
	const addUntil = (stopIndex: number) => {
		for (; newIndex < stopIndex; newIndex++)
			diff.push({ kind: "added", text: newLines[newIndex], newLine: newIndex + 1 });
	};
	oldLines.forEach((text, oldIndex) => {
		const partner = pairing.get(oldIndex);
		if (partner === undefined) {
			diff.push({ kind: "removed", text, oldLine: oldIndex + 1 });
			return;
		}
		addUntil(partner);
		newIndex++;
		diff.push({ kind: "same", text, oldLine: oldIndex + 1, newLine: partner + 1 });
	});
	addUntil(newLines.size());
	return diff;
}

/** How many lines `diffLines` marks as added and as removed. */
export function countChanges(before: string, after: string): { added: number; removed: number } {
	const oldLines = splitLines(before);
	const newLines = splitLines(after);
	const kept = pairEqualItems(oldLines, newLines).size();
	return { added: newLines.size() - kept, removed: oldLines.size() - kept };
}
