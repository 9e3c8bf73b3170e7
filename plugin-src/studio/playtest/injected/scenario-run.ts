import type { ScenarioFailure, ScenarioResult } from "../report";
import { describe } from "./describe";
import { SCENARIO_NAME, STEP_PREFIX } from "./protocol";
import { clip } from "./recorder";
import { toSetback, type Setback } from "./setback";
import { waitUntil } from "./wait";

const MAX_STEPS_KEPT = 30;
const MAX_EXPECTATIONS_KEPT = 100;
const STEP_BYTES = 200;
const MESSAGE_BYTES = 700;
const EXPECT_SECONDS = 5;
const NEVER_SECONDS = 2;
const LENIENT_SECONDS = 2;

/** The scenario's own line in a traceback or an error, innermost first. */
function lineIn(text: string): number | undefined {
	return tonumber(text.match(`%.${SCENARIO_NAME}:(%d+)`)[0]);
}

function withoutPosition(thrown: unknown): string {
	return tostring(thrown).gsub(`^[^\n]-%.${SCENARIO_NAME}:%d+: `, "")[0];
}

/** What a condition gave. */
interface Look {
	readonly holds: boolean;
	readonly thrown?: string;
}

/** The branches of one `test.together`. */
interface Group {
	running: number;
	/** Of those, how many are ready to act, and how many only watch. */
	waiting: number;
	watching: number;
	/** How often they have all been let go. */
	starts: number;
}

/** What an act throws inside `test.try`, when the game does not allow it. */
const REFUSED = {};

/** One playing of a scenario on the server: its threads, what has been done, what has held, and how it ended. */
export class ScenarioRun {
	private readonly steps: string[] = [];
	private readonly held: string[] = [];
	private readonly heldLines = new Set<number>();
	private readonly threads: thread[] = [];
	private readonly groups = new Map<thread, Group>();
	private readonly values = new Map<thread, Map<number, unknown[]>>();
	/** The threads with an act or an expectation under way. One that the scenario has spawned may outlast its last line. */
	private readonly busy: thread[] = [];
	private readonly trying = new Set<thread>();
	private hasReturned = false;
	private latestLine?: number;
	private failure?: ScenarioFailure;
	private obstacle?: string;

	/** A lenient run only retraces the scenario's steps: whatever does not hold, or is not possible, is passed over. */
	public constructor(private readonly isLenient = false) {}

	public start(scenario: () => void): void {
		this.spawn(scenario, () => (this.hasReturned = true));
	}

	/** Runs more of the scenario's code, beside the rest. */
	public startBranch(work: () => void): void {
		this.spawn(work, () => undefined);
	}

	/** Waits until the scenario ends, fails or is out of time. Returns the seconds that it took. */
	public finish(seconds: number): number {
		const isOver = () =>
			this.hasEnded() || (this.hasReturned && this.busy.every((each) => coroutine.status(each) === "dead"));
		const waited = waitUntil(isOver, seconds);
		if (!isOver())
			this.fail({ kind: "code", message: `It was still going after its ${seconds} seconds.`, line: this.latestLine });
		for (const thread of this.threads) pcall(() => task.cancel(thread));
		return waited;
	}

	public result(): ScenarioResult {
		const { steps, held, failure, obstacle } = this;
		return { steps, held, heldLines: [...this.heldLines], failure: this.isLenient ? undefined : failure, obstacle };
	}

	/** Does something as a player. A setback ends the scenario, unless it is the game's and the act was only tried. */
	public act<T>(step: string, perform: () => T): T {
		const finish = this.begin(step);
		const [succeeded, value] = pcall(perform);
		finish();
		if (succeeded) return value as T;
		const setback = toSetback(value);
		const isTried = this.trying.has(coroutine.running());
		if (!setback.isGames || !(isTried || this.isLenient)) return this.giveUp(step, setback);
		this.tell(`That was not possible. ${setback.message}`);
		return isTried ? error(REFUSED) : (undefined as T);
	}

	/** The same for a question, which is no step of its own. */
	public guard<T>(step: string, perform: () => T): T {
		const [succeeded, value] = pcall(perform);
		return succeeded ? (value as T) : this.giveUp(step, toSetback(value));
	}

	/** Runs acts that the game may rightly refuse. Returns whether all were possible. */
	public attempt(acts: () => void): boolean {
		const isOutermost = !this.trying.has(coroutine.running());
		this.trying.add(coroutine.running());
		const [succeeded, thrown] = pcall(acts) as LuaTuple<[boolean, unknown]>;
		if (isOutermost) this.trying.delete(coroutine.running());
		return succeeded || thrown === REFUSED ? succeeded : error(thrown, 0);
	}

	/** `instead` says what was there, where the condition's own values cannot. */
	public expect(name: string, condition: () => unknown, seconds = EXPECT_SECONDS, instead?: () => string): void {
		const { holds, thrown } = this.watch(condition, this.isLenient ? math.min(seconds, LENIENT_SECONDS) : seconds);
		if (this.isLenient) return;
		if (holds) return this.hold(name);
		const message = thrown === undefined ? (instead?.() ?? "") : `Its check threw: ${thrown}`;
		this.failExpectation(name, `It did not happen within ${seconds} s. ${message}`);
	}

	/** A check may throw for a moment, as during a respawn. One that still does at the end has watched nothing. */
	public never(name: string, condition: () => unknown, seconds = NEVER_SECONDS): void {
		if (this.isLenient) return;
		const { holds, thrown } = this.watch(condition, seconds);
		if (holds) this.failExpectation(name, "It happened.");
		else if (thrown !== undefined) this.failExpectation(name, `Its check threw: ${thrown}`);
		else this.hold(name);
	}

	/** The plugin puts a call of this around each value that an expectation compares. */
	public note(index: number, value: unknown): unknown {
		this.values.get(coroutine.running())?.set(index, [value]);
		return value;
	}

	public together(branches: readonly Callback[]): void {
		const group: Group = { running: branches.size(), waiting: 0, watching: 0, starts: 0 };
		for (const branch of branches) {
			const start = () => {
				this.groups.set(coroutine.running(), group);
				branch();
			};
			this.spawn(start, () => group.running--);
		}
		waitUntil(() => group.running === 0, math.huge);
	}

	/** Inside `together`, waits until every branch is ready to act or has ended. Returns whether it is inside one. */
	public waitForOthers(): boolean {
		const group = this.groups.get(coroutine.running());
		if (group === undefined) return false;
		const { starts } = group;
		group.waiting++;
		waitUntil(() => group.starts > starts || group.waiting + group.watching >= group.running, math.huge);
		if (group.starts === starts) {
			[group.starts, group.waiting] = [starts + 1, 0];
		}
		return true;
	}

	private hasEnded(): boolean {
		return this.failure !== undefined || this.obstacle !== undefined;
	}

	private spawn(work: () => void, onReturn: () => void): void {
		const onError = (thrown: unknown) => {
			const line = lineIn(tostring(thrown)) ?? lineIn(debug.traceback());
			this.fail({ kind: "code", message: withoutPosition(thrown), line });
		};
		this.threads.push(task.spawn(() => xpcall(work, onError)[0] && onReturn()));
	}

	/** Gives the function to call when the act or the expectation is over. */
	private begin(step?: string): () => void {
		if (this.hasEnded()) this.halt();
		this.busy.push(coroutine.running());
		this.latestLine = lineIn(debug.traceback());
		if (step !== undefined) this.tell(step);
		return () => this.busy.remove(this.busy.indexOf(coroutine.running()));
	}

	private giveUp(step: string, { message, isGames }: Setback): never {
		if (isGames) this.fail({ kind: "act", what: step, message });
		else if (!this.hasEnded()) this.obstacle = clip(message, MESSAGE_BYTES);
		return this.halt();
	}

	/** Looks each frame until the condition holds or the time is up. Beside other branches, it starts as they act. */
	private watch(condition: () => unknown, seconds: number): Look {
		const finish = this.begin();
		const group = this.waitForOthers() ? this.groups.get(coroutine.running()) : undefined;
		if (group !== undefined) group.watching++;
		const deadline = os.clock() + seconds;
		let look = this.look(condition);
		while (!look.holds && os.clock() < deadline) {
			task.wait();
			look = this.look(condition);
		}
		if (group !== undefined) group.watching--;
		finish();
		return look;
	}

	private tell(step: string): void {
		print(STEP_PREFIX + clip(step, STEP_BYTES));
		if (this.steps.push(clip(step, STEP_BYTES)) > MAX_STEPS_KEPT) this.steps.shift();
	}

	private look(condition: () => unknown): Look {
		this.values.set(coroutine.running(), new Map());
		const [succeeded, value] = pcall(condition);
		if (!succeeded) return { holds: false, thrown: withoutPosition(value) };
		// Luau takes 0 for true, but whoever returns a count does not mean that.
		if (value === 0) return { holds: false, thrown: "It gave 0. Compare the number with something." };
		return { holds: value !== undefined && value !== false };
	}

	private hold(name: string): void {
		const kept = clip(name, STEP_BYTES);
		if (!this.held.includes(kept) && this.held.size() < MAX_EXPECTATIONS_KEPT) this.held.push(kept);
		this.heldLines.add(lineIn(debug.traceback()) ?? 0);
		this.tell(`✓ ${name}`);
	}

	private failExpectation(name: string, message: string): void {
		const noted = [...this.values.get(coroutine.running())!].sort((a, b) => a[0] < b[0]);
		const values = noted.map(([index, [value]]) => ({ index, text: describe(value) }));
		this.fail({ kind: "expectation", what: name, message, values });
		this.halt();
	}

	/** Only the first failure counts, since the later ones follow from it. */
	private fail(failure: ScenarioFailure): void {
		if (this.hasEnded()) return;
		const what = failure.what === undefined ? undefined : clip(failure.what, STEP_BYTES);
		const message = clip(failure.message.gsub("%s+$", "")[0], MESSAGE_BYTES);
		this.failure = { ...failure, what, message, line: failure.line ?? lineIn(debug.traceback()) };
		if (!this.isLenient) print(`${STEP_PREFIX}× ${what ?? message}`);
	}

	/** The thread is never resumed. An error would not do, since the scenario could catch it and go on. */
	private halt(): never {
		for (;;) coroutine.yield();
	}
}
