import type { JsonAnswer } from "../../agent/json-extractor";
import type { Pacer } from "../../std/pacer";
import { splitLines } from "../../std/text";
import { allScripts } from "../../studio/place/place-index";
import { resolve } from "../../studio/place/resolve";
import { isScript, readText, type AnyScript } from "../../studio/place/script-text";
import { problemOf, readFindingList, textOf, type Fields } from "./finding-list";

const WEIGHTS: Readonly<Record<string, Remark["weight"] | undefined>> = {
	critical: "high",
	error: "high",
	high: "high",
	low: "low",
	minor: "low",
	info: "low",
};
const UNREADABLE = "(Part of the reply could not be read.)";
const WAS_CUT = "Your reply was cut off. Send the whole list again, in fewer words.";
const WAS_UNREADABLE =
	"Your reply held no list that could be read in full. Send the whole list again as valid JSON, with every quote inside a string escaped.";

/** Something that the model found or suggests. It has a script and a line only if those are real. */
export interface Remark {
	readonly weight: "high" | "medium" | "low";
	/** "bug", "exploit", "performance". */
	readonly topic?: string;
	readonly problem: string;
	readonly fix?: string;
	readonly target?: AnyScript;
	readonly line?: number;
}

/** How much of the model's list was read. Only a whole list can show that there is nothing to find. */
export type Legibility = "whole" | "part" | "none";

/** Asks for the list that `Remarks` reads. Scripts are shown without numbers, so each line is also quoted. */
export function listFormat(topics: string): string {
	const item = `{"severity": "high|medium|low", "kind": "${topics}", "script": "its address", "line": 1, "code": "that line, copied", "problem": "…", "fix": "…"}`;
	return `Write no plan. Write one sentence, then one json fence, worst first, with "findings" empty if there is nothing:\n{"findings": [${item}]}`;
}

function scriptNamed(name: string | undefined, subject: readonly AnyScript[], pace: Pacer): AnyScript | undefined {
	if (name === undefined) return subject.size() === 1 ? subject[0] : undefined;
	const found = resolve(name, pace);
	if (found.ok && isScript(found.value)) return found.value;
	const named = (scripts: readonly AnyScript[]) => scripts.filter((target) => target.Name === name);
	const matches = named(subject).isEmpty() ? named(allScripts(pace)) : named(subject);
	return matches.size() === 1 ? matches[0] : undefined;
}

/** Models miscount lines, so the quoted line that is nearest to the claimed one wins. */
function lineOf(target: AnyScript, fields: Fields): number | undefined {
	const lines = splitLines(readText(target));
	const claimed = tonumber(tostring(fields.line).match("^%d+")[0]);
	const quoted = textOf(fields, "code")?.match("%S[^\n]*")[0] as string | undefined;
	const wanted = quoted?.gsub("%s+", "")[0];
	const distance = (line: number) => math.abs(line - (claimed ?? 1));
	let nearest: number | undefined;
	lines.forEach((text, index) => {
		if (wanted === undefined || text.gsub("%s+", "")[0].find(wanted, 1, true)[0] === undefined) return;
		if (nearest === undefined || distance(index + 1) < distance(nearest)) nearest = index + 1;
	});
	return nearest ?? (claimed !== undefined && claimed >= 1 && claimed <= lines.size() ? claimed : undefined);
}

/** Gathers the findings from the JSON in a request's replies, and asks once more for a list that it cannot read. */
export class Remarks implements JsonAnswer {
	private readonly items: Fields[] = [];
	/** What has come since the model was last asked for the list. */
	private answer = { hasFindings: false, saysNothingFound: false, isDamaged: false };
	/** The answer before that, if the model has been asked again. */
	private firstAnswer?: { readonly isDamaged: boolean };

	/** `format` is the `listFormat` that the request asked for. */
	public constructor(private readonly format: string) {}

	/** Gives, as prose, whatever the JSON says besides findings. */
	public readonly take = (json: string): string | undefined => {
		const { findings, texts, saysNothingFound, isDamaged } = readFindingList(json);
		for (const fields of findings) {
			const isRepeat = (other: Fields) =>
				problemOf(other) === problemOf(fields) && other.line === fields.line && other.script === fields.script;
			if (!this.items.some(isRepeat)) this.items.push(fields);
		}
		this.answer.hasFindings ||= !findings.isEmpty();
		this.answer.saysNothingFound ||= saysNothingFound;
		this.answer.isDamaged ||= isDamaged;
		if (isDamaged) texts.push(UNREADABLE);
		return texts.isEmpty() ? undefined : `\n${texts.join("\n\n")}\n`;
	};

	public readonly askAgain = (wasCut: boolean): string | undefined => {
		this.answer.isDamaged ||= wasCut;
		if (this.legibility() === "whole" || this.firstAnswer !== undefined) return undefined;
		this.firstAnswer = this.answer;
		this.answer = { hasFindings: false, saysNothingFound: false, isDamaged: false };
		return `${wasCut ? WAS_CUT : WAS_UNREADABLE} ${this.format}`;
	};

	public legibility(): Legibility {
		const { hasFindings, saysNothingFound, isDamaged } = this.answer;
		// An empty list does not make up for findings that were lost.
		const isListed = hasFindings || (saysNothingFound && this.firstAnswer?.isDamaged !== true);
		if (isListed && !isDamaged) return "whole";
		return this.items.isEmpty() ? "none" : "part";
	}

	/** Worst first, and otherwise in the model's order. Yields. */
	public ranked(subject: readonly AnyScript[], pace: Pacer): Remark[] {
		const remarks = this.items.map((fields): Remark => {
			const target = scriptNamed(textOf(fields, "script", "path", "file"), subject, pace);
			return {
				weight: WEIGHTS[textOf(fields, "severity")?.lower() ?? ""] ?? "medium",
				topic: textOf(fields, "kind", "category"),
				problem: problemOf(fields)!,
				fix: textOf(fields, "fix"),
				target,
				line: target && lineOf(target, fields),
			};
		});
		const weighing = (weight: Remark["weight"]) => remarks.filter((remark) => remark.weight === weight);
		return [...weighing("high"), ...weighing("medium"), ...weighing("low")];
	}
}
