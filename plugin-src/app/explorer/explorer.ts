import { createPacer, type Pacer } from "../../std/pacer";
import { toQuery } from "../../std/search-text";
import type { FileTreeCommands, FileTreeView, Listing, Scope, TreeRow } from "../../store/file-tree";
import { EMPTY_FILE_TREE, type Publish } from "../../store/stores";
import { classIcon, openInEditor, selectInExplorer, watchSelection } from "../../studio/host/explorer";
import { placeServices } from "../../studio/place/services";
import type { FileMarks } from "../review/file-marks";
import { branchesTo, changedObjects, flatten, parentOf, search, worstMarksInside } from "./explorer-tree";
import { createFileFilter } from "./file-filter";

const MAX_MATCHES = 200;
/** A burst of edits or keystrokes causes one listing. */
const SETTLE_SECONDS = 0.1;

/** The file tree: the live Explorer, with marks. It reads the place only between `watch` and its cleanup. */
export function createExplorer(marks: Pick<FileMarks, "current" | "changed">, publish: Publish): FileTreeCommands {
	let view = EMPTY_FILE_TREE;
	/** Until the developer chooses, the scope follows whether anything has been changed. */
	let chosenScope: Scope | undefined;
	const openInAll = new Set<Instance>();
	const closedInChanged = new Set<Instance>();
	const connections = new Array<RBXScriptConnection>();
	let worker: thread | undefined;
	let stale = false;
	let watching = false;

	function show(changed: Partial<FileTreeView>) {
		view = { ...view, ...changed };
		publish("fileTree", view);
	}

	function follow(signal: RBXScriptSignal) {
		connections.push(signal.Connect(refreshSoon));
	}

	function listAll(pace: Pacer): readonly TreeRow[] {
		const deleted = new Array<Instance>();
		for (const [instance] of marks.current()) if (instance.Parent === undefined) deleted.push(instance);
		const expand = (instance: Instance) => {
			const gone = deleted.filter((child) => marks.current().get(child)?.formerParent === instance);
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
		const branches = branchesTo(leaves, marks.current(), pace);
		for (const leaf of leaves) {
			pace();
			follow(leaf.AncestryChanged);
		}
		const expand = (instance: Instance) => ({
			children: collapsible && closedInChanged.has(instance) ? undefined : branches.get(instance),
			expandable: collapsible && branches.has(instance),
		});
		const roots = placeServices().filter((service) => branches.has(service) || leaves.includes(service));
		return flatten(roots, expand, pace);
	}

	function list(pace: Pacer): Listing {
		const filter = createFileFilter(view.filter, (instance) => parentOf(instance, marks.current()));
		if (view.scope === "changed") {
			const changed = changedObjects(marks.current(), pace).filter((instance) => {
				pace();
				return filter === undefined || filter(instance);
			});
			const matches = filter === undefined ? undefined : { shown: changed.size(), total: changed.size() };
			return { rows: listOnly(changed, filter === undefined, pace), matches };
		}
		if (filter === undefined) return { rows: listAll(pace) };
		for (const service of placeServices()) follow(service.DescendantAdded);
		const { found, total } = search(placeServices(), filter, MAX_MATCHES, pace);
		return { rows: listOnly(found, false, pace), matches: { shown: found.size(), total } };
	}

	function disconnect() {
		for (const connection of connections) connection.Disconnect();
		connections.clear();
	}

	function work() {
		stale = false;
		disconnect();
		const listing = list(createPacer());
		worker = undefined;
		show({ listing, searching: false });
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
		if (!watching) return;
		show({ searching: view.scope === "all" && toQuery(view.filter) !== "" });
		worker = task.defer(work);
	}

	function toggle(instance: Instance) {
		const flipped = view.scope === "all" ? openInAll : closedInChanged;
		if (!flipped.delete(instance)) flipped.add(instance);
		restart();
	}

	function followMarks() {
		const scope = chosenScope ?? (marks.current().isEmpty() ? "all" : "changed");
		const isNewScope = scope !== view.scope;
		show({ scope, worstInside: worstMarksInside(marks.current()) });
		if (isNewScope) restart();
		else refreshSoon();
	}

	function watch(): () => void {
		const cleanups = [
			marks.changed.subscribe(followMarks),
			watchSelection((instances) => show({ selected: new Set(instances) })),
			cancel,
			disconnect,
			() => (watching = false),
		];
		watching = true;
		followMarks();
		restart();
		return () => cleanups.forEach((cleanup) => cleanup());
	}

	return {
		watch,
		setScope: (scope) => {
			chosenScope = scope;
			followMarks();
		},
		setFilter: (filter) => {
			show({ filter });
			restart();
		},
		toggle,
		refresh: refreshSoon,
		select: selectInExplorer,
		openScript: openInEditor,
		classIcon,
	};
}
