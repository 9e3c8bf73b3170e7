import * as sample from "./samples";

/** One state of the widget. */
export interface Fixture {
	/** Values for the stores of plugin-src/state/stores.ts. The others keep their idle, connected values. */
	readonly stores: Record<string, unknown>;
	/** Marked objects to put in the place, by address. */
	readonly marks?: Record<string, { state: string; linesAdded?: number }>;
	/** The tab to open when the widget is narrow. */
	readonly tab?: "Plan" | "Files";
	readonly clicks?: readonly string[];
	/** Text that proves that the state was drawn. */
	readonly shows: string;
}

const UNREACHABLE = "Nothing answers at 127.0.0.1:31741. Check that the relay prints the same address.";
const HOSTILE = `${sample.AWKWARD} ${sample.LONG_WORD}`;

const RUNNING = { chatItems: sample.STREAMING_CHAT, plan: sample.PLAN, activity: "Writing ShopGui..." };
const FINISHED = { chatItems: [...sample.STREAMING_CHAT, sample.CODE_ITEM, sample.RESULT] };
const REVIEWING = { ...FINISHED, review: { requestId: "shop", entries: sample.ENTRIES, notes: [] } };
const MARKS = {
	"ReplicatedStorage.BuyItem": { state: "ok" },
	"ServerScriptService.ShopManager": { state: "ok", linesAdded: 48 },
	"ServerScriptService.OldShop": { state: "deleted" },
	"SoundService.CoinSound": { state: "error" },
	"StarterGui.ShopGui": { state: "building" },
};

const HOSTILE_STORES = {
	chatItems: [
		{ kind: "user", id: 1, text: HOSTILE },
		{ kind: "prose", id: 2, text: `**${HOSTILE}**\n\n- \`${HOSTILE}\`\n\n| a | b |\n| - | - |\n\n---\n**half` },
		{ kind: "reads", id: 3, summary: HOSTILE, details: [HOSTILE] },
		{ kind: "notice", id: 4, tone: "error", text: HOSTILE },
		{ ...sample.RESULT, headline: sample.AWKWARD, lines: ["&".repeat(20_000)] },
	],
	plan: { goal: HOSTILE, updated: false, steps: [{ id: "1", title: HOSTILE, state: "active", cause: HOSTILE }] },
	activity: HOSTILE,
};

export const FIXTURES: Record<string, Fixture> = {
	connecting: { stores: { connection: { kind: "connecting" } }, shows: "Start the relay" },
	retrying: {
		stores: { connection: { kind: "retrying", seconds: 1.7, message: UNREACHABLE } },
		shows: "Retrying (2s)",
	},
	unavailable: { stores: { connection: { kind: "unavailable", message: UNREACHABLE } }, shows: "Relay unavailable" },
	"no-key": { stores: { connection: { kind: "no-key", message: "No API key was found." } }, shows: "Add an API key" },
	banner: { stores: { ...FINISHED, connection: { kind: "unavailable", message: UNREACHABLE } }, shows: UNREACHABLE },
	empty: { stores: {}, shows: "What do you want to build?" },
	"empty-plan": { stores: {}, tab: "Plan", shows: "Steps appear here" },
	"mode-menu": { stores: {}, clicks: ["Build"], shows: "Only read and answer" },
	streaming: { stores: RUNNING, marks: MARKS, clicks: ["Read 2"], shows: "StarterGui.Hud" },
	plan: { stores: RUNNING, tab: "Plan", shows: "2/5 steps completed · 1 failed · Plan updated" },
	files: { stores: RUNNING, marks: MARKS, tab: "Files", shows: "CoinSound" },
	result: { stores: FINISHED, shows: "5/5 steps completed" },
	stopped: {
		stores: {
			chatItems: [
				sample.REQUEST,
				{ ...sample.RESULT, id: 2, changes: "undone" },
				{ kind: "notice", id: 3, tone: "info", text: "Gemini is busy. Trying again in 20s." },
				{ kind: "notice", id: 4, tone: "warning", text: "The reply was cut off. 2 complete steps were kept." },
				{ ...sample.RESULT, tone: "warning", headline: "Stopped. 2/5 steps completed", lines: [], resume: "Continue" },
			],
		},
		shows: "Continue",
	},
	problems: {
		stores: { chatItems: [sample.REQUEST, { ...sample.RESULT, playtestable: true }, sample.PROBLEMS] },
		shows: "attempt to index nil",
	},
	"code-sheet": { stores: FINISHED, clicks: ["View"], shows: "Sword = { price = 50 }," },
	"run-question": { stores: { ...RUNNING, question: sample.RUN_QUESTION }, shows: "Run code in your place?" },
	"run-sheet": { stores: { ...RUNNING, question: sample.RUN_QUESTION }, clicks: ["View 22"], shows: "Don't ask again" },
	"delete-question": { stores: { ...RUNNING, question: sample.DELETE_QUESTION }, shows: "37 inside" },
	"edit-sheet": {
		stores: {
			...RUNNING,
			question: {
				title: "Apply this edit?",
				lines: [],
				changes: [sample.SCRIPT_ENTRY],
				choices: [
					{ id: "no", label: "Reject" },
					{ id: "yes", label: "Apply", primary: true },
				],
			},
		},
		clicks: ["View changes"],
		shows: "Not applied yet",
	},
	"review-script": { stores: REVIEWING, shows: "Show 10 unchanged lines" },
	"review-values": { stores: REVIEWING, clicks: ["Next"], shows: "[8, 3, 2]" },
	"review-created": { stores: REVIEWING, clicks: ["Next", "Next"], shows: "12 objects inside" },
	"review-deleted": {
		stores: { review: { ...REVIEWING.review, notes: ["What the code did to Terrain cannot be undone."] } },
		clicks: ["Previous"],
		shows: "Deleted · Script",
	},
	settings: { stores: {}, clicks: ["Settings"], shows: "Editing scripts" },
	hostile: { stores: HOSTILE_STORES, shows: sample.AWKWARD },
	"hostile-plan": { stores: HOSTILE_STORES, tab: "Plan", shows: "0/1 steps completed" },
	crowded: {
		stores: {
			...HOSTILE_STORES,
			connection: { kind: "retrying", seconds: 5, message: HOSTILE },
			question: { ...sample.DELETE_QUESTION, lines: [HOSTILE], rows: [{ text: HOSTILE, note: "script" }] },
		},
		shows: "Delete 2 objects?",
	},
	"hostile-review": {
		stores: {
			review: {
				requestId: "shop",
				notes: [HOSTILE],
				entries: [
					{ ...sample.SCRIPT_ENTRY, name: HOSTILE, address: HOSTILE, before: "a <b", after: `a <i ${HOSTILE}` },
				],
			},
		},
		shows: `a <i ${sample.AWKWARD}`,
	},
};
