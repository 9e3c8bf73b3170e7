import { listTargets } from "../../actions/targets";
import type { Subject } from "../../agent/context/subject";
import { diffLines } from "../../luau/diff";
import { standingGroups, type ChangeSet, type Group } from "../../studio/history/change-set";
import { addressOf } from "../../studio/place/address";
import { isScript, readText, type AnyScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";

/** The scripts that a request made or edited, if they are still in the place. */
export function writtenScripts(changes: ChangeSet): AnyScript[] {
	const scripts: AnyScript[] = [];
	for (const { cells } of standingGroups(changes)) {
		for (const { kind, instance } of cells) {
			if (kind === "source" && isScript(instance) && isInPlace(instance) && !scripts.includes(instance))
				scripts.push(instance);
		}
	}
	return scripts;
}

function describeEdit(target: AnyScript, before: string): string {
	const changed = diffLines(before, readText(target)).mapFiltered(({ kind, text, newLine }) =>
		kind === "same" ? undefined : kind === "added" ? `+${newLine}: ${text}` : `-: ${text}`,
	);
	return `Edited ${addressOf(target)}:\n${changed.join("\n")}`;
}

function describeGroup({ born, cells, formerAddress }: Group): string {
	const { instance, kind, name, before, after } = cells[0];
	if (!isInPlace(instance)) return `Deleted ${formerAddress ?? instance.Name}.`;
	if (born !== undefined) return `Created ${listTargets([instance])}.`;
	if (kind === "source") return describeEdit(instance as AnyScript, before as string);
	return `Changed ${name === "" ? kind : name} of ${addressOf(instance)} from ${before} to ${after}.`;
}

/** What a request changed, for the model to review. */
export function changesSubject(changes: ChangeSet): Subject {
	const lines = standingGroups(changes).map(describeGroup);
	return {
		notes: ["The subject: only these changes, and what they break.", ...lines].join("\n"),
		scripts: writtenScripts(changes),
	};
}
