import { activity, relayInfo, selfCheck } from "../store/stores";
import type { ProbeEnv } from "../studio/self-check/probe";
import { QUICK_PROBES, SLOW_PROBES } from "../studio/self-check/probes";
import { summarise, writeReport } from "../studio/self-check/report";
import { runProbes } from "../studio/self-check/run-probes";
import { isBusy, runJob, wasStopped } from "./task-runner";

/** Tries the plugin's assumptions in this Studio, as a job that Stop ends, and leaves the outcome in `selfCheck`. */
export function runSelfCheck(full: boolean, env: Omit<ProbeEnv, "isStopped">): void {
	if (isBusy()) return;
	selfCheck(undefined);
	runJob("Checking...", () => {
		const probes = full ? [...QUICK_PROBES, ...SLOW_PROBES] : QUICK_PROBES;
		const onStart = (name: string) => activity(`Checking: ${name}...`);
		const findings = runProbes(probes, { ...env, isStopped: wasStopped }, onStart);
		selfCheck({ summary: summarise(findings), report: writeReport(findings, relayInfo().relayVersion) });
	});
}
