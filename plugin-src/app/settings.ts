import { subscribe } from "@rbxts/charm";
import { t } from "@rbxts/t";
import { DEFAULT_SETTINGS, saveProblem, settings } from "../store/stores";
import type { Settings } from "../store/view";
import type { Storage } from "../studio/host/storage";
import { pack64, unpack64 } from "./saved-chats/format";

// Stored as "<version>:<Base64 of JSON>". Fields may be added within a version: unknown ones are kept.
const SETTINGS_FORMAT = 1;
const KEY = "settings";
const NOT_SAVED = "Settings couldn't be saved. They last until Studio closes.";

const GUARDS: { readonly [Name in keyof Settings]-?: t.check<unknown> } = {
	askBeforeCode: t.boolean,
	askBeforeDeleting: t.boolean,
	askBeforeEditing: t.boolean,
	allowOutsideAgents: t.boolean,
	attachSelection: t.boolean,
	attachOpenScript: t.boolean,
	playtestAfterBuilding: t.boolean,
	completeAsYouType: t.boolean,
	repairTries: t.intersection(t.integer, t.numberConstrained(1, 5)),
	largeText: t.boolean,
	reduceMotion: t.boolean,
	model: t.interface({ provider: t.string, id: t.string }),
	relayPort: t.integer,
};

type Fields = Record<string, unknown>;

/** Nothing for a newer format, which is neither read nor overwritten. */
function readFields(storage: Storage): Fields | undefined {
	const [version, encoded] = (storage.read(KEY) ?? "").split(":");
	if ((tonumber(version) ?? 0) > SETTINGS_FORMAT) return undefined;
	const fields = encoded === undefined ? undefined : unpack64(encoded);
	return typeIs(fields, "table") ? (fields as Fields) : {};
}

/** Only what changed is written, so that another window's changes stay. */
function saveChanges(storage: Storage, now: Settings, before: Settings): boolean {
	const fields = readFields(storage);
	if (fields === undefined) return false;
	for (const [name] of pairs(GUARDS)) if (now[name] !== before[name]) fields[name] = now[name];
	const encoded = pack64(fields);
	return encoded !== undefined && storage.write(KEY, `${SETTINGS_FORMAT}:${encoded}`);
}

/** Loads the settings, each falling back to its default, and saves them as they change. Returns its clean-up. */
export function keepSettings(storage: Storage): () => void {
	const stored = readFields(storage) ?? {};
	const loaded: Fields = { ...DEFAULT_SETTINGS };
	for (const [name, guard] of pairs(GUARDS)) if (guard(stored[name])) loaded[name] = stored[name];
	settings(loaded as unknown as Settings);
	return subscribe(settings, (now, before) => {
		if (!saveChanges(storage, now, before)) saveProblem(NOT_SAVED);
		else if (saveProblem() === NOT_SAVED) saveProblem(undefined);
	});
}
