import type { Action, ActionOf } from "../../protocol/actions";
import { fail, ok, type Result } from "../../std/result";
import { createAddresser } from "../../studio/place/address";
import type { AnyScript } from "../../studio/place/script-text";
import type { PlaytestReport } from "../../studio/playtest/report";
import { runPlaytest } from "../../studio/playtest/run";
import { mayWriteLiveData } from "../../studio/playtest/status";
import type { ActionContext, PreparedPlay } from "../handler";
import { checkNewSource } from "../writes/check-source";

const OUTPUT_LINES_TOLD = 15;

export type PlaytestAction = ActionOf<"playtest"> | ActionOf<"probe">;

export function isPlaytest(action: Action | undefined): action is PlaytestAction {
	return action?.type === "playtest" || action?.type === "probe";
}

export function preparePlaytest(action: PlaytestAction, { pace, isStopped }: ActionContext): Result<PreparedPlay> {
	const probe = action.type === "probe" ? action.code : undefined;
	const fault = probe === undefined ? undefined : checkNewSource(probe);
	if (fault !== undefined) return fail(fault);
	return ok({
		approval: { kind: "playtest", probe, liveData: mayWriteLiveData(pace) },
		run: () => {
			const tested = runPlaytest({ probe, isStopped });
			return tested.ok ? ok({ kind: "tested", report: tested.value, lacksCopies: tested.value.lacksCopies }) : tested;
		},
	});
}

export function hasFaults({ problems, probe }: PlaytestReport): boolean {
	return !problems.isEmpty() || probe?.passed === false;
}

/** A line for each fault. Counts are left out, so that the same faults read the same in every test. */
export function describeFaults({ problems, probe }: PlaytestReport): string {
	const address = createAddresser();
	const lines = problems.map(({ target, where, line, side, message }) => {
		const place = `${target === undefined ? where : address(target)}${line === undefined ? "" : `:${line}`}`;
		return `${place} (${side}): ${message}`;
	});
	if (probe?.passed === false) lines.push(`The probe failed: ${probe.message}`);
	return lines.join("\n");
}

export function describeOutput({ output, gaps }: PlaytestReport): string {
	const last = output.filter((_, index) => index >= output.size() - OUTPUT_LINES_TOLD);
	return [...gaps, last.isEmpty() ? "The playtest printed nothing." : "The playtest's last output:", ...last].join(
		"\n",
	);
}

export function scriptsAtFault({ problems }: PlaytestReport): AnyScript[] {
	return problems.mapFiltered((problem) => problem.target);
}
