// What keeps a place's scripts in files, as far as a plugin can tell.
import { quietly } from "../../std/result";
import { toLf } from "../../std/text";
import { readRawText, readText, type AnyScript } from "./script-text";
import { optionalService, serviceNamed } from "./services";

/** roblox-ts puts its header first, or after any `--!` directives. */
const HEADER_BYTES = 200;
/** `Source` may follow the editor a moment late outside Drafts mode too. */
const FRAMES_FOR_SOURCE = 3;

let isRojoServing = false;

/** Only the relay can see whether a Rojo server runs on this computer. */
export function noteRojoServer(isRunning: boolean): void {
	isRojoServing = isRunning;
}

/**
 * `lock`: Rojo is connected to this place. It makes that object only in Team Create, and empties it when it disconnects.
 * `server`: Rojo is running, though perhaps for another place.
 */
export function rojoEvidence(): "lock" | "server" | undefined {
	const lock = serviceNamed("ServerStorage")?.FindFirstChild("__Rojo_SessionLock");
	if (lock?.IsA("ObjectValue") === true && (lock as ObjectValue).Value !== undefined) return "lock";
	return isRojoServing ? "server" : undefined;
}

export function isRobloxTsOutput(text: string): boolean {
	return `\n${text.sub(1, HEADER_BYTES)}`.find("\n%-%- Compiled with roblox%-ts v")[0] !== undefined;
}

/** Whether Studio's Script Sync mirrors this object in a file or a folder, or did until it met an error. */
export function scriptSyncStatus(instance: Instance): "synced" | "halted" | undefined {
	const status = quietly(() => optionalService("InstanceFileSyncService")?.GetStatus(instance).Name);
	if (status === "SyncedAsRoot" || status === "SyncedAsDescendant") return "synced";
	return status === "Errored" || status === "AncestorErrored" ? "halted" : undefined;
}

/** In Drafts mode an edit changes the editor's text, and `Source` stays behind until the draft is committed. */
function isDraft(target: AnyScript): boolean {
	return target.Source !== readRawText(target) && toLf(target.Source) !== readText(target);
}

/** Which of these scripts, just written, Studio holds as uncommitted drafts. Yields. */
export function draftsAmong(written: readonly AnyScript[]): AnyScript[] {
	for (let frame = 0; frame < FRAMES_FOR_SOURCE && written.some(isDraft); frame++) task.wait();
	return written.filter(isDraft);
}
