import { ChangeHistoryService } from "@rbxts/services";
import { fail, ok, type Result } from "../../std/result";
import { truncate } from "../../std/text";

const PREFIX = "Studwright: ";
const BEGIN_TRIES = 10;
const RETRY_SECONDS = 0.1;

let busy = false;
let openId: string | undefined;
let hasLooseEdits = false;

/** Call it before editing outside a recording. The next recording takes such edits in. */
export function noteLooseEdits(): void {
	hasLooseEdits = true;
}

/** Whether even an empty recording could become an undo step, through edits of ours. */
export function mayHaveLooseEdits(): boolean {
	return hasLooseEdits;
}

/** Studio gives no recording during a playtest, and for a moment while the developer drags something. */
function begin(name: string, displayName: string): string | undefined {
	for (let tries = 0; tries < BEGIN_TRIES; tries++) {
		const id = ChangeHistoryService.TryBeginRecording(name, displayName);
		if (id !== undefined) return id;
		task.wait(RETRY_SECONDS);
	}
	return undefined;
}

/** Always commits: `Cancel` would also revert whatever the developer did since the last recording. */
export function finishOpenRecording(): void {
	const id = openId;
	openId = undefined;
	if (id === undefined) return;
	hasLooseEdits = false;
	pcall(() => ChangeHistoryService.FinishRecording(id, Enum.FinishRecordingOperation.Commit));
}

/** A recording outlives a plugin that crashed, and blocks every later one. Without its id only `Cancel` closes it. */
export function cancelOrphanedRecording(): void {
	if (!ChangeHistoryService.IsRecordingInProgress()) return;
	pcall(() => ChangeHistoryService.FinishRecording("", Enum.FinishRecordingOperation.Cancel));
}

/** Runs `work` while no other write of ours is under way. It must not wait for the developer. Yields. */
export function withTurn<T>(work: () => T): T {
	while (busy) task.wait();
	busy = true;
	try {
		return work();
	} finally {
		busy = false;
	}
}

export function isWriting(): boolean {
	return busy;
}

/** Runs `change` as one step of Studio's undo history. `watchHistory` reports that step by its `tag`. Yields. */
export function withRecording<T>(title: string, change: () => T, tag?: string): Result<T> {
	return withTurn(() => {
		try {
			const displayName = PREFIX + truncate(title, 80);
			openId = begin(tag === undefined ? displayName : `${displayName} #${tag}`, displayName);
			if (openId !== undefined) return ok(change());
			return fail("Studio cannot record changes just now. End any playtest or drag, then continue.");
		} finally {
			finishOpenRecording();
		}
	});
}

/** Reports Studio's own undo and redo of our tagged steps. Returns its cleanup. */
export function watchHistory(listener: (direction: "undo" | "redo", tag: string) => void): () => void {
	const report = (direction: "undo" | "redo") => (name: string) => {
		const [tag] = name.match(`^${PREFIX}.* #(%S+)$`);
		if (tag !== undefined) listener(direction, tag as string);
	};
	const links = [
		ChangeHistoryService.OnUndo.Connect(report("undo")),
		ChangeHistoryService.OnRedo.Connect(report("redo")),
	];
	return () => links.forEach((link) => link.Disconnect());
}
