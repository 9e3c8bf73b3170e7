// What the widget draws. All of it is plain data, so that a fixture or a saved chat can hold it.

export type Mode = "build" | "plan" | "ask";

export interface ResultItem {
	readonly kind: "result";
	readonly id: number;
	readonly requestId: string;
	readonly tone: "ok" | "warning" | "error";
	/** "5/5 steps completed · 48s", "Stopped. 2/5 steps completed", "Nothing was changed". */
	readonly headline: string;
	/** What changed, what failed, and what was and was not verified: a sentence each. */
	readonly lines: readonly string[];
	/** The label of the button that takes the request up again, shown on the latest result only. */
	readonly resume?: "Continue" | "Try again" | "Build it";
	/** Offers [Playtest and fix], on the latest result only. */
	readonly playtestable?: boolean;
	/** `none` when the request changed nothing. Otherwise it can be reviewed, and undone or redone. */
	readonly changes: "none" | "applied" | "undone";
}

export interface ProblemRow {
	readonly tone: "warning" | "error";
	/** "ShopManager, line 14 (server, 3 times)". */
	readonly title: string;
	readonly text: string;
	/** It has a script to open. */
	readonly opens: boolean;
}

/** What a check or a playtest found. */
export interface ProblemsItem {
	readonly kind: "problems";
	readonly id: number;
	readonly tone: "ok" | "warning" | "error";
	readonly headline: string;
	readonly rows: readonly ProblemRow[];
	readonly notes: readonly string[];
	/** What a playtest printed. */
	readonly output?: string;
	readonly fixable: boolean;
}

export type ChatItem =
	| { readonly kind: "user"; readonly id: number; readonly text: string }
	/** The model's Markdown. The last item grows while the reply streams. */
	| { readonly kind: "prose"; readonly id: number; readonly text: string }
	/** Drawn as a card, "Code · 14 lines", that opens a sheet. */
	| { readonly kind: "code"; readonly id: number; readonly language: string; readonly code: string }
	/** Reads folded into one line that opens to its details. */
	| { readonly kind: "reads"; readonly id: number; readonly summary: string; readonly details: readonly string[] }
	| { readonly kind: "notice"; readonly id: number; readonly tone: "info" | "warning" | "error"; readonly text: string }
	| ProblemsItem
	| ResultItem;

export type StepState = "pending" | "active" | "waiting" | "fixing" | "done" | "failed" | "skipped" | "not-run";

export interface StepView {
	readonly id: string;
	readonly title: string;
	readonly description?: string;
	readonly state: StepState;
	/** "Fixing, try 2 of 3", "Fixed on try 2", "Waiting for you". */
	readonly status?: string;
	/** Why the last try failed. */
	readonly cause?: string;
}

export interface PlanView {
	readonly goal: string;
	readonly steps: readonly StepView[];
	/** Steps were added after the plan was first given. */
	readonly updated: boolean;
}

export interface Choice {
	readonly id: string;
	readonly label: string;
	readonly primary?: boolean;
	/** Offered in the sheet that shows the code or the changes, and not on the card. */
	readonly sheetOnly?: boolean;
}

/** Something that waits for the developer, docked at the bottom of every tab. It never times out. */
export interface QuestionView {
	readonly title: string;
	readonly lines: readonly string[];
	/** Objects that it is about, with a note on each, such as "37 inside". */
	readonly rows?: readonly { readonly text: string; readonly note: string }[];
	/** Opens in a sheet from [View N lines]. */
	readonly code?: string;
	/** Edits that are not applied yet. They open in the review sheet from [View changes]. */
	readonly changes?: readonly ReviewEntry[];
	readonly choices: readonly Choice[];
}

export interface ValueChange {
	/** "Size", "attribute Tier", "tag Lava", "Parent". */
	readonly label: string;
	readonly before: string;
	readonly after: string;
}

/** What a request did to one object. */
export type ReviewEntry = {
	readonly id: string;
	readonly name: string;
	readonly address: string;
	readonly reverted: boolean;
} & (
	| { readonly kind: "script"; readonly before: string; readonly after: string }
	| { readonly kind: "values"; readonly values: readonly ValueChange[] }
	/** `source` is there when the object is a script. `inside` counts its descendants. */
	| {
			readonly kind: "created" | "deleted";
			readonly className: string;
			readonly inside: number;
			readonly source?: string;
	  }
);

export interface ReviewView {
	readonly requestId: string;
	readonly entries: readonly ReviewEntry[];
	/** What the request did that cannot be shown or undone. */
	readonly notes: readonly string[];
}

export type ConnectionView =
	| { readonly kind: "connecting" }
	/** `message` is the instruction for the last failure. */
	| { readonly kind: "retrying"; readonly seconds: number; readonly message: string }
	| { readonly kind: "unavailable"; readonly message: string }
	| { readonly kind: "no-key"; readonly message: string }
	| { readonly kind: "connected"; readonly provider: string; readonly model: string };

export interface FileMark {
	readonly state: "building" | "ok" | "error" | "deleted";
	/** Where a deleted object used to be. */
	readonly formerParent?: Instance;
	readonly linesAdded?: number;
}

/** The kinds of change that wait for the developer's yes. */
export interface AskBefore {
	readonly runningCode: boolean;
	readonly deleting: boolean;
	readonly editingScripts: boolean;
}
