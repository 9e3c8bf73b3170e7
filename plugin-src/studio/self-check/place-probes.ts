import { ChangeHistoryService, ScriptEditorService, ServerStorage, Workspace } from "@rbxts/services";
import { mayHaveLooseEdits, noteLooseEdits, withRecording } from "../history/recording";
import { presetText, readText, writeText } from "../place/script-text";
import { draftsAmong } from "../place/sync";
import { isPlaytestRunning } from "../playtest/status";
import { ensure, type Probe, type ProbeContext } from "./probe";

const FIRST_TEXT = "return 1\n";
const SECOND_TEXT = '-- é ✓\nreturn "two"\n';
/** Enough lines to exceed the size limit of `Source`. */
const LONG_TEXT_LINES = 21_000;
/** Far above any map. */
const RAY_TARGET = new Vector3(0, 20_000, 0);
const RECORDINGS_WORK = "One opens, lasts across a yield, and closes.";

export function skipDuringPlaytest(): string | undefined {
	return isPlaytestRunning() ? "A playtest is running." : undefined;
}

/** Creates an object that is removed when the probe ends. It is not archivable, so a save in the meantime omits it. */
function temporary<Name extends "ModuleScript" | "Part">({ addCleanup: afterwards }: ProbeContext, className: Name) {
	const made: Instance = new Instance(className);
	made.Name = "StudwrightSelfCheck";
	made.Archivable = false;
	noteLooseEdits();
	afterwards(() => (made.Parent = undefined));
	return made as CreatableInstances[Name];
}

function writeInPlace(context: ProbeContext, text: string, target = temporary(context, "ModuleScript")): string {
	presetText(target, FIRST_TEXT);
	target.Parent = ServerStorage;
	const found = readText(target);
	const written = writeText(target, found, text);
	if (!written.ok) error(written.error, 0);
	const preset = found === FIRST_TEXT ? "kept" : "lost";
	return `${text.size()} bytes were written. Text given before parenting is ${preset}.`;
}

let recordingsWorked = false;

export const recordings: Probe = {
	name: "Undo recordings",
	skipReason: () => {
		const [canRedo] = ChangeHistoryService.GetCanRedo() as unknown as LuaTuple<[boolean]>;
		// Even an empty recording clears Studio's redo list.
		if (canRedo) return "It would take away what you can redo.";
		return mayHaveLooseEdits() && !recordingsWorked ? "It would add an undo step." : skipDuringPlaytest();
	},
	run: () => {
		if (mayHaveLooseEdits()) return `${RECORDINGS_WORK} An earlier check tried it.`;
		const stayedOpen = withRecording("Self-check", () => {
			task.wait();
			return ChangeHistoryService.IsRecordingInProgress();
		});
		if (!stayedOpen.ok) error(stayedOpen.error, 0);
		ensure(stayedOpen.value, "A recording did not last across a yield.");
		ensure(!ChangeHistoryService.IsRecordingInProgress(), "A recording stayed open after its commit.");
		recordingsWorked = true;
		return RECORDINGS_WORK;
	},
};

export const scriptWrites: Probe = {
	name: "Script writes",
	skipReason: skipDuringPlaytest,
	run: (context) => writeInPlace(context, SECOND_TEXT),
};

export const longScripts: Probe = {
	name: "Long scripts",
	skipReason: skipDuringPlaytest,
	run: (context) => writeInPlace(context, "-- filler\n".rep(LONG_TEXT_LINES)),
};

export const drafts: Probe = {
	name: "Drafts",
	skipReason: skipDuringPlaytest,
	run: (context) => {
		const target = temporary(context, "ModuleScript");
		writeInPlace(context, SECOND_TEXT, target);
		ensure(draftsAmong([target]).isEmpty(), "Source stays behind an edit. That is right only if Drafts mode is on.");
		return "Source follows an edit, so the place is not in Drafts mode.";
	},
};

export const unparentedScripts: Probe = {
	name: "Unparented scripts",
	run: (context) => {
		const target = temporary(context, "ModuleScript");
		presetText(target, FIRST_TEXT);
		ensure(readText(target) === FIRST_TEXT, "GetEditorSource does not give what Source holds.");
		ScriptEditorService.UpdateSourceAsync(target, () => SECOND_TEXT);
		ensure(readText(target) === SECOND_TEXT, "UpdateSourceAsync changed nothing. Only very long scripts need it to.");
		return "They can be read and written.";
	},
};

export const raycasts: Probe = {
	name: "Raycasts",
	skipReason: skipDuringPlaytest,
	run: (context) => {
		const part = temporary(context, "Part");
		part.Anchored = true;
		part.Position = RAY_TARGET;
		part.Parent = Workspace;
		const params = new RaycastParams();
		params.RespectCanCollide = true;
		const hit = Workspace.Raycast(RAY_TARGET.add(Vector3.yAxis.mul(4)), Vector3.yAxis.mul(-8), params);
		ensure(hit?.Instance === part, "A ray missed a new part, so inserted models may not rest on the ground.");
		return "A ray finds a part as soon as it is added.";
	},
};
