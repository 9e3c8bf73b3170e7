import { describeSyntaxProblem, findSyntaxProblem } from "../../checks/syntax";
import type { ActionOf } from "../../protocol/actions";
import type { CodeData } from "../../protocol/data";
import { fail, ok, quietly } from "../../std/result";
import { truncate } from "../../std/text";
import { compile } from "../../studio/execute/compiler";
import { printable, runChunk } from "../../studio/execute/run-chunk";
import { observe } from "../../studio/history/observe";
import type { Transaction } from "../../studio/history/transaction";
import { encodeJson } from "../../studio/host/json";
import { addressOf } from "../../studio/place/address";
import type { ActionContext, Preparation } from "../handler";
import { listTargets } from "../targets";
import { checkNewSource } from "./check-source";

const RETURNED_BYTES = 50_000;
const VALUES_MISSED =
	"Code ran in the place. Undo request takes back what it added, removed, moved, renamed or rewrote, " +
	"but not other properties or terrain that it changed.";
const TERRAIN_MISSED = "The code used the terrain. Undo request cannot take back changes to its shape.";

/** Returns an error if the code left a script with a new syntax error, which no other action may do either. */
function brokenScript(transaction: Transaction): string | undefined {
	for (const { cells, born } of transaction.changes) {
		for (const { instance, kind, before, after } of cells) {
			const problem = kind === "source" ? findSyntaxProblem(after as string) : undefined;
			if (problem === undefined || (born === undefined && findSyntaxProblem(before as string) !== undefined)) continue;
			return `The code left ${addressOf(instance)} broken. ${describeSyntaxProblem(after as string, problem)}`;
		}
	}
	return undefined;
}

function describeReturned(value: unknown): string | undefined {
	if (value === undefined) return undefined;
	const text = (typeIs(value, "table") ? quietly(() => encodeJson(value)) : undefined) ?? printable(value);
	return text.size() > RETURNED_BYTES
		? `${truncate(text, RETURNED_BYTES)} (cut here; ${text.size()} bytes in all)`
		: text;
}

export function runCode({ code }: ActionOf<"run_code">, { isStopped }: ActionContext): Preparation {
	const fault = checkNewSource(code);
	if (fault !== undefined) return fail(fault);
	const compiled = compile(code);
	if (compiled.kind !== "chunk")
		return fail("This Studio cannot run code, because loadstring is unavailable. Use the other actions.");
	const destroys =
		code.find(":%s*Destroy%f[%W]")[0] !== undefined || code.find("ClearAllChildren", 1, true)[0] !== undefined;

	return ok({
		approvals: [{ kind: "code", code, destroys }],
		apply: (transaction) => {
			const {
				printed,
				lines,
				returned,
				error: thrown,
			} = observe(transaction, () => runChunk(compiled.chunk, isStopped));
			if (transaction.missedValues) transaction.notes.push(VALUES_MISSED);
			else if (code.find("Terrain", 1, true)[0] !== undefined) transaction.notes.push(TERRAIN_MISSED);
			const output = printed === "" ? "" : `\nIt printed:\n${printed}`;
			const problem = thrown ?? brokenScript(transaction);
			if (problem !== undefined)
				return fail(`${problem}${output}\nIts changes were taken back, as far as they can be.`);
			const created = transaction.changes
				.filter((change) => change.born !== undefined)
				.map((change) => change.cells[0].instance);
			const added = created.isEmpty() ? "" : ` It added ${listTargets(created)}.`;
			return ok({
				report: `The code ran.${added}${output}`,
				printed: printed === "" ? undefined : printed,
				data: (): CodeData => ({ output: lines, returnValue: describeReturned(returned) }),
			});
		},
	});
}
