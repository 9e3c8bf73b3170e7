import { isRead } from "../../actions/declarations";
import type { Approval } from "../../actions/handler";
import { checkChanges } from "../../checks/check-changes";
import { describeFindings } from "../../checks/describe-findings";
import type { Action } from "../../protocol/actions";
import type { CallResult, Work } from "../../protocol/calls";
import { createPacer } from "../../std/pacer";
import { attempt } from "../../std/result";
import { Journal } from "../../studio/history/journal";
import { isPlaytestRunning } from "../../studio/playtest/status";
import type { Job } from "./call";
import { Ledger } from "./change-log";
import { failure, READ_ONLY, runActions, stopped } from "./run-actions";

type PlaceWork = Exclude<Work, { kind: "outcome" }>;
type Answer = Omit<CallResult, "id">;

export function isWrite(work: Work): boolean {
	if (work.kind === "actions") return !work.actions.every((action) => isRead(action));
	return work.kind === "undo" || work.kind === "redo";
}

function findingsOf(journal: Journal): string | undefined {
	const found = attempt(() => describeFindings(checkChanges(journal, createPacer())));
	if (!found.ok) return `The checks could not run: ${found.error}`;
	return found.value === "" ? undefined : found.value;
}

/** Does what calls ask: reads at once, and writes one at a time in the order of their arrival. */
export class Worker {
	public readonly ledger = new Ledger();
	private readonly writers: Job[] = [];

	/** `approve` may yield. */
	public constructor(private readonly approve: (approval: Approval, job: Job) => boolean) {}

	/** Yields. */
	public perform(job: Job, work: PlaceWork): Answer {
		if (isWrite(work)) {
			this.writers.push(job);
			job.waitFor("earlier writes", () => this.writers[0] === job);
		}
		const answer = attempt(() => this.start(job, work));
		if (this.writers.includes(job)) this.writers.remove(this.writers.indexOf(job));
		return answer.ok ? answer.value : { outcomes: [failure(`Studwright hit an error: ${answer.error}`)] };
	}

	private start(job: Job, work: PlaceWork): Answer {
		if (work.kind === "actions") return this.act(job, work.actions, work.keepGoing === true);
		if (work.kind === "review") return { outcomes: [this.ledger.review(work.change)] };
		if (job.call.agent.readOnly) return { outcomes: [failure(READ_ONLY)] };
		job.waitFor("a playtest to end", () => !isPlaytestRunning());
		return { outcomes: [job.isStopped() ? stopped(job) : this.ledger.replay(job, work.kind, work.change)] };
	}

	private act(job: Job, actions: readonly Action[], keepGoing: boolean): Answer {
		const journal = new Journal();
		const approve = (approval: Approval) => this.approve(approval, job);
		const outcomes = runActions({ job, actions, keepGoing, journal, approve });
		const change = this.ledger.record(job, journal);
		return { outcomes, change, findings: change === undefined ? undefined : findingsOf(journal) };
	}
}
