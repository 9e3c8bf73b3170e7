import { listTargets } from "../../actions/targets";
import type { Subject } from "../../agent/context/subject";
import type { ChangeEntry, StandingChanges } from "../../studio/history/place-history";
import { addressOf } from "../../studio/place/address";
import { isScript, type AnyScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";
import { withDescendants } from "../../studio/place/walk";

/** The scripts that a request made or edited, if they are still in the place. */
export function writtenScripts({ entries }: StandingChanges): AnyScript[] {
	const scripts: AnyScript[] = [];
	for (const { kind, instance } of entries) {
		const written = kind === "created" ? withDescendants(instance) : kind === "script" ? [instance] : [];
		for (const target of written)
			if (isScript(target) && isInPlace(target) && !scripts.includes(target)) scripts.push(target);
	}
	return scripts;
}

function describeEntry(entry: ChangeEntry, { patchOf }: StandingChanges): string {
	const { kind, instance, edits, cells } = entry;
	if (!isInPlace(instance)) return `Deleted ${edits.mapFiltered((edit) => edit.formerAddress)[0] ?? instance.Name}.`;
	if (kind === "created") return `Created ${listTargets([instance])}.`;
	if (kind === "script") {
		const lines = patchOf(entry).lines.map(({ text, newLine }) =>
			newLine === undefined ? `-: ${text}` : `+${newLine}: ${text}`,
		);
		return `Edited ${addressOf(instance)}:\n${lines.join("\n")}`;
	}
	return cells
		.map(
			(cell) =>
				`Changed ${cell.name === "" ? cell.kind : cell.name} of ${addressOf(instance)} from ${cell.before} to ${cell.after}.`,
		)
		.join("\n");
}

/** What a request changed, for the model to review. */
export function changesSubject(changes: StandingChanges): Subject {
	const lines = changes.entries.map((entry) => describeEntry(entry, changes));
	return {
		notes: ["The subject: only these changes, and what they break.", ...lines].join("\n"),
		scripts: writtenScripts(changes),
	};
}
