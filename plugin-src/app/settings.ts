import { t } from "@rbxts/t";
import { Signal, type Subscribable } from "../std/signal";
import { DEFAULT_SETTINGS, type Publish } from "../store/stores";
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

/** The "Ask before" settings, with what each asks about. */
const SAFEGUARDS = [
	{ name: "askBeforeCode", what: "running code" },
	{ name: "askBeforeDeleting", what: "deleting" },
	{ name: "askBeforeEditing", what: "editing scripts" },
] as const;
/** Lists the safeguards that the developer knows to be on, apart from the settings, so that the two can be compared. */
const KNOWN_KEY = "safeguards";

function listSafeguards(settings: Settings): string {
	return `on:${SAFEGUARDS.mapFiltered(({ name }) => (settings[name] ? name : undefined)).join(",")}`;
}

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

/** The developer's settings. Each falls back to its default, and is saved as it changes. */
export class UserSettings {
	private values: Settings;
	private known: string;
	private readonly signal = new Signal<[before: Settings]>();
	public readonly changed: Subscribable<[before: Settings]> = this.signal;

	public constructor(
		private readonly storage: Storage,
		private readonly publish: Publish,
	) {
		const stored = readFields(storage) ?? {};
		const loaded: Fields = { ...DEFAULT_SETTINGS };
		for (const [name, guard] of pairs(GUARDS)) if (guard(stored[name])) loaded[name] = stored[name];
		this.values = loaded as unknown as Settings;
		this.known = storage.read(KNOWN_KEY) ?? listSafeguards(DEFAULT_SETTINGS);
		publish("settings", this.values);
	}

	public get(): Settings {
		return this.values;
	}

	/** A warning that names the safeguards which have gone off without a click in Settings, if any have. */
	public describeLapses(): string | undefined {
		const lapsed = SAFEGUARDS.filter(({ name }) => !this.values[name] && this.known.find(name)[0] !== undefined);
		if (lapsed.isEmpty()) return undefined;
		const what = lapsed.map((safeguard) => safeguard.what).join(" or ");
		return `Studwright no longer asks before ${what}, and that was not switched off here. You can switch it on in Settings.`;
	}

	/** The developer now knows which safeguards are on. */
	public acknowledge(): void {
		const present = listSafeguards(this.values);
		if (present !== this.known) this.storage.write(KNOWN_KEY, present);
		this.known = present;
	}

	/** For the developer's own changes in Settings. */
	public choose(changes: Partial<Settings>): void {
		const before = this.values;
		this.store({ ...before, ...changes });
		this.acknowledge();
		this.signal.fire(before);
	}

	/** An optional setting is cleared by giving values that lack it. */
	public set(values: Settings): void {
		const before = this.values;
		this.store(values);
		this.signal.fire(before);
	}

	private store(values: Settings): void {
		const before = this.values;
		this.values = values;
		this.publish("settings", values);
		this.publish("settingsSaveProblem", saveChanges(this.storage, values, before) ? undefined : NOT_SAVED);
	}
}
