import { t } from "@rbxts/t";
import { Signal, type Subscribable } from "../std/signal";
import { unlessSame } from "../std/unless-same";
import { DEFAULT_SETTINGS, type Publish } from "../store/stores";
import type { Settings } from "../store/view";
import type { Storage } from "../studio/host/storage";
import { pack64, unpack64 } from "./saved-chats/format";

// Stored as "<version>:<Base64 of JSON>". Fields may be added within a version: unknown ones are kept.
const SETTINGS_FORMAT = 1;
const KEY = "settings";
const NOT_SAVED = "Settings couldn't be saved. They last until Studio closes.";
const NOT_READ = "Studio couldn't read your settings and chats just now. They are kept.";
const RETRY_SECONDS = 2;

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
/**
 * Lists the safeguards that the developer knows to be on, apart from the settings, so that the two can be compared.
 * Something that rewrites both goes unnoticed.
 */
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

function toSettings(fields: Fields): Settings {
	const settings: Fields = { ...DEFAULT_SETTINGS };
	for (const [name, guard] of pairs(GUARDS)) if (guard(fields[name])) settings[name] = fields[name];
	return settings as unknown as Settings;
}

function namesChanged(now: Settings, before: Settings): (keyof Settings)[] {
	const names: (keyof Settings)[] = [];
	for (const [name] of pairs(GUARDS)) if (now[name] !== before[name]) names.push(name);
	const hasSameModel = now.model !== undefined && unlessSame(now.model, before.model) === before.model;
	return names.filter((name) => name !== "model" || !hasSameModel);
}

/** The developer's settings. Each falls back to its default, and is saved as it changes. */
export class UserSettings {
	private values = DEFAULT_SETTINGS;
	/** The settings as they were last read. Absent for as long as Studio has not been able to read them. */
	private stored?: Settings;
	/** Changed here, and not saved yet. */
	private readonly unsaved = new Set<keyof Settings>();
	private known = listSafeguards(DEFAULT_SETTINGS);
	private retry?: thread;
	private readonly signal = new Signal<[before: Settings]>();
	public readonly changed: Subscribable<[before: Settings]> = this.signal;

	public constructor(
		private readonly storage: Storage,
		private readonly publish: Publish,
	) {
		this.exchange();
	}

	public get(): Settings {
		return this.values;
	}

	/** Whether these are only the defaults, because Studio could not read what is stored. */
	public areUnread(): boolean {
		return this.stored === undefined;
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

	/** Follows a change that another window has made, and has saved itself. */
	public adopt(changes: Partial<Settings>): void {
		const before = this.values;
		this.values = { ...before, ...changes };
		this.publish("settings", this.values);
		this.signal.fire(before);
	}

	/** Reads the settings again, since another window may have changed them. */
	public refresh(): void {
		const before = this.values;
		this.exchange();
		if (!namesChanged(this.values, before).isEmpty()) this.signal.fire(before);
	}

	private store(values: Settings): void {
		for (const name of namesChanged(values, this.values)) this.unsaved.add(name);
		this.values = values;
		this.exchange();
	}

	/** Takes in what has changed in storage, and writes only what has changed here, so that neither is lost. */
	private exchange(): void {
		const fields = readFields(this.storage);
		if (this.storage.isUnreadable()) this.retryLater();
		else if (fields !== undefined) this.takeIn(toSettings(fields));
		if (fields !== undefined && !this.unsaved.isEmpty()) this.save(fields);
		this.publish("settings", this.values);
		const problem = this.stored === undefined && fields !== undefined ? NOT_READ : undefined;
		this.publish("settingsSaveProblem", this.unsaved.isEmpty() ? problem : NOT_SAVED);
	}

	private takeIn(stored: Settings): void {
		const names = namesChanged(stored, this.stored ?? this.values).filter((name) => !this.unsaved.has(name));
		const values: Fields = { ...this.values };
		for (const name of names) values[name] = stored[name];
		if (!names.isEmpty()) this.values = values as unknown as Settings;
		if (!names.isEmpty() || this.stored === undefined) this.known = this.storage.read(KNOWN_KEY) ?? this.known;
		this.stored = stored;
	}

	private save(fields: Fields): void {
		for (const name of this.unsaved) fields[name] = this.values[name];
		const encoded = pack64(fields);
		if (encoded === undefined || !this.storage.write(KEY, `${SETTINGS_FORMAT}:${encoded}`)) return;
		this.stored = toSettings(fields);
		this.unsaved.clear();
	}

	private retryLater(): void {
		this.retry ??= task.delay(RETRY_SECONDS, () => {
			this.retry = undefined;
			this.refresh();
		});
	}
}
