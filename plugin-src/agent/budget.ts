import { describeFindings } from "../checks/describe-findings";
import type { Finding } from "../checks/finding";

/** Requests to the model in one run, over all stages and with those for summaries. */
export const MAX_TURNS = 25;
const MAX_TRIMS = 2;
const MAX_REPAIR_ROUNDS = 3;
/** How many replies beyond a step's tries may go by without progress. */
const SPARE_REPLIES = 2;

/** The limits that end a run which is getting nowhere. Each Continue starts with a new budget. */
export class Budget {
	private turns = 0;
	private trims = 0;
	private repairRounds = 0;
	private lastErrors = "";
	private idleReplies = 0;
	private stalledReplies = 0;
	private progressAtTurn?: number;

	public constructor(private readonly triesPerStep: number) {}

	/** Counts a request to the model, if one is left. `progress` is any number that grows as work gets done. */
	public takeTurn(progress: number): boolean {
		this.progressAtTurn = progress;
		return ++this.turns <= MAX_TURNS;
	}

	/** Counts a request for a summary, if one is left beside the turn that it makes room for. */
	public takeSummary(): boolean {
		if (this.turns >= MAX_TURNS) return false;
		this.turns++;
		return true;
	}

	public requests(): number {
		return this.turns;
	}

	/** Counts sending a prompt again, shorter, if that is still allowed. */
	public takeTrim(): boolean {
		this.idleReplies = 0;
		return ++this.trims <= MAX_TRIMS;
	}

	/** Counts a repair round, unless there is nothing to repair, the rounds are used up or the last one changed nothing. */
	public takeRepairRound(errors: readonly Finding[]): boolean {
		const [withoutLines] = describeFindings(errors).gsub(":%d+:", ":");
		if (errors.isEmpty() || withoutLines === this.lastErrors || this.repairRounds === MAX_REPAIR_ROUNDS) return false;
		this.lastErrors = withoutLines;
		this.repairRounds++;
		return true;
	}

	/** Gives how many replies in a row have brought no step and no read. */
	public countReply(isIdle: boolean): number {
		this.idleReplies = isIdle ? this.idleReplies + 1 : 0;
		return this.idleReplies;
	}

	/** Call once the last reply has been acted on. Gives how many in a row made no progress, if that is too many. */
	public countStall(progress: number): number | undefined {
		if (this.progressAtTurn === undefined) return undefined;
		this.stalledReplies = progress > this.progressAtTurn ? 0 : this.stalledReplies + 1;
		return this.stalledReplies >= this.triesPerStep + SPARE_REPLIES ? this.stalledReplies : undefined;
	}

	public resetIdle(): void {
		this.idleReplies = 0;
	}

	public resetStall(): void {
		this.stalledReplies = 0;
	}
}
