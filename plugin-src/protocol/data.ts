import type { Json, Values } from "./declaration";

// The `data` that action handlers return to MCP clients. These are type aliases, because an interface is not assignable
// to `Json`.

/** `path` starts with `game.`, and identifies exactly this object. */
export type ObjectData = { readonly name: string; readonly className: string; readonly path: string };

/** One page of a list. `count` is the length of the whole list. */
export type Listing<Item> = { readonly items: readonly Item[]; readonly count: number; readonly nextSkip?: number };

/** Parents come before their children. `parent` is an index into the same list, and absent from a root. */
export type TreeRow = ObjectData & { readonly childCount: number; readonly parent?: number };

export type TreeData = { readonly rows: readonly TreeRow[]; readonly truncated: boolean };

export type InspectData = ObjectData & {
	readonly properties?: Values;
	readonly attributes?: readonly { readonly name: string; readonly type: string; readonly value: Json }[];
	readonly tags?: readonly string[];
	readonly children?: Listing<ObjectData & { readonly childCount: number }>;
};

export type ScriptData = ObjectData & {
	readonly heading: string;
	readonly firstLine: number;
	readonly lines: readonly string[];
};

export type MatchData = {
	readonly line: number;
	readonly column: number;
	readonly text: string;
	readonly before: readonly string[];
	readonly after: readonly string[];
};

export type SearchData = {
	readonly scripts: readonly (ObjectData & { readonly matchCount: number; readonly matches: readonly MatchData[] })[];
	readonly totalMatches: number;
	readonly scriptsSearched: number;
	readonly scriptsMatched: number;
	readonly truncated: boolean;
	readonly nextSkip?: number;
};

export type PlaytestData = {
	readonly isRunning: boolean;
	readonly output: readonly string[];
	/** Once the test is over: its errors, by script and line, and what was not observed. */
	readonly result?: { readonly seconds: number; readonly errors: readonly string[]; readonly gaps: readonly string[] };
	readonly error?: string;
};

/** The first object that was changed. `existed` is whether the attribute or tag was there before. */
export type AssignedData = ObjectData & {
	readonly slots: readonly { readonly value?: Json; readonly existed: boolean }[];
};

export type EditData = {
	readonly oldLength: number;
	readonly newLength: number;
	readonly oldLineCount: number;
	readonly newLineCount: number;
};

export type ReplaceData = { readonly replacements: number; readonly scriptsChanged: number };

export type CodeData = { readonly output: readonly string[]; readonly returnValue?: string };
