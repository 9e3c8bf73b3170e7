import { describeSyntaxProblem, findSyntaxProblem } from "../../checks/syntax";
import type { ActionOf } from "../../protocol/actions";
import type { CodeData } from "../../protocol/data";
import { fail, ok } from "../../std/result";
import { compile } from "../../studio/execute/compiler";
import { limitsOf } from "../../studio/execute/limits";
import { runSource } from "../../studio/execute/run-chunk";
import type { Transaction } from "../../studio/history/transaction";
import { addressOf } from "../../studio/place/address";
import { isInPlace } from "../../studio/place/services";
import type { ActionContext, Preparation } from "../handler";
import { listTargets } from "../targets";
import { checkNewSource } from "./check-source";

/** Returns an error if the code left a script with a new syntax error, which no other action may do either. */
function brokenScript(transaction: Transaction): string | undefined {
	const texts = new Map<Instance, { readonly original: string; readonly last: string }>();
	for (const { cells, born } of transaction.changes) {
		for (const { instance, kind, before, after } of cells) {
			if (kind !== "source") continue;
			const original = texts.get(instance)?.original ?? (born === undefined ? (before as string) : "");
			texts.set(instance, { original, last: after as string });
		}
	}
	for (const [instance, { original, last }] of texts) {
		const problem = isInPlace(instance) ? findSyntaxProblem(last) : undefined;
		if (problem === undefined || findSyntaxProblem(original) !== undefined) continue;
		return `The code left ${addressOf(instance)} broken. ${describeSyntaxProblem(last, problem)}`;
	}
	return undefined;
}

export function runCode({ code }: ActionOf<"run_code">, { isStopped, selection }: ActionContext): Preparation {
	const fault = checkNewSource(code);
	if (fault !== undefined) return fail(fault);
	if (compile(code).kind !== "chunk")
		return fail("This Studio cannot run code, because loadstring is unavailable. Use the other actions.");
	const limits = limitsOf(code);

	return ok({
		approvals: [{ kind: "code", code, limits }],
		apply: (transaction) => {
			const {
				printed,
				lines,
				returned,
				error: thrown,
			} = runSource(code, isStopped, { transaction, limits, selection });
			const output = printed === "" ? "" : `\nIt printed:\n${printed}`;
			const problem = thrown ?? brokenScript(transaction);
			if (problem !== undefined)
				return fail(`${problem}${output}\nIts changes were taken back, as far as they can be.`);
			const created = transaction.changes
				.filter((change) => change.born !== undefined && isInPlace(change.cells[0].instance))
				.map((change) => change.cells[0].instance);
			const added = created.isEmpty() ? "" : ` It added ${listTargets(created)}.`;
			return ok({
				report: `The code ran.${added}${output}`,
				printed: printed === "" ? undefined : printed,
				data: (): CodeData => ({ output: lines, returnValue: returned }),
			});
		},
	});
}
