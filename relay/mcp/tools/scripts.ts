import type { ActionOf } from "../../../plugin-src/protocol/actions";
import type { CodeData, EditData, ScriptData } from "../../../plugin-src/protocol/data";
import { CallError, type Bridge } from "../bridge";
import { MAX_RESULT_CHARACTERS } from "../result-size";
import { integer, nonEmptyText, optional, text } from "./arguments";
import { defineTool } from "./define";
import { instancePath } from "./fields";
import { aboutChange, dataOf, read, write } from "./results";

/** Leaves room for what this tool adds to the heading. */
const PAGE_BYTES = MAX_RESULT_CHARACTERS - 100;

const startLine = integer(1, "The first line, counted from 1.");
const endLine = integer(1, "The last line, which is included.");

type Edit = Pick<ActionOf<"edit_script">, "source" | "startLine" | "endLine" | "replaces">;

function edit(bridge: Bridge, path: string, change: Edit, details: (data: EditData) => object) {
	return write<EditData>(bridge, { type: "edit_script", path, verbatim: true, ...change }, (data) => ({
		instancePath: path,
		...details(data),
	}));
}

/** Rejects a backwards range, because `edit_script` treats `endLine = startLine - 1` as an insertion. */
function range(first: number, last: number) {
	if (last < first) throw new CallError(`"endLine" (${last}) comes before "startLine" (${first}).`);
	return { startLine: first, endLine: last };
}

function required<Value>(value: Value | undefined, name: string): Value {
	if (value !== undefined) return value;
	throw new CallError(`"${name}" is missing. Give startLine, endLine and newContent, or old_string and new_string.`);
}

export const SCRIPT_TOOLS = [
	defineTool({
		name: "get_script_source",
		effect: "reads",
		description: "Shows a script as the editor has it, with line numbers, up to 30 KB at a time.",
		fields: {
			instancePath,
			startLine: optional(startLine),
			endLine: optional(endLine),
			symbol: optional(nonEmptyText("Only this function or table, such as Shop.buy.")),
		},
		async run({ instancePath: path, ...lines }, bridge) {
			const page = { ...lines, maxBytes: PAGE_BYTES, numbered: true };
			const shown = await read<ScriptData>(bridge, { type: "read_script", path, ...page });
			const heading = shown.heading
				.replace(" read_script with ", " ask again with ")
				.replace("; search_scripts ", "; grep_scripts ");
			const numbered = shown.lines.map((line, index) => `${shown.firstLine + index}: ${line}`);
			return { body: [`game.${heading}`, ...numbered].join("\n") };
		},
	}),
	defineTool({
		name: "set_script_source",
		effect: "overwrites",
		description:
			"Replaces a script's whole text. It is refused if the text does not compile, or if the script has changed since you read it.",
		fields: { instancePath, source: text("The whole new text.") },
		run: ({ instancePath, source }, bridge) =>
			edit(bridge, instancePath, { source }, ({ oldLength, newLength }) => ({
				oldSourceLength: oldLength,
				newSourceLength: newLength,
				method: "UpdateSourceAsync",
			})),
	}),
	defineTool({
		name: "edit_script_lines",
		effect: "overwrites",
		description:
			"Replaces part of a script: either startLine to endLine with newContent, or old_string with new_string.",
		fields: {
			instancePath,
			startLine: optional(startLine),
			endLine: optional(endLine),
			newContent: optional(text("The lines that take their place.")),
			old_string: optional(nonEmptyText("Literal text, which must occur exactly once.")),
			new_string: optional(text("The text that takes its place.")),
		},
		run({ instancePath, old_string: replaces, new_string: replacement, ...lines }, bridge) {
			// An empty text may be a client's filler for the form that it does not use.
			const isByText = replaces !== undefined || Boolean(replacement);
			if (isByText && Boolean(lines.newContent)) throw new CallError('Give "newContent" or "old_string", not both.');
			const change = isByText
				? { replaces: required(replaces, "old_string"), source: required(replacement, "new_string") }
				: {
						...range(required(lines.startLine, "startLine"), required(lines.endLine, "endLine")),
						source: required(lines.newContent, "newContent"),
					};
			return edit(bridge, instancePath, change, ({ newLineCount }) => ({ newLineCount }));
		},
	}),
	defineTool({
		name: "insert_script_lines",
		effect: "adds",
		description: "Inserts lines into a script.",
		fields: {
			instancePath,
			afterLine: optional(integer(0, "The line that they follow. 0, the default, puts them at the top.")),
			newContent: text("The new lines."),
		},
		run: ({ instancePath, afterLine = 0, newContent }, bridge) =>
			edit(
				bridge,
				instancePath,
				{ startLine: afterLine + 1, endLine: afterLine, source: newContent || "\n" },
				(data) => ({
					insertedAfterLine: afterLine,
					linesInserted: data.newLineCount - data.oldLineCount,
					newLineCount: data.newLineCount,
				}),
			),
	}),
	defineTool({
		name: "delete_script_lines",
		effect: "overwrites",
		description: "Removes a range of lines from a script.",
		fields: { instancePath, startLine, endLine },
		run: ({ instancePath, startLine, endLine }, bridge) =>
			edit(bridge, instancePath, { ...range(startLine, endLine), source: "" }, (data) => ({
				deletedLines: { startLine, endLine },
				linesDeleted: data.oldLineCount - data.newLineCount,
				newLineCount: data.newLineCount,
			})),
	}),
	defineTool({
		name: "execute_luau",
		effect: "overwrites",
		openWorld: true,
		description:
			"Runs Luau once in the editor, after the developer agrees, and gives what it printed and returned. Modules that it requires are loaded afresh. Threads and connections end with it.",
		fields: { code: nonEmptyText("It has 30 seconds.") },
		async run({ code }, bridge) {
			const result = await bridge.run([{ type: "run_code", code }]);
			const [outcome] = result.outcomes;
			if (outcome?.status === "done")
				return {
					body: {
						success: true,
						...dataOf<CodeData>(outcome),
						message: outcome.text.split("\n")[0],
						...aboutChange(result),
					},
				};
			return {
				body: {
					success: false,
					error: outcome?.text,
					output: printedIn(outcome?.text ?? ""),
					message: "The code did not succeed.",
					change: result.change,
				},
				isError: true,
			};
		},
	}),
];

/** Extracts the printed lines from the error text, because a failed action has no `data`. */
function printedIn(failure: string): string[] {
	return /\nIt printed:\n(.*)\nIts changes were taken back/s.exec(failure)?.[1]?.split("\n") ?? [];
}
