import type { Pacer } from "../../std/pacer";
import { splitLines } from "../../std/text";
import { decodeJson } from "../../studio/host/json";
import { allScripts } from "../../studio/place/place-index";
import { resolve } from "../../studio/place/resolve";
import { isScript, readText, type AnyScript } from "../../studio/place/script-text";
import { sortedKeys } from "../../studio/values/json-shapes";

type Fields = Readonly<Record<string, unknown>>;

const WEIGHTS: Readonly<Record<string, Remark["weight"] | undefined>> = {
	critical: "high",
	error: "high",
	high: "high",
	low: "low",
	minor: "low",
	info: "low",
};
const UNREADABLE = "\n(Part of the reply could not be read.)\n";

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

/** Asks for the list that `Remarks` reads. Scripts are shown without numbers, so each line is also quoted. */
export function listFormat(topics: string): string {
	const item = `{"severity": "high|medium|low", "kind": "${topics}", "script": "its address", "line": 1, "code": "that line, copied", "problem": "…", "fix": "…"}`;
	return `Write no plan. Write one sentence, then one json fence, worst first, with an empty list if there is nothing:\n{"findings": [${item}]}`;
}

function textOf(fields: Fields, ...names: string[]): string | undefined {
	return names.mapFiltered((name) => {
		const value = fields[name];
		return typeIs(value, "string") && value.find("%S")[0] !== undefined ? value : undefined;
	})[0];
}

function problemOf(fields: Fields): string | undefined {
	return textOf(fields, "problem", "message", "description", "issue", "title", "suggestion");
}

function membersOf(value: object): defined[] {
	const list = value as defined[];
	return list.isEmpty() ? sortedKeys(value as Fields).map((name) => (value as Record<string, defined>)[name]) : list;
}

/** The findings that are whole, in JSON that is broken somewhere. */
function salvage(json: string): defined[] {
	const found: defined[] = [];
	for (const [start] of json.gmatch('(){%s*"')) {
		const [object] = json.match("^%b{}", start as number);
		const value = object === undefined ? undefined : decodeJson(object as string);
		if (typeIs(value, "table") && problemOf(value as Fields) !== undefined) found.push(value);
	}
	return found;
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

/** Gathers the findings from the JSON in a request's replies. */
export class Remarks {
	/** The model gave its list, be it empty. */
	public isListed = false;
	private readonly items: Fields[] = [];

	/** Gives, as prose, whatever the JSON says besides findings. */
	public take(json: string): string | undefined {
		const whole = decodeJson(json);
		const value = whole ?? salvage(json);
		const texts: string[] = [];
		this.gather(value, texts);
		const isEmptyList = json.find("%[%s*%]")[0] !== undefined && whole !== undefined;
		this.isListed ||= isEmptyList || !this.items.isEmpty();
		if (whole === undefined) return UNREADABLE;
		return texts.isEmpty() ? undefined : `\n${texts.join("\n\n")}\n`;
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

	private gather(value: unknown, texts: string[]): void {
		if (typeIs(value, "string")) texts.push(value);
		if (!typeIs(value, "table")) return;
		const fields = value as Fields;
		if (problemOf(fields) === undefined || typeIs(fields.findings, "table")) {
			for (const member of membersOf(value)) this.gather(member, texts);
			return;
		}
		// A reply that was cut off is often written again from its start.
		const isRepeat = (other: Fields) =>
			problemOf(other) === problemOf(fields) && other.line === fields.line && other.script === fields.script;
		if (!this.items.some(isRepeat)) this.items.push(fields);
	}
}
