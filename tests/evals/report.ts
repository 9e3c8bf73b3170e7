import { type Counts, total } from "./counts.ts";
import type { Result } from "./run-task.ts";

const WIDTHS = [8, 10, 10, 7, 13];

function row(name: string, outcome: string, cells: (string | number)[]): string {
	const figures = cells.map((cell, index) => String(cell).padStart(WIDTHS[index] ?? 0));
	return [name.padEnd(22), outcome.padEnd(7), ...figures].join("  ");
}

function figures({ requests, input, output, estimated, repairs, formatFaults }: Counts): (string | number)[] {
	const tokens = (count: number) => `${estimated ? "~" : ""}${count.toLocaleString("en-US")}`;
	return [requests, tokens(input), tokens(output), repairs, formatFaults];
}

export const HEADING = row("Task", "Result", ["Requests", "Tokens in", "Tokens out", "Repairs", "Format faults"]);

export function describeResult(result: Result): string {
	const reason = result.reason === undefined ? "" : `\n    ${result.reason.replace(/\s*\p{Cc}+\s*/gu, " ")}`;
	return row(result.task, result.outcome, figures(result)) + reason;
}

export function describeTotal(results: Result[], taskCount: number): string {
	const count = (outcome: Result["outcome"]) => results.filter((result) => result.outcome === outcome).length;
	const others = {
		failed: count("fail"),
		waiting: count("waiting"),
		"ended in an error": count("error"),
		"not run": taskCount - results.length,
	};
	const rest = Object.entries(others).map(([words, number]) => (number > 0 ? `, ${number} ${words}` : ""));
	const sum = total(results);
	return [
		row("Total", "", figures(sum)),
		"",
		`${count("pass")} of ${taskCount} passed${rest.join("")}.`,
		`Model: ${[...new Set(results.flatMap(({ models }) => models))].join(", ") || "none was asked"}`,
		...(sum.estimated ? ["~ Estimated from length, as no usage was reported."] : []),
	].join("\n");
}
