import { checkChanges } from "../checks/check-changes";
import { describeFindings, errorsAmong } from "../checks/describe-findings";
import type { Finding } from "../checks/finding";
import type { Pacer } from "../std/pacer";
import type { Journal } from "../studio/history/journal";

const MAX_REPAIR_ROUNDS = 3;

/** Checks a request's changes against the finished place, and decides whether errors are worth another repair. */
export class Verifier {
	/** What the latest check found. Nothing until the changes have been checked. */
	public findings?: readonly Finding[];
	private rounds = 0;
	private lastErrors = "";

	public constructor(private readonly journal: Journal) {}

	/** Yields. */
	public check(pace: Pacer): void {
		this.findings = checkChanges(this.journal, pace);
	}

	public errors(): Finding[] {
		return errorsAmong(this.findings ?? []);
	}

	/** Counts a repair round, unless there is nothing to repair, the rounds are used up or the last one changed nothing. */
	public takeRound(): boolean {
		const errors = describeFindings(this.errors()).gsub(":%d+:", ":")[0];
		if (errors === "" || errors === this.lastErrors || this.rounds === MAX_REPAIR_ROUNDS) return false;
		this.lastErrors = errors;
		this.rounds++;
		return true;
	}

	public giveFreshRounds(): void {
		this.rounds = 0;
		this.lastErrors = "";
	}
}
