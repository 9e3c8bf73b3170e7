import { type Counts, total } from "./counts.ts";
import type { Result } from "./run-task.ts";

const WIDTHS = [8, 10, 10, 7, 13];

function row(name: string, outcome: string, claim: string, cells: (string | number)[]): string {
	const figures = cells.map((cell, index) => String(cell).padStart(WIDTHS[index] ?? 0));
	return [name.padEnd(26), outcome.padEnd(7), claim.padEnd(6), ...figures].join("  ");
}

const tokens = (count: number, estimated: boolean) =>
	`${estimated ? "~" : ""}${Math.round(count).toLocaleString("en-US")}`;

function figures({ requests, input, output, estimated, repairs, formatFaults }: Counts): (string | number)[] {
	return [requests, tokens(input, estimated), tokens(output, estimated), repairs, formatFaults];
}

export const HEADING = row("Task", "Result", "Card", [
	"Requests",
	"Tokens in",
	"Tokens out",
	"Repairs",
	"Format faults",
]);

export function describeResult(result: Result): string {
	const reason = result.reason === undefined ? "" : `\n    ${result.reason.replace(/\s*\p{Cc}+\s*/gu, " ")}`;
	return row(result.task, result.outcome, result.claim ?? "", figures(result)) + reason;
}

/** The ways in which a card and a task's own check can disagree. */
const DISAGREEMENTS: Record<string, (result: Result) => boolean> = {
	"False greens": ({ outcome, claim }) => outcome === "fail" && claim === "played",
	"Failed under a green card that said it was not played": ({ outcome, claim }) =>
		outcome === "fail" && claim === "green",
	"False reds": ({ outcome, claim }) => outcome === "pass" && (claim === "red" || claim === "amber"),
};

/** A task that is waiting, or that ended in an error, has not spent what it would, so only judged ones count. */
function describeAverages(results: Result[]): string[] {
	const judged = results.filter(({ outcome }) => outcome === "pass" || outcome === "fail");
	const { requests, input, output, estimated } = total(judged);
	const each = (count: number) =>
		`${(requests / count).toFixed(2)} requests and ${tokens((input + output) / count, estimated)} tokens`;
	const messages = judged.reduce((sum, result) => sum + result.messages, 0);
	const byMessage = messages > judged.length ? `, or ${each(messages)} a message` : "";
	return judged.length === 0 ? [] : [`On average ${each(judged.length)} a task${byMessage}.`];
}

/** One group's score. `taskCount` includes those that were not run. */
function describeGroup(title: string, results: Result[], taskCount: number): string {
	const count = (outcome: Result["outcome"]) => results.filter((result) => result.outcome === outcome).length;
	const others = {
		failed: count("fail"),
		waiting: count("waiting"),
		"ended in an error": count("error"),
		"not run": taskCount - results.length,
	};
	const rest = Object.entries(others).map(([words, number]) => (number > 0 ? `, ${number} ${words}` : ""));
	const disagreements = Object.entries(DISAGREEMENTS).map(([words, holds]) => {
		const names = results.filter(holds).map(({ task }) => task);
		return `${words}: ${names.length}${names.length > 0 ? ` (${names.join(", ")})` : ""}`;
	});
	return [
		`${title}: ${count("pass")} of ${taskCount} passed${rest.join("")}.`,
		...disagreements,
		...describeAverages(results),
	].join("\n  ");
}

/** `groups` has the names of the chosen tasks, by their group's title. */
export function describeTotal(results: Result[], groups: Record<string, string[]>): string {
	const sum = total(results);
	const scores = Object.entries(groups)
		.filter(([, names]) => names.length > 0)
		.map(([title, names]) =>
			describeGroup(
				title,
				results.filter(({ task }) => names.includes(task)),
				names.length,
			),
		);
	return [
		row("Total", "", "", figures(sum)),
		"",
		...scores,
		`Model: ${[...new Set(results.flatMap(({ models }) => models))].join(", ") || "none was asked"}`,
		...(sum.estimated ? ["~ Estimated from length, as no usage was reported."] : []),
	].join("\n");
}
