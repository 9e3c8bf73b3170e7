// A reopened chat has lost its run, but Continue must not repeat what was done. The place may have been closed without
// saving, though, so each finished step is saved with traces by which its work can be recognised.

import type { FinishedStep, Step } from "../../agent/step";
import { digest } from "../../std/digest";
import { takeSnapshot } from "../../studio/history/snapshot";
import { isScript, readText } from "../../studio/place/script-text";
import { isInPlace, serviceNamed } from "../../studio/place/services";

const MAX_TRACES = 5;

interface Trace {
	/** The service's class, and the names below it. */
	readonly names: readonly string[];
	/** For an object that the step changed. For one that it made, being there is enough. */
	readonly state?: string;
}

export interface SavedStep extends FinishedStep {
	readonly traces: readonly Trace[];
}

function stateOf(instance: Instance): string {
	const { properties, attributes, tags } = takeSnapshot(instance);
	const values: string[] = [];
	for (const field of [properties, attributes, tags])
		for (const [name, value] of field) values.push(`${name}=${value}`);
	return digest(values.sort().join("\n") + (isScript(instance) ? readText(instance) : ""));
}

function namesOf(instance: Instance): string[] {
	return instance.Parent === game ? [instance.ClassName] : [...namesOf(instance.Parent!), instance.Name];
}

function isFound(parent: Instance | undefined, trace: Trace, depth = 1): boolean {
	if (parent === undefined) return false;
	if (depth === trace.names.size()) return trace.state === undefined || stateOf(parent) === trace.state;
	return parent.GetChildren().some((child) => child.Name === trace.names[depth] && isFound(child, trace, depth + 1));
}

/** The steps that have changed the place or run code. */
export function toSavedSteps(steps: readonly Step[]): SavedStep[] {
	return steps.mapFiltered(({ id, title, state, stage, action, signature, touched = [], edits = [] }) => {
		if (state !== "done" || signature === undefined || action === undefined) return undefined;
		const present = touched.filter(isInPlace).filter((_, index) => index < MAX_TRACES);
		if (present.isEmpty() && !(action.type === "run_code" && touched.isEmpty())) return undefined;
		const traces = present.map((instance) => ({
			names: namesOf(instance),
			state: edits.some(({ born }) => born?.has(instance) === true) ? undefined : stateOf(instance),
		}));
		return { id, title, signature, stage, traces };
	});
}

/** Those whose work the place still shows. */
export function stillInPlace(steps: readonly SavedStep[]): SavedStep[] {
	return steps.filter(({ traces }) => traces.every((trace) => isFound(serviceNamed(trace.names[0]), trace)));
}
