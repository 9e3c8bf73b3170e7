// DataStoreService as a game's scripts get it in a test. Nothing here reaches the real service.
import { standInFor, standInPages } from "./stand-in-object";
import { latestOf, type Address, type Saves, type Slot, type Version } from "./stand-in-saves";
import type { RequestKind, Traffic } from "./stand-in-traffic";
import { fromJson, toJson, toKeyName, toStored, toStoreName } from "./stand-in-values";

const MAX_PAGE_SIZE = 100;

/** With no scope, it was opened with `AllScopes`, and each key begins with its own. */
interface Store {
	readonly name: string;
	readonly scope?: string;
	readonly isOrdered: boolean;
}

type Options = { GetMetadata(): unknown } | undefined;

function addressIn({ name, scope, isOrdered }: Store, given: unknown): Address {
	if (scope !== undefined) return { store: name, scope, isOrdered, key: toKeyName(given) };
	const [own, key] = tostring(given).match("^([^/]+)/(.*)$");
	if (own === undefined) error("With AllScopes, a key must be given as scope/key.", 0);
	return { store: name, scope: own as string, isOrdered, key: toKeyName(key) };
}

/** A value, and in a plain store its DataStoreKeyInfo. */
function resultOf(slot: Slot | undefined, version = latestOf(slot)): LuaTuple<[unknown, unknown]> {
	if (slot === undefined || version?.value === undefined) return $tuple(undefined, undefined);
	const info = standInFor(
		"DataStoreKeyInfo",
		{ GetUserIds: () => [...version.userIds], GetMetadata: () => fromJson(version.metadata) },
		{ Version: version.id, CreatedTime: slot.versions[0].time, UpdatedTime: version.time },
	);
	return $tuple(fromJson(version.value), slot.isOrdered ? undefined : info);
}

function transform(callback: unknown, slot: Slot | undefined): LuaTuple<[unknown, unknown, unknown]> {
	const thread = coroutine.create(callback as Callback);
	const [old, info] = resultOf(slot);
	const [succeeded, value, userIds, metadata] = coroutine.resume(thread, old, info) as LuaTuple<unknown[]>;
	if (succeeded !== true) error(value, 0);
	if (coroutine.status(thread) === "dead") return $tuple(value, userIds, metadata);
	coroutine.close(thread);
	error("Transform function error: callbacks cannot yield", 0);
}

function pageSizeOf(given: number | undefined): number {
	return given === undefined || given < 1 ? MAX_PAGE_SIZE : given;
}

function createStore(store: Store, saves: Saves, traffic: Traffic): object {
	const { name, scope, isOrdered } = store;
	const list = () => traffic.send(isOrdered, "List");
	const slots = () =>
		saves
			.all()
			.filter((slot) => slot.store === name && slot.isOrdered === isOrdered && slot.scope === (scope ?? slot.scope));
	const reach = (key: unknown, ...kinds: RequestKind[]) => {
		const address = addressIn(store, key);
		traffic.send(isOrdered, ...kinds);
		if (kinds.includes("Read")) saves.noteRead(address);
		return address;
	};
	const readVersion = (key: unknown, isWanted: (version: Version) => boolean) => {
		const slot = saves.find(reach(key, "Read"));
		const version = slot?.versions.filter(isWanted).pop();
		return resultOf(version && slot, version);
	};

	const common = {
		GetAsync: (key: unknown) => resultOf(saves.find(reach(key, "Read"))),
		SetAsync: (key: unknown, value: unknown, userIds: unknown, options: Options) => {
			// The engine reads the value at the call, so a change while it waits is not saved.
			const copy = fromJson(toStored(value, isOrdered));
			const { id } = saves.write(reach(key, "Write"), copy, userIds, options?.GetMetadata());
			return isOrdered ? undefined : id;
		},
		UpdateAsync: (key: unknown, callback: unknown) => {
			if (!typeIs(callback, "function")) error("Unable to cast value to function", 0);
			const address = reach(key, "Read", "Write");
			const [value, userIds, metadata] = transform(callback, saves.find(address));
			if (value !== undefined) saves.write(address, value, userIds, metadata);
			return resultOf(value === undefined ? undefined : saves.find(address));
		},
		IncrementAsync: (key: unknown, delta: unknown = 1, userIds?: unknown, options?: Options) => {
			const address = reach(key, "Write");
			const old = resultOf(saves.find(address))[0] ?? 0;
			if (!typeIs(old, "number") || !typeIs(delta, "number") || old % 1 !== 0 || delta % 1 !== 0)
				error("IncrementAsync needs whole numbers.", 0);
			saves.noteRead(address);
			saves.write(address, old + delta, userIds, options?.GetMetadata());
			return resultOf(saves.find(address));
		},
		RemoveAsync: (key: unknown) => {
			const address = reach(key, "Remove");
			const old = latestOf(saves.find(address));
			saves.remove(address);
			return resultOf(old && saves.find(address), old);
		},
		/** It would report other servers' writes, and there are none. */
		OnUpdate: () => new Instance("BindableEvent").Event.Connect(() => undefined),
	};

	const ordered = {
		GetSortedAsync: (isAscending: boolean, pageSize: unknown, min?: number, max?: number) => {
			if (!typeIs(pageSize, "number") || pageSize < 1 || pageSize > MAX_PAGE_SIZE)
				error("106: PageSize must be within a predefined range, from 1 to 100.", 0);
			if ((min ?? 0) % 1 !== 0 || (max ?? 0) % 1 !== 0) error("106: MinValue and MaxValue must be integers.", 0);
			const [low, high] = [min ?? -math.huge, max ?? math.huge];
			if (low > high) error("107: MaxValue must be greater than or equal to MinValue.", 0);
			list();
			const rows = slots()
				.mapFiltered((slot) => latestOf(slot) && { key: slot.key, value: resultOf(slot)[0] as number })
				.filter(({ value }) => value >= low && value <= high)
				.sort((a, b) => (a.value === b.value ? a.key < b.key : a.value < b.value === isAscending));
			return standInPages("DataStorePages", rows, pageSize, list);
		},
		BatchGetAsync: (keys: readonly defined[]) => {
			if (keys.isEmpty() || keys.size() > MAX_PAGE_SIZE) error("BatchGetAsync takes 1 to 100 keys.", 0);
			const addresses = keys.map((key) => addressIn(store, key));
			traffic.send(isOrdered, "Read");
			const found: Record<string, object | undefined> = {};
			for (const address of addresses) {
				const slot = saves.find(address);
				saves.noteRead(address);
				found[address.key] = latestOf(slot) && { value: resultOf(slot)[0] };
			}
			return found;
		},
	};

	const plain = {
		GetVersionAsync: (key: unknown, id: unknown) => readVersion(key, (version) => version.id === id),
		GetVersionAtTimeAsync: (key: unknown, time: number) => readVersion(key, (version) => version.time <= time),
		RemoveVersionAsync: (key: unknown, id: unknown) => {
			const versions = saves.find(reach(key, "Remove"))?.versions ?? [];
			versions.remove(versions.findIndex((version) => version.id === id));
		},
		ListVersionsAsync: (key: unknown, direction: unknown, from = 0, to = 0, pageSize?: number) => {
			const rows = (saves.find(reach(key, "List"))?.versions ?? [])
				.filter(({ time }) => time >= from && (to === 0 || time <= to))
				.map(({ id, time, value }) => ({ Version: id, CreatedTime: time, IsDeleted: value === undefined }))
				.sort((a, b) => (direction === Enum.SortDirection.Descending ? a.Version > b.Version : a.Version < b.Version));
			return standInPages("DataStoreVersionPages", rows, pageSizeOf(pageSize), list);
		},
		ListKeysAsync: (prefix = "", pageSize?: number, _cursor?: string, excludesDeleted = false) => {
			list();
			const rows = slots()
				.filter((slot) => !excludesDeleted || latestOf(slot) !== undefined)
				.map((slot) => ({ KeyName: scope === undefined ? `${slot.scope}/${slot.key}` : slot.key }))
				.filter(({ KeyName }) => KeyName.sub(1, prefix.size()) === prefix);
			return standInPages("DataStoreKeyPages", rows, pageSizeOf(pageSize), list);
		},
	};
	return isOrdered
		? standInFor("OrderedDataStore", { ...common, ...ordered }, { Name: name })
		: standInFor("DataStore", { ...common, ...plain }, { Name: name });
}

/** `opened` gets each store that the game opens. */
export function createDataStoreService(saves: Saves, traffic: Traffic, opened: Map<string, object>): object {
	const open = (store: Store) => {
		const id = toJson([store.name, store.scope ?? "", store.isOrdered]);
		if (!opened.has(id)) opened.set(id, createStore(store, saves, traffic));
		return opened.get(id);
	};
	const list = () => traffic.send(false, "List");
	return standInFor(
		"DataStoreService",
		{
			GetDataStore: (name: unknown, scope: unknown = "global", options?: DataStoreOptions) => {
				const own = options?.AllScopes === true ? undefined : toStoreName(scope, "scope");
				return open({ name: toStoreName(name, "name"), scope: own, isOrdered: false });
			},
			GetOrderedDataStore: (name: unknown, scope: unknown = "global") =>
				open({ name: toStoreName(name, "name"), scope: toStoreName(scope, "scope"), isOrdered: true }),
			GetGlobalDataStore: () => open({ name: "", scope: "u", isOrdered: false }),
			GetRequestBudgetForRequestType: (kind: EnumItem) => traffic.budgetOf(kind.Name),
			SetRateLimitForRequestType: (kind: EnumItem, base: number, perPlayer: number) =>
				traffic.setLimit(kind.Name, base, perPlayer),
			ListDataStoresAsync: (prefix: string = "", pageSize?: number) => {
				list();
				const names = new Set(saves.all().mapFiltered((slot) => (slot.isOrdered ? undefined : slot.store)));
				const rows = [...names].sort().filter((name) => name.sub(1, prefix.size()) === prefix);
				const infos = rows.map((name) => ({ DataStoreName: name }));
				return standInPages("DataStoreListingPages", infos, pageSizeOf(pageSize), list);
			},
		},
		{ Name: "DataStoreService" },
	);
}
