// The card of `/ship`: blockers, then what is left for the developer, then warnings.
import { FEW_FINDINGS, groupFindings, type FindingGroup } from "../../actions/finding-groups";
import type { Chore } from "../../actions/release/chores";
import {
	countsOf,
	headlineOf,
	NOT_LOOKED_AT,
	whyItMatters,
	type ReleaseReview,
	type TestConcern,
} from "../../actions/release/review";
import { toEvidence } from "../../agent/evidence";
import type { Finding } from "../../checks/finding";
import { titleOfRule } from "../../checks/rule-titles";
import { counted, shortened } from "../../std/wording";
import type { ProblemRow } from "../../store/view";
import { locationOf } from "./findings-card";
import { MESSAGE_BYTES, problemAndFix, ROWS_LISTED, type Problems, type RowAction } from "./problems";

interface Entry {
	readonly row: ProblemRow;
	readonly place?: Problems["places"][number];
	readonly action?: RowAction;
}

const labelOf = (isBlocker: boolean) => (isBlocker ? "Blocker" : "Warning");

function findingEntry(finding: Finding): Entry {
	const { severity, rule, message, fix } = finding;
	const title = `${labelOf(severity === "error")}: ${locationOf(finding)}`;
	const text = problemAndFix(`${message} ${whyItMatters(rule)}`, fix);
	const errors = { ...toEvidence([finding]), label: "1 problem" };
	return {
		row: { tone: severity, title, text, opens: true, action: "Fix it" },
		place: finding,
		action: { kind: "errors", errors },
	};
}

function groupEntry(group: FindingGroup, firstPlace: number): Entry {
	const { severity, rule, findings } = group;
	const title = `${counted(findings.size(), labelOf(severity === "error").lower())}: ${titleOfRule(rule)}`;
	const text = `${whyItMatters(rule)} ${locationOf(findings[0])}: ${shortened(findings[0].message, MESSAGE_BYTES)}`;
	return {
		row: { tone: severity, title, text, opens: false, action: "Fix it", groupSize: findings.size() },
		action: { kind: "group", group, firstPlace },
	};
}

function failedScenarioOf({ test, isBlocker }: TestConcern) {
	return isBlocker && test?.scenario.ok === true ? { ...test.scenario.value, isKept: true } : undefined;
}

function testEntry(concern: TestConcern): Entry {
	const { test, isBlocker, title, text } = concern;
	const failed = failedScenarioOf(concern);
	const errors = failed && {
		label: "1 failed test",
		text: `${title}: ${text}`,
		scripts: [test!.module],
		scenarios: [failed],
	};
	return {
		row: {
			tone: isBlocker ? "error" : "warning",
			title: `${labelOf(isBlocker)}: ${title}`,
			text: shortened(text, MESSAGE_BYTES),
			opens: false,
			action: errors && "Fix it",
		},
		action: errors && { kind: "errors", errors },
	};
}

function choreEntry({ title, text, target, line, note }: Chore): Entry {
	return {
		row: { tone: "info", title: `Left for you: ${title}`, text, opens: target !== undefined, action: note && "Done" },
		place: { target, line },
		action: note && { kind: "chore", note },
	};
}

export function fromRelease(review: ReleaseReview): Problems {
	const { findings, tests, chores, passedTests, otherWarnings } = review;
	const groups = groupFindings(findings);
	const isGrouped = findings.size() > FEW_FINDINGS;
	const shownChores = chores.filter((_, index) => index < ROWS_LISTED);
	const rowCount = (isGrouped ? groups.size() : findings.size()) + tests.size() + shownChores.size();
	const [ordered, found] = [new Array<Finding>(), new Array<Entry>()];
	for (const group of groups) {
		if (isGrouped) found.push(groupEntry(group, rowCount + ordered.size()));
		for (const finding of group.findings) ordered.push(finding);
	}
	const concerns = [...(isGrouped ? found : ordered.map(findingEntry)), ...tests.map(testEntry)];
	const entries = [
		...concerns.filter(({ row }) => row.tone === "error"),
		...shownChores.map(choreEntry),
		...concerns.filter(({ row }) => row.tone !== "error"),
	];
	const { blockers, warnings } = countsOf(review);
	const headline = headlineOf(review);
	const notes = [
		// The chat shows the end of a long card, where the headline is out of view.
		...(entries.size() > 3 ? [`${headline}.`] : []),
		...(chores.size() > shownChores.size()
			? [`${counted(chores.size() - shownChores.size(), "more chore")} will be listed after these.`]
			: []),
		...(passedTests > 0 ? [`${counted(passedTests, "kept test")} passed on the scripts as they are.`] : []),
		...(otherWarnings > 0 ? [`/check lists ${counted(otherWarnings, "other warning")}.`] : []),
		NOT_LOOKED_AT,
	];
	const tone = blockers > 0 ? "error" : warnings > 0 || !chores.isEmpty() ? "warning" : "info";
	const rows = entries.map(({ row }) => row);
	const card = {
		kind: "problems",
		tone,
		headline,
		rows,
		notes,
		fixable: entries.some(({ action }) => action !== undefined),
	} as const;
	const failed = tests.mapFiltered(failedScenarioOf);
	const told = tests.filter(({ isBlocker }) => isBlocker).map(({ title, text }) => `${title}: ${text}`);
	return {
		card,
		savedCard: isGrouped
			? { ...card, rows: rows.map((row) => ({ ...row, groupSize: undefined })), fixable: false }
			: undefined,
		places: [...entries.map(({ place }) => place ?? {}), ...ordered],
		actions: entries.map(({ action }) => action ?? { kind: "none" }),
		evidence: ordered.isEmpty()
			? failed.isEmpty()
				? undefined
				: { text: told.join("\n"), scripts: [], scenarios: failed }
			: toEvidence(ordered),
	};
}
