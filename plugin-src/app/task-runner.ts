import { createPacer, type Pacer } from "../std/pacer";
import { attempt } from "../std/result";
import { activity } from "../store/stores";
import { addNotice } from "./chat/transcript";

let stopWanted = false;

/** Runs a job in its own thread once no other is running, with `activity` set throughout. */
export function runJob(label: string, job: (pace: Pacer) => void): void {
	task.spawn(() => {
		while (activity() !== undefined) task.wait();
		activity(label);
		stopWanted = false;
		const outcome = attempt(() => job(createPacer(() => stopWanted)));
		if (!outcome.ok && stopWanted) addNotice("info", "Stopped.");
		else if (!outcome.ok) addNotice("error", `Studwright hit an error: ${outcome.error}`);
		activity(undefined);
	});
}

/** Ends the running job at its pacer's next pause. */
export function stopJob(): void {
	stopWanted = true;
}

export function isBusy(): boolean {
	return activity() !== undefined;
}

/** Whether the developer stopped the last job. */
export function wasStopped(): boolean {
	return stopWanted;
}
