// The way to Roblox's servers, as the throwaway stores pretend it: each request takes time and budget, and may fail.
import { waitUntil } from "./wait";

const USUAL_SECONDS = 0.1;
const MAX_QUEUED = 30;

export type RequestKind = "Read" | "Write" | "List" | "Remove";
export type Outage = "reads" | "writes" | "all";

/** Requests a minute: a base, and more for each player. */
const LIMITS: Readonly<Record<string, readonly [number, number] | undefined>> = {
	StandardRead: [60, 40],
	StandardWrite: [60, 40],
	StandardList: [5, 2],
	StandardRemove: [60, 40],
	OrderedRead: [60, 40],
	OrderedWrite: [30, 5],
	OrderedList: [5, 2],
	OrderedRemove: [30, 5],
};

/** The budgets behind the older names in `Enum.DataStoreRequestType`. */
const OLD_NAMES: Readonly<Record<string, string | undefined>> = {
	GetAsync: "StandardRead",
	GetVersionAsync: "StandardRead",
	SetIncrementAsync: "StandardWrite",
	UpdateAsync: "StandardWrite",
	ListAsync: "StandardList",
	GetSortedAsync: "OrderedList",
	SetIncrementSortedAsync: "OrderedWrite",
};

export class Traffic {
	public lagSeconds = USUAL_SECONDS;
	public requests = 0;
	private inFlight = 0;
	private lastEndedAt = 0;
	private outage?: { readonly of: Outage; timesLeft: number };
	private readonly limits = { ...LIMITS };
	private readonly spent = new Map<string, { readonly count: number; readonly at: number }>();
	private readonly queued = new Map<string, number>();

	/** `arrive` yields until the test has set the stores up for everyone who has joined. */
	public constructor(private readonly arrive: () => void) {}

	public fail(of: Outage, times: number): void {
		this.outage = { of, timesLeft: times };
	}

	public recover(): void {
		[this.outage, this.lagSeconds] = [undefined, USUAL_SECONDS];
	}

	public isQuietFor(seconds: number): boolean {
		return this.inFlight === 0 && os.clock() - this.lastEndedAt >= seconds;
	}

	public setLimit(name: string, base: number, perPlayer: number): void {
		this.limits[OLD_NAMES[name] ?? name] = [base, perPlayer];
	}

	public budgetOf(given: string): number {
		const name = OLD_NAMES[given] ?? given;
		return math.floor(this.limitOf(name) - this.spentOf(name));
	}

	/** Yields as a request does, and throws if it fails. */
	public send(isOrdered: boolean, ...kinds: RequestKind[]): void {
		this.requests++;
		this.inFlight++;
		this.arrive();
		// Whether it fails is settled as it leaves, so that a slow request is not saved by a later recovery.
		const fails = this.failsNow(kinds);
		const names = kinds.map((kind) => (isOrdered ? "Ordered" : "Standard") + kind);
		const dropped = names.find((name) => !this.spend(name));
		if (dropped === undefined) task.wait(this.lagSeconds);
		this.inFlight--;
		this.lastEndedAt = os.clock();
		if (dropped !== undefined)
			error(`${dropped}GameServerThrottled: ${dropped} request was throttled, and the request queue was full.`, 0);
		if (fails) error("502: API Services rejected request with error. (The test has made the data stores fail.)", 0);
	}

	private failsNow(kinds: readonly RequestKind[]): boolean {
		const { outage } = this;
		if (outage === undefined || outage.timesLeft <= 0) return false;
		const isHit = kinds.some((kind) => outage.of !== (kind === "Read" || kind === "List" ? "writes" : "reads"));
		if (isHit) outage.timesLeft--;
		return isHit;
	}

	private limitOf(name: string): number {
		const [base, perPlayer] = this.limits[name] ?? LIMITS.StandardList!;
		return base + perPlayer * game.GetService("Players").GetPlayers().size();
	}

	/** What has been spent comes back evenly over a minute. */
	private spentOf(name: string): number {
		const spent = this.spent.get(name);
		return spent === undefined ? 0 : math.max(spent.count - ((os.clock() - spent.at) * this.limitOf(name)) / 60, 0);
	}

	/** Waits in the queue if the budget is used up. False if the queue is full. */
	private spend(name: string): boolean {
		if (this.budgetOf(name) < 1) {
			const ahead = this.queued.get(name) ?? 0;
			if (ahead >= MAX_QUEUED) return false;
			if (ahead === 0) warn(`DataStore request was added to queue: the game is over its ${name} budget.`);
			this.queued.set(name, ahead + 1);
			waitUntil(() => this.budgetOf(name) >= 1, math.huge);
			this.queued.set(name, this.queued.get(name)! - 1);
		}
		this.spent.set(name, { count: this.spentOf(name) + 1, at: os.clock() });
		return true;
	}
}
