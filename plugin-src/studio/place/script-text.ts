import { ScriptEditorService } from "@rbxts/services";
import { attempt, fail, ok, type Result } from "../../std/result";
import { toLf } from "../../std/text";
import { withLineEnds } from "./line-ends";
import { isInPlace } from "./services";

/** Assigning to `Source` throws for text of this size or more. */
const SOURCE_BYTES = 200_000;
const WRITE_SECONDS = 10;
const NO_ANSWER = `it did not answer in ${WRITE_SECONDS} seconds`;

export type AnyScript = Script | ModuleScript;

export function isScript(instance: Instance): instance is AnyScript {
	// LocalScript is a Script too.
	return instance.IsA("Script") || instance.IsA("ModuleScript");
}

/** What the editor shows, drafts included. `Source` can be older. */
export function readRawText(target: AnyScript): string {
	return ScriptEditorService.GetEditorSource(target);
}

/** The same, with LF line endings. */
export function readText(target: AnyScript): string {
	return toLf(readRawText(target));
}

/**
 * Sets the text of a script that is not in the place yet. Text too long for `Source` is skipped, and must be written
 * with `writeText` after parenting.
 */
export function presetText(target: AnyScript, text: string): void {
	if (text.size() < SOURCE_BYTES) target.Source = text;
}

/** Calls `UpdateSourceAsync` with a timeout. `late` runs if the call finishes after the timeout. */
function update(target: AnyScript, change: (old: string) => string | undefined, late?: () => void): Result<void> {
	let outcome: Result<void> | undefined;
	let expired = false;
	task.spawn(() => {
		outcome = attempt(() =>
			ScriptEditorService.UpdateSourceAsync(target, (old: string) => (expired ? undefined : change(old))),
		);
		if (expired) late?.();
	});
	const deadline = os.clock() + WRITE_SECONDS;
	while (outcome === undefined && os.clock() < deadline) task.wait();
	expired = true;
	return outcome ?? fail(NO_ANSWER);
}

/**
 * Replaces the text `expected` with `text` and reads it back. Both have LF line ends, and the script keeps its own.
 * Yields. Text typed meanwhile is never overwritten.
 */
export function writeText(target: AnyScript, expected: string, text: string): Result<void> {
	let changedMeanwhile = false;
	let original = expected;
	let sent = text;
	const replace = (old: string, keepsLineEnds: boolean) => {
		changedMeanwhile = toLf(old) !== expected && toLf(old) !== text;
		if (changedMeanwhile) return undefined;
		if (toLf(old) === expected) original = keepsLineEnds ? old : expected;
		sent = keepsLineEnds ? withLineEnds(target, old, text) : text;
		return sent;
	};
	// If the write succeeds after it was reported as failed, it is missing from the history, so revert it.
	const revert = () => update(target, (old) => (toLf(old) === text ? original : undefined));
	const preset = isInPlace(target) ? undefined : withLineEnds(target, target.Source, text);
	let written =
		preset !== undefined && preset.size() < SOURCE_BYTES
			? attempt(() => presetText(target, preset))
			: update(target, (old) => replace(old, true), revert);
	// Live Scripting refuses carriage returns, and a plugin cannot ask whether it is on.
	if (!written.ok && written.error !== NO_ANSWER && sent !== text)
		written = update(target, (old) => replace(old, false), revert);
	if (!written.ok) return fail(`Studio refused to change ${target.Name}: ${written.error}`);
	if (changedMeanwhile) return fail(`${target.Name} changed while it was being edited. Read it again.`);
	if (readText(target) !== text) return fail(`Studio did not keep the new text of ${target.Name}. It may be locked.`);
	return ok(undefined);
}
