import { PLUGIN_VERSION } from "../../protocol/limits";
import { quietly } from "../../std/result";
import { toValidUtf8, truncate } from "../../std/text";
import type { Finding } from "./run-probes";

const DETAIL_BYTES = 280;
const LABELS = { passed: "ok", failed: "FAILED", skipped: "skipped" };

/**
 * What no probe can try. A plugin cannot press keys, see its own pixels or outlive its window. Trying Ctrl+Z would change
 * the developer's undo history, and trying the script timeout would freeze Studio.
 */
const BY_HAND = [
	"Shift+Enter in the message box adds a line, and Enter sends.",
	"Pasting several lines into the message box keeps them apart.",
	"Ctrl+Z after a script edit: does the text go back, with its tab open, and closed?",
	"Move a part while run_code waits: does one Ctrl+Z take back both your move and the code's changes?",
	"Have run_code set the Source of a script whose tab is open: does Undo request bring the old text back?",
	"In the command bar, run local t = os.clock() print(pcall(function() repeat until os.clock() > t + 20 end)). After the freeze, does it print false?",
	"During a playtest: is the widget hidden, and does Output say how to end the test?",
	"Press a button, drag off it and let go: nothing happens.",
	"In a long plan, a step that is half hidden at the bottom is still drawn.",
	"With two places open, turning off Allow MCP clients in one turns it off in the other.",
	"Your chats are in History after Studio restarts.",
	"Suggest as I type adds an item to the editor's list.",
	"No text in the widget overlaps, and none of these is an empty box: ✓ × – • ► ▼ · …",
];

/**
 * Makes a message safe for a public report. Studio puts the place's name in any error about a member of `game`, and a
 * path can hold the user's.
 */
function redact(detail: string): string {
	let text = detail.gsub('DataModel ".*"', "DataModel")[0];
	for (const folder of ["Users", "home"]) text = text.gsub(`([/\\]${folder}[/\\])[^/\\]+`, "%1user")[0];
	return truncate(toValidUtf8(text.gsub("[%c`]+", " ")[0]), DETAIL_BYTES);
}

/** "18 passed, 1 failed, 2 skipped". */
export function summarise(findings: readonly Finding[]): string {
	return ["passed", "failed", "skipped"]
		.map((wanted) => `${findings.filter(({ verdict }) => verdict === wanted).size()} ${wanted}`)
		.join(", ");
}

/** The report, to paste into a bug report. It reads the same as plain text and as Markdown, which the fence protects it from. */
export function writeReport(
	findings: readonly Finding[],
	relayVersion: string | undefined,
	model: string | undefined,
): string {
	const studioVersion = quietly(() => version()) ?? "unknown";
	return [
		`Studwright self-check: ${summarise(findings)}`,
		`Plugin ${PLUGIN_VERSION}, relay ${redact(relayVersion ?? "not seen")}, Studio ${studioVersion}`,
		"```text",
		`Model: ${redact(model ?? "none")}`,
		...findings.map(({ name, verdict, detail }) => `[${LABELS[verdict]}] ${name}: ${redact(detail)}`),
		"```",
		"Try by hand:",
		...BY_HAND.map((line) => `- [ ] ${line}`),
	].join("\n");
}
