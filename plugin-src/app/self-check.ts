import type { Publish } from "../store/stores";
import type { Storage } from "../studio/host/storage";
import { QUICK_PROBES, SLOW_PROBES } from "../studio/self-check/probes";
import { summarise, writeReport } from "../studio/self-check/report";
import { runProbes } from "../studio/self-check/run-probes";
import type { RelayConnection } from "./relay-connection";
import type { TaskRunner } from "./task-runner";

export interface SelfCheckDeps {
	readonly owner: Plugin;
	readonly storage: Storage;
	readonly relay: RelayConnection;
	readonly tasks: TaskRunner;
	readonly publish: Publish;
}

/** Tries the plugin's assumptions in this Studio, as a task that Stop ends. */
export function runSelfCheck(full: boolean, { owner, storage, relay, tasks, publish }: SelfCheckDeps): void {
	if (tasks.isBusy()) return;
	publish("selfCheck", undefined);
	tasks.run("Checking...", ({ cancel, show }) => {
		const probes = full ? [...QUICK_PROBES, ...SLOW_PROBES] : QUICK_PROBES;
		const env = { owner, storage, send: relay.spareTransport(), isStopped: cancel.isCancelled };
		const findings = runProbes(probes, env, (name) => show(`Checking: ${name}...`));
		publish("selfCheck", {
			summary: summarise(findings),
			report: writeReport(findings, relay.version(), relay.modelName()),
		});
	});
}
