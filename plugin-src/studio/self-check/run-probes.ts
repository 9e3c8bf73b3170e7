import { attempt, ok, type Result } from "../../std/result";
import type { Probe, ProbeContext, ProbeEnv } from "./probe";

/** Longer than the timeout of a script write, so that a write which hangs reports its own error first. */
const DEFAULT_SECONDS = 15;

export interface Finding {
	readonly name: string;
	readonly verdict: "passed" | "failed" | "skipped";
	readonly detail: string;
}

type Outcome = Omit<Finding, "name">;

const STOPPED: Outcome = { verdict: "skipped", detail: "Stopped." };

function tryProbe(probe: Probe, context: ProbeContext): Outcome {
	const skipReason = probe.skipReason?.(context);
	if (skipReason !== undefined) return { verdict: "skipped", detail: skipReason };
	return { verdict: "passed", detail: probe.run(context) };
}

/** Runs one probe with a time limit. Its thread is never cancelled, since that could leave a recording open. */
function runWithTimeout(probe: Probe, env: ProbeEnv): Outcome {
	const cleanUps: (() => void)[] = [];
	let isOver = false;
	const context: ProbeContext = {
		...env,
		isStopped: () => isOver || env.isStopped(),
		addCleanup: (cleanUp) => {
			if (isOver) task.defer(attempt, cleanUp);
			else cleanUps.push(cleanUp);
		},
	};
	let ended: Result<Outcome> | undefined;
	task.spawn(() => (ended = attempt(() => tryProbe(probe, context))));
	const seconds = probe.seconds ?? DEFAULT_SECONDS;
	const deadline = os.clock() + seconds;
	while (ended === undefined && os.clock() < deadline && !env.isStopped()) task.wait();
	isOver = true;
	for (const cleanUp of cleanUps) task.spawn(attempt, cleanUp);

	if (env.isStopped()) return STOPPED;
	ended ??= ok({ verdict: "failed", detail: `No answer in ${seconds} seconds.` });
	return ended.ok ? ended.value : { verdict: "failed", detail: ended.error };
}

/** Runs the probes one after another. Each has its own thread, so an error or a hang does not stop the rest. Yields. */
export function runProbes(probes: readonly Probe[], env: ProbeEnv, onStart?: (name: string) => void): Finding[] {
	return probes.map((probe) => {
		if (env.isStopped()) return { ...STOPPED, name: probe.name };
		onStart?.(probe.name);
		return { ...runWithTimeout(probe, env), name: probe.name };
	});
}
