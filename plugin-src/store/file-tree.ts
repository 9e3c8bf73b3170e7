import type { FileMark } from "./view";

export type Scope = "changed" | "all";

export interface TreeRow {
	readonly instance: Instance;
	readonly depth: number;
	readonly open: boolean;
	/** Whether it can be opened and closed. Absent when that depends on its live children. */
	readonly expandable?: boolean;
}

export interface Listing {
	readonly rows: readonly TreeRow[];
	/** Set while a filter is on. */
	readonly matches?: { readonly shown: number; readonly total: number };
}

/** The Files tab: Studio's Explorer, with marks on what was changed. */
export interface FileTreeView {
	readonly scope: Scope;
	readonly filter: string;
	readonly listing: Listing;
	readonly searching: boolean;
	readonly selected: ReadonlySet<Instance>;
	/** The most pressing mark inside each ancestor of a marked object, for when that ancestor is closed. */
	readonly worstInside: ReadonlyMap<Instance, FileMark["state"]>;
}

export interface ClassIcon {
	readonly Image: string;
	readonly ImageRectOffset?: Vector2;
	readonly ImageRectSize?: Vector2;
}

export interface FileTreeCommands {
	/** Keeps `fileTree` up to date until its cleanup is called. The place is not read at any other time. */
	readonly watch: () => () => void;
	readonly setScope: (scope: Scope) => void;
	readonly setFilter: (text: string) => void;
	/** Opens or closes an object's row. */
	readonly toggle: (instance: Instance) => void;
	/** A row has seen its object change. */
	readonly refresh: () => void;
	readonly select: (instance: Instance) => void;
	readonly openScript: (target: LuaSourceContainer) => void;
	readonly classIcon: (className: string) => ClassIcon | undefined;
}
