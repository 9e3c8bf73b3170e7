import type { Action, ActionOf } from "../protocol/actions";
import { createPacer, STOPPED } from "../std/pacer";
import { attempt, type Failure } from "../std/result";
import type { Journal } from "../studio/history/journal";
import { withRecording } from "../studio/history/recording";
import { Transaction } from "../studio/history/transaction";
import { startOpenTest } from "../studio/playtest/open-test";
import type { PlaytestReport } from "../studio/playtest/report";
import { isPlaytestRunning, mayWriteLiveData } from "../studio/playtest/status";
import { isAction, isRead } from "./declarations";
import type { ActionContext, ActionFailure, Applied, Approval, Prepared, Reading, ScriptEdit } from "./handler";
import { prepareWrite, read, type PlaceChange } from "./handlers";
import { isPlaytest, preparePlaytest, type PlaytestAction } from "./play/playtest";
import type { SeenScripts } from "./seen-scripts";

const PLAYTEST_POLL_SECONDS = 0.1;

/** Why a request may not make this write, if it may not. `edits` are the changes to scripts that it was checked to make. */
export type WriteGuard = (action: Action, edits: readonly ScriptEdit[]) => string | undefined;

export interface RunRequest {
	readonly action: Action;
	/** Names the step in Studio's undo history. */
	readonly title: string;
	readonly journal: Journal;
	readonly seen: SeenScripts;
	readonly turn: number;
	readonly readOnly: boolean;
	readonly guard?: WriteGuard;
	/** Yields until the developer has answered, if they want to be asked. */
	readonly approve: (approval: Approval) => boolean;
	readonly isStopped: () => boolean;
	/** Called when the action starts to wait for a playtest to end, and when it stops waiting. */
	readonly onPause?: (paused: boolean) => void;
}

export type Outcome =
	| ({ readonly kind: "read" } & Reading)
	| ({ readonly kind: "applied"; readonly touched: readonly Instance[] } & Applied)
	| { readonly kind: "tested"; readonly report: PlaytestReport }
	/** The action's own fault. The place is as it was. */
	| { readonly kind: "failed"; readonly error: string; readonly reading?: Reading; readonly changed?: Instance }
	/** Studio allows no such change just now, so another try by the model would not help. */
	| { readonly kind: "blocked"; readonly message: string }
	| { readonly kind: "read-only" }
	| { readonly kind: "declined" }
	| { readonly kind: "stopped" };

function failed(failure: ActionFailure): Outcome {
	if (failure.error.sub(1, STOPPED.size()) === STOPPED) return { kind: "stopped" };
	if (failure.error.find("denied script injection permission", 1, true)[0] !== undefined) {
		return { kind: "blocked", message: "Studio blocked script changes. Allow script injection in Plugin Management." };
	}
	return { kind: "failed", error: failure.error, reading: failure.reading, changed: failure.changed };
}

/** Anything that a handler throws becomes its failure. */
function guarded<T>(call: () => T): T | Failure {
	const result = attempt(call);
	return result.ok ? result.value : result;
}

function applyWhole(prepared: Prepared, journal: Journal): Outcome {
	const transaction = new Transaction();
	const applied = guarded(() => prepared.apply(transaction));
	if (applied.ok) {
		journal.record(transaction);
		prepared.landed?.();
		return { kind: "applied", touched: transaction.changes.map(({ cells }) => cells[0].instance), ...applied.value };
	}
	const stuck = transaction.rollBack().map((problem) => `Could not be taken back: ${problem}`);
	for (const note of stuck) transaction.notes.push(note);
	journal.record(transaction);
	return failed({ ok: false, error: [applied.error, ...transaction.notes].join("\n") });
}

/** Studio records nothing during a playtest, and edits made then are easily lost. Gives whether to go on. */
function outlastPlaytest({ isStopped, onPause }: RunRequest): boolean {
	if (isPlaytestRunning()) {
		onPause?.(true);
		while (isPlaytestRunning() && !isStopped()) task.wait(PLAYTEST_POLL_SECONDS);
		onPause?.(false);
	}
	return !isStopped();
}

/** Nothing when the action may go ahead. */
function seekApproval(approvals: readonly Approval[], request: RunRequest): Outcome | undefined {
	const edits = approvals.mapFiltered((approval) => (approval.kind === "edit" ? approval.edits : undefined))[0];
	const objection = request.guard?.(request.action, edits ?? []);
	if (objection !== undefined) return { kind: "failed", error: objection };
	const approved = approvals.every((approval) => request.approve(approval));
	if (approved ? !outlastPlaytest(request) : request.isStopped()) return { kind: "stopped" };
	return approved ? undefined : { kind: "declined" };
}

function runWrite(action: PlaceChange, request: RunRequest, context: ActionContext): Outcome {
	const prepared = guarded(() => prepareWrite(action, context));
	if (!prepared.ok) return failed(prepared);
	const refusal = seekApproval(prepared.value.approvals ?? [], request);
	if (refusal !== undefined) return refusal;
	const recorded = withRecording(request.title, () => applyWhole(prepared.value, request.journal));
	return recorded.ok ? recorded.value : { kind: "blocked", message: recorded.error };
}

function runTest(action: PlaytestAction, request: RunRequest, context: ActionContext): Outcome {
	const prepared = guarded(() => preparePlaytest(action, context));
	if (!prepared.ok) return failed(prepared);
	const refusal = seekApproval([prepared.value.approval], request);
	if (refusal !== undefined) return refusal;
	const tested = guarded(prepared.value.run);
	return tested.ok ? { kind: "tested", report: tested.value } : { kind: "blocked", message: tested.error };
}

/** Unlike a write, it does not wait for a running test, which may be one that only its caller will stop. */
function startTest({ mode }: ActionOf<"start_playtest">, request: RunRequest, { pace }: ActionContext): Outcome {
	if (isPlaytestRunning()) return { kind: "blocked", message: "A playtest is already running." };
	const liveData = attempt(() => mayWriteLiveData(pace));
	if (!liveData.ok) return failed(liveData);
	const refusal = seekApproval([{ kind: "playtest", liveData: liveData.value }], request);
	if (refusal !== undefined) return refusal;
	const started = startOpenTest(mode);
	if (!started.ok) return { kind: "blocked", message: started.error };
	const report = started.value ? "The playtest is running." : "The playtest is starting, and has not reported yet.";
	return { kind: "applied", touched: [], report };
}

/** The one way into the place: validate, check, ask, apply all or nothing, journal, report. Yields. */
export function runAction(request: RunRequest): Outcome {
	const { action, seen, turn, isStopped } = request;
	if (!isAction(action)) return { kind: "failed", error: "The action does not match its declaration." };
	const context: ActionContext = { seen, turn, isStopped, pace: createPacer(isStopped) };
	if (isRead(action)) {
		const reading = guarded(() => read(action, context));
		return reading.ok ? { kind: "read", ...reading.value } : failed(reading);
	}
	// It runs nothing but the game, and a read-only agent's is always put to the developer.
	if (action.type === "start_playtest") return startTest(action, request, context);
	if (request.readOnly) return { kind: "read-only" };
	if (!outlastPlaytest(request)) return { kind: "stopped" };
	return isPlaytest(action) ? runTest(action, request, context) : runWrite(action, request, context);
}
