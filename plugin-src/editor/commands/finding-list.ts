import { decodeJson } from "../../studio/host/json";
import { sortedKeys } from "../../studio/values/json-shapes";

export type Fields = Readonly<Record<string, unknown>>;

/** What models call the list. */
const LIST_NAMES = ["findings", "issues", "problems", "bugs", "suggestions", "refactorings"];
/** Only a finding has these, whereas a "description" or a "title" may also head a list. */
const FINDING_NAMES = ["problem", "issue", "line", "fix"];

/** What one piece of a reply's JSON holds. */
export interface FindingList {
	readonly findings: Fields[];
	/** Whatever else it says. */
	readonly texts: string[];
	/** It has a list of findings that is empty, and no other list with anything in it. */
	readonly saysNothingFound: boolean;
	/** Some of it may be a finding that could not be read. */
	readonly isDamaged: boolean;
}

/** The first of these fields that holds some text. */
export function textOf(fields: Fields, ...names: string[]): string | undefined {
	return names.mapFiltered((name) => {
		const value = fields[name];
		return typeIs(value, "string") && value.find("%S")[0] !== undefined ? value : undefined;
	})[0];
}

export function problemOf(fields: Fields): string | undefined {
	return textOf(fields, "problem", "message", "description", "issue", "title", "suggestion");
}

function itemsOf(value: unknown): defined[] {
	return typeIs(value, "table") ? (value as defined[]) : [];
}

function isFinding(fields: Fields, isInList: boolean): boolean {
	if (problemOf(fields) === undefined) return false;
	const listsObjects = (name: string) => itemsOf(fields[name]).some((item) => typeIs(item, "table"));
	if (LIST_NAMES.some(listsObjects)) return false;
	if (FINDING_NAMES.some((name) => fields[name] !== undefined)) return true;
	const headsList = LIST_NAMES.some((name) => typeIs(fields[name], "table")) || sortedKeys(fields).some(listsObjects);
	return !headsList && (isInList || fields.severity !== undefined);
}

/** The findings that are whole, in JSON that is broken somewhere. */
function salvage(json: string): defined[] {
	const found: defined[] = [];
	for (const [start] of json.gmatch('(){%s*"')) {
		const [object] = json.match("^%b{}", start as number);
		const value = object === undefined ? undefined : decodeJson(object as string);
		if (typeIs(value, "table") && isFinding(value as Fields, true)) found.push(value);
	}
	return found;
}

/** Reads the findings out of JSON of whatever shape the model chose. */
export function readFindingList(json: string): FindingList {
	const whole = decodeJson(json);
	const [findings, texts]: [Fields[], string[]] = [[], []];
	let [hasEmptyList, hasItems, isDamaged] = [false, false, whole === undefined];

	/** `name` is that of the field which holds the value, or its list. */
	const visit = (value: unknown, name: string, isInList: boolean): void => {
		const isListed = LIST_NAMES.includes(name.lower());
		if (typeIs(value, "string")) {
			if (isListed && isInList && value.find("%S")[0] !== undefined) findings.push({ problem: value });
			else texts.push(value);
		}
		if (!typeIs(value, "table")) return;
		const fields = value as Fields;
		if (!itemsOf(value).isEmpty()) {
			hasItems = true;
			for (const item of itemsOf(value)) visit(item, name, true);
		} else if (isFinding(fields, isInList || isListed)) {
			findings.push(fields);
		} else {
			const names = sortedKeys(fields);
			hasEmptyList ||= isListed && !isInList && names.isEmpty();
			const before = findings.size();
			for (const member of names) visit(fields[member], member, false);
			const headsList = LIST_NAMES.some((member) => typeIs(fields[member], "table"));
			isDamaged ||= isListed && !names.isEmpty() && !headsList && findings.size() === before;
		}
	};
	visit(whole ?? salvage(json), "", false);
	return { findings, texts, saysNothingFound: hasEmptyList && !hasItems, isDamaged };
}
