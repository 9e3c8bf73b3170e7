import type { Fixture } from "./fixtures";
import { AWKWARD, ENTRIES, LONG_WORD, PLAN, REQUEST, RESULT } from "./samples";
import { LARGE_MODEL_ENTRY, MCP_CHANGES, MODEL_ENTRY, patchEntry } from "./undo-samples";

const HOSTILE = `${AWKWARD} ${LONG_WORD}`;
const SCROLL_TO_END = `gui:FindFirstChild("Code", true).CanvasPosition = Vector2.new(0, 1e6)`;

const card = (changes: string, fields: object = {}, restore?: string) => ({
	chatItems: [
		{ ...REQUEST, restore },
		{ ...RESULT, changes, ...fields },
	],
});
const reviewing = (entry: object, fields: object = {}) => ({
	review: { requestId: "shop", entries: [entry, ...ENTRIES], notes: [], ...fields },
});

/** Cards, links, plans and reviews of changes that can be, or have been, taken back. */
export const UNDO_FIXTURES: Record<string, Fixture> = {
	"card-partial": {
		stores: card("partial", { lines: ["2 created · 1 edited · 1 undone · 1 changed since"] }, "restore"),
		shows: "Partly undone · 5/5",
	},
	"card-partial-stopped": {
		stores: {
			...card("partial", { tone: "warning", headline: "Stopped. 2/5 steps completed", resume: "Continue" }, "restore"),
			settings: { largeText: true },
		},
		shows: "Partly undone · Stopped.",
	},
	"card-undone": { stores: card("undone", {}, "undo"), shows: "Undo restore" },
	"card-dormant": { stores: card("dormant"), shows: "Redo that one" },
	"card-expired": { stores: card("expired"), shows: "Too old to undo" },
	"card-saved": {
		stores: card("saved", { lines: [...RESULT.lines, "It was partly undone."] }),
		shows: "Undo isn't available: it lasts until the plugin reloads or the place closes.",
	},
	"restore-busy": { stores: { ...card("applied", {}, "restore"), activity: "Thinking..." }, shows: "Restore to here" },
	"restore-long-message": {
		stores: { chatItems: [{ ...REQUEST, text: "word ".repeat(5000), restore: "restore" }] },
		shows: "Restore to here",
	},
	"plan-undone": {
		stores: {
			...card("partial"),
			plan: {
				...PLAN,
				updated: false,
				steps: [
					PLAN.steps[0],
					{ id: "2", title: "Write ShopManager", state: "skipped", status: "Partly undone", reviewable: true },
					{ id: "3", title: "Remove the old shop", state: "skipped", status: "Undone" },
				],
			},
		},
		tab: "Plan",
		shows: "Partly undone",
	},
	"mcp-partly-undone": {
		stores: { mcpChanges: MCP_CHANGES, mcpClients: [{ name: "Claude Code", readOnly: false }] },
		clicks: ["3 changes"],
		shows: "Partly undone · Claude Code",
	},

	"review-hunks": { stores: reviewing(patchEntry(3, { reverted: [1] })), shows: "Reapply this" },
	"review-one-hunk": { stores: reviewing(patchEntry(1, { reverted: [0] })), shows: "Reverted" },
	"review-many-hunks": {
		stores: { ...reviewing(patchEntry(120, { reverted: [119] })), settings: { largeText: true } },
		luau: SCROLL_TO_END,
		shows: "Change 120 of 120 · reverted",
	},
	"review-saved-hunks": {
		stores: reviewing(patchEntry(3, { reverted: [1], saved: true }), { frozen: true }),
		shows: "Change 2 of 3 · reverted",
	},
	"review-changed-since": {
		stores: reviewing({ ...ENTRIES[1], id: "since", reverted: false, status: "Changed since" }),
		shows: "Changed since",
	},
	"review-dormant": {
		stores: reviewing({ ...patchEntry(2, { reverted: [0, 1] }), status: "Its object was undone", absence: "dormant" }),
		shows: "Its object was undone",
	},
	"review-contents": { stores: reviewing(MODEL_ENTRY), shows: "Size = [8,3,2]" },
	"review-deleted-contents": {
		stores: reviewing({ ...MODEL_ENTRY, kind: "deleted", absence: "removed" }),
		shows: "Size = [8,3,2]",
	},
	"review-many-objects": { stores: reviewing(LARGE_MODEL_ENTRY), luau: SCROLL_TO_END, shows: "Apple299" },
	"hostile-contents": {
		stores: reviewing({
			...MODEL_ENTRY,
			contents: [{ path: HOSTILE, className: "Model", values: [`attribute Sign = ${AWKWARD}`] }],
		}),
		shows: `attribute Sign = ${AWKWARD}`,
	},
};
