// What a write means for scripts that are also kept somewhere else: in files, by Rojo or Script Sync, or as drafts.
import type { Cell } from "../../studio/history/cell";
import { addressOf } from "../../studio/place/address";
import { isScript, type AnyScript } from "../../studio/place/script-text";
import { draftsAmong, rojoEvidence, scriptSyncStatus } from "../../studio/place/sync";
import { listTargets } from "../targets";
import type { Forecast } from "./forecast";

const ROJO_CAUTIONS = {
	lock: "Rojo is syncing this place, and will overwrite changes to anything that it manages.",
	server: "Rojo is running on this computer. If it syncs this place, it may overwrite changes to what it manages.",
};
const DEVICE_NAMES = ["^con$", "^prn$", "^aux$", "^nul$", "^com%d$", "^lpt%d$"];

export function rojoCaution(): string | undefined {
	const evidence = rojoEvidence();
	return evidence && `${ROJO_CAUTIONS[evidence]} Copy them into your files to keep them.`;
}

function canSync(instance: Instance): boolean {
	return isScript(instance) || instance.IsA("Folder");
}

/** The state of Script Sync for the scripts and folders that would be in `parent`. */
function statusInside(parent: Instance | undefined, after: Forecast): ReturnType<typeof scriptSyncStatus> {
	if (parent === undefined) return undefined;
	if (!after.sets(parent, "Parent") && !after.born.has(parent)) return scriptSyncStatus(parent);
	return canSync(parent) ? statusInside(after.parentOf(parent), after) : undefined;
}

/** By the rules of Windows, which are the strictest. A script named init would stand for its parent. */
function isFileName(name: string): boolean {
	const stem = name.lower().split(".")[0];
	const isReserved = name.lower() === "init" || DEVICE_NAMES.some((pattern) => stem.find(pattern)[0] !== undefined);
	return (
		name !== "" && !isReserved && name.find('[%c<>:"/\\|?*]')[0] === undefined && name.find("[. ]$")[0] === undefined
	);
}

/** The scripts and folders that the writes would add to a synced folder or rename in one, by their parent. */
function arrivalsInSync(after: Forecast): Map<Instance, Instance[]> {
	const moved = after.subjects.filter((each) => after.sets(each, "Parent"));
	const affected = new Set([...after.born, ...moved, ...after.subjects.filter((each) => after.sets(each, "Name"))]);
	for (const each of moved) {
		if (statusInside(each, after) !== undefined) for (const inner of each.GetDescendants()) affected.add(inner);
	}
	const byParent = new Map<Instance, Instance[]>();
	for (const instance of affected) {
		const parent = after.parentOf(instance);
		if (!canSync(instance) || statusInside(parent, after) !== "synced") continue;
		if (!byParent.has(parent!)) byParent.set(parent!, []);
		byParent.get(parent!)!.push(instance);
	}
	return byParent;
}

function nameFault(folder: string, name: string, isTaken: boolean): string | undefined {
	const rule = `Script Sync keeps ${folder} in files, and would stop`;
	if (!isFileName(name)) return `${rule} at "${name}", which no file can be called. Choose a plain name.`;
	return isTaken ? `${rule} at a second "${name}" there. Choose another name.` : undefined;
}

/** The same as `checkScriptSync`, for changes that could not be foreseen and have been made: those of code, or of an undo. */
export function findSyncFault(cells: readonly Cell[]): string | undefined {
	for (const { instance, kind, name } of cells) {
		const parent = instance.Parent;
		if ((kind !== "parent" && name !== "Name") || parent === undefined || !canSync(instance)) continue;
		if (scriptSyncStatus(parent) === undefined) continue;
		const isRival = (other: Instance) =>
			other !== instance && canSync(other) && other.Name.lower() === instance.Name.lower();
		const fault = nameFault(addressOf(parent), instance.Name, parent.GetChildren().some(isRival));
		if (fault !== undefined) return fault;
	}
	return undefined;
}

/** Why the writes would bring Script Sync to a halt, if they would. */
export function checkScriptSync(after: Forecast): string | undefined {
	for (const [parent, arrivals] of arrivalsInSync(after)) {
		const staying = parent
			.GetChildren()
			.filter((child) => canSync(child) && after.parentOf(child) === parent && !arrivals.includes(child));
		// File systems ignore case.
		const taken = new Set(staying.map((child) => after.nameOf(child).lower()));
		for (const instance of arrivals) {
			const name = after.nameOf(instance);
			const fault = nameFault(after.pathOf(parent), name, taken.has(name.lower()));
			if (fault !== undefined) return fault;
			taken.add(name.lower());
		}
	}
	return undefined;
}

/** What Script Sync would leave out of the developer's files. */
export function scriptSyncWarnings(after: Forecast): string[] {
	const warnings: string[] = [];
	for (const { kind, instance } of after.intents) {
		if (!canSync(instance)) continue;
		const name = after.nameOf(instance);
		const status = statusInside(instance, after);
		const hasExtras = kind === "add" && (!instance.GetAttributes().isEmpty() || !instance.GetTags().isEmpty());
		if (status === "halted")
			warnings.push(`Script Sync has stopped at an error, so your files lack this change to ${name}.`);
		else if (status === "synced" && (kind === "attribute" || kind === "tag" || hasExtras))
			warnings.push(`Script Sync keeps no attributes or tags, so those of ${name} can be lost when its file changes.`);
	}
	return warnings;
}

/** Call this once the edits have been made. Yields. */
export function draftWarning(written: readonly Instance[]): string | undefined {
	const drafts = draftsAmong([...new Set(written)] as AnyScript[]);
	if (drafts.isEmpty()) return undefined;
	return `Studio holds the edit of ${listTargets(drafts)} as a draft. Commit it in the Drafts window, or teammates and the published game keep the old text.`;
}

/** What the developer should know of an undo or a redo that wrote these cells. Yields. */
export function revertWarnings(cells: readonly Cell[]): string[] {
	const written = cells.filter(({ kind }) => kind === "source").map(({ instance }) => instance);
	return [findSyncFault(cells) ?? "", draftWarning(written) ?? ""].filter((text) => text !== "");
}
