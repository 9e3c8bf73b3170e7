import { atom, computed, subscribe } from "@rbxts/charm";
import { createPacer, type Pacer } from "../../std/pacer";
import { fileMarks } from "../../store/stores";
import { classIcon, openInEditor, selectInExplorer, watchSelection } from "../../studio/host/explorer";
import { placeServices } from "../../studio/place/services";
import { branchesTo, flatten, nameMatches, search, type TreeRow, worstMarksInside } from "./explorer-tree";

export type Scope = "changed" | "all";

export interface Listing {
	readonly rows: readonly TreeRow[];
	/** Set while a filter is on. */
	readonly matches?: { readonly shown: number; readonly total: number };
}

const MAX_MATCHES = 200;
/** A burst of edits or keystrokes causes one listing. */
const SETTLE_SECONDS = 0.1;

/** The file tree: the live Explorer, with the chat's marks. It reads the place only between `watch` and its cleanup. */
export function createExplorer() {
	const chosenScope = atom<Scope | undefined>(undefined);
	const scope = computed((): Scope => chosenScope() ?? (fileMarks().isEmpty() ? "all" : "changed"));
	const filter = atom("");
	const listing = atom<Listing>({ rows: [] });
	const searching = atom(false);
	const selected = atom<ReadonlySet<Instance>>(new Set());
	const openInAll = new Set<Instance>();
	const closedInChanged = new Set<Instance>();
	const connections = new Array<RBXScriptConnection>();
	let worker: thread | undefined;
	let stale = false;
	let watching = false;

	function follow(signal: RBXScriptSignal) {
		connections.push(signal.Connect(refreshSoon));
	}

	function listAll(pace: Pacer): readonly TreeRow[] {
		const deleted = new Array<Instance>();
		for (const [instance] of fileMarks()) if (instance.Parent === undefined) deleted.push(instance);
		const expand = (instance: Instance) => {
			const gone = deleted.filter((child) => fileMarks().get(child)?.formerParent === instance);
			const expandable = gone.isEmpty() ? undefined : true;
			if (instance.Parent === undefined) return { expandable: false };
			if (!openInAll.has(instance)) return { expandable };
			follow(instance.ChildAdded);
			follow(instance.ChildRemoved);
			const children = instance.GetChildren();
			for (const child of gone) children.push(child);
			return { children, expandable };
		};
		return flatten(placeServices(), expand, pace);
	}

	function listOnly(leaves: readonly Instance[], collapsible: boolean, pace: Pacer): readonly TreeRow[] {
		const branches = branchesTo(leaves, fileMarks());
		for (const leaf of leaves) follow(leaf.AncestryChanged);
		const expand = (instance: Instance) => ({
			children: collapsible && closedInChanged.has(instance) ? undefined : branches.get(instance),
			expandable: collapsible && branches.has(instance),
		});
		const roots = placeServices().filter((service) => branches.has(service) || leaves.includes(service));
		return flatten(roots, expand, pace);
	}

	function list(pace: Pacer): Listing {
		const query = filter().lower();
		if (scope() === "changed") {
			const changed = new Array<Instance>();
			for (const [instance] of fileMarks()) if (nameMatches(instance, query)) changed.push(instance);
			const matches = query === "" ? undefined : { shown: changed.size(), total: changed.size() };
			return { rows: listOnly(changed, query === "", pace), matches };
		}
		if (query === "") return { rows: listAll(pace) };
		for (const service of placeServices()) follow(service.DescendantAdded);
		const { found, total } = search(placeServices(), query, MAX_MATCHES, pace);
		return { rows: listOnly(found, false, pace), matches: { shown: found.size(), total } };
	}

	function disconnect() {
		for (const connection of connections) connection.Disconnect();
		connections.clear();
	}

	function work() {
		stale = false;
		disconnect();
		const result = list(createPacer());
		worker = undefined;
		listing(result);
		searching(false);
		if (stale) refreshSoon();
	}

	/** The place changed. A listing under way is left to finish, so that constant change cannot starve it. */
	function refreshSoon() {
		if (!watching) return;
		stale = true;
		worker ??= task.delay(SETTLE_SECONDS, work);
	}

	function cancel() {
		if (worker !== undefined) task.cancel(worker);
		worker = undefined;
	}

	/** The developer asked for something else, so a listing under way is of no use. */
	function restart() {
		cancel();
		searching(scope() === "all" && filter() !== "");
		worker = task.defer(work);
	}

	function toggle(instance: Instance) {
		const flipped = scope() === "all" ? openInAll : closedInChanged;
		if (!flipped.delete(instance)) flipped.add(instance);
		restart();
	}

	function watch(): () => void {
		const cleanups = [
			subscribe(scope, restart),
			subscribe(filter, restart),
			subscribe(fileMarks, refreshSoon),
			watchSelection((instances) => selected(new Set(instances))),
			cancel,
			disconnect,
			() => (watching = false),
		];
		watching = true;
		restart();
		return () => cleanups.forEach((cleanup) => cleanup());
	}

	return {
		scope,
		filter,
		listing,
		searching,
		selected,
		worstInside: computed(() => worstMarksInside(fileMarks())),
		setScope: (value: Scope) => chosenScope(value),
		toggle,
		refresh: refreshSoon,
		watch,
		select: selectInExplorer,
		openScript: openInEditor,
		classIcon,
	};
}

export type Explorer = ReturnType<typeof createExplorer>;
