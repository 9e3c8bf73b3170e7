import type { Fixture } from "./fixtures";
import { AWKWARD, LONG_WORD, REQUEST, RESULT, RUN_QUESTION, SHOP_SOURCE } from "./samples";
import { CONFLICT_QUESTION, LONG_NAME } from "./undo-samples";

const LIMITS = [
	"Undo request cannot take back changes to the terrain.",
	"Web requests cannot be taken back, and can send out anything in the place.",
];
const RUN_WITH_LIMITS = { ...RUN_QUESTION, lines: [...LIMITS, ...RUN_QUESTION.lines] };

const asking = (question: object) => ({
	chatItems: [REQUEST, RESULT],
	activity: "Waiting for you",
	question: { id: 1, lines: [], ...question },
});
const noOrYes = (no: string, yes: string) => [
	{ id: "no", label: no },
	{ id: "yes", label: yes, primary: true },
];

/** The questions of plugin-src/app/approvals, and the model's request to undo. */
export const QUESTION_FIXTURES: Record<string, Fixture> = {
	conflict: { stores: asking(CONFLICT_QUESTION), shows: "holds Sign" },
	"conflict-script": { stores: asking(CONFLICT_QUESTION), clicks: ["View changes"], shows: "discount" },
	"conflict-values": { stores: asking(CONFLICT_QUESTION), clicks: ["View changes", "Next"], shows: "[9,3,2]" },
	"conflict-large-sheet": {
		stores: { ...asking(CONFLICT_QUESTION), settings: { largeText: true } },
		clicks: ["View changes"],
		shows: "(+) is the result.",
	},
	"conflict-many": {
		stores: {
			...asking({
				...CONFLICT_QUESTION,
				title: "64 things changed afterwards",
				lines: ["Restore would take those edits away too. Undo restore returns them.", "The first 50 are listed."],
				rows: Array.from({ length: 50 }, (_, n) => ({
					text: `Workspace.${LONG_NAME}.Crate${n + 1}`,
					note: n === 0 ? `holds ${LONG_NAME}` : "its creation is undone",
				})),
				choices: ["Cancel", "Restore the rest", "Restore everything"].map((label) => ({ id: label, label })),
			}),
			settings: { largeText: true },
		},
		shows: "Restore everything",
	},
	"run-limits": { stores: asking(RUN_WITH_LIMITS), shows: "can send out anything" },
	"run-limits-sheet": { stores: asking(RUN_WITH_LIMITS), clicks: ["View 22"], shows: "Not run yet" },
	"take-out-question": {
		stores: asking({
			title: "Take 2 objects out of the game?",
			lines: ["With Archivable off, Junk is not saved or published.", "Inside Junk: Crate (3), Castle."],
			rows: [
				{ text: "Workspace.Junk", note: "37 inside" },
				{ text: "Workspace.Sign", note: "Part" },
			],
			showable: true,
			choices: noOrYes("Keep", "Take out 2"),
		}),
		shows: "Take out 2",
	},
	"unlink-question": {
		stores: asking({
			title: "Unlink 1 package?",
			lines: ["Without its PackageLink, a copy gets no updates and cannot publish any."],
			rows: [{ text: `Workspace.${LONG_NAME}`, note: "12 inside" }],
			showable: true,
			choices: noOrYes("Keep", "Unlink"),
		}),
		shows: "Without its PackageLink",
	},
	"editor-code-question": {
		stores: asking({
			title: "Let code run in the editor?",
			lines: ["Studio may run it without a playtest, now and later. Undo does not take back what it does."],
			rows: [
				{ text: "ReplicatedStorage.Generators.Stall", note: `generates ${LONG_NAME.slice(0, 27)}...` },
				{ text: "ReplicatedStorage.Shapes", note: "Stall may require it" },
			],
			code: `-- ReplicatedStorage.Generators.Stall\n${SHOP_SOURCE}`,
			choices: [
				{ id: "always", label: "Allow, and don't ask again in this chat", sheetOnly: true },
				...noOrYes("Don't allow", "Allow"),
			],
		}),
		shows: "Stall may require it",
	},
	"change-question": {
		stores: asking({
			title: "Make this change?",
			lines: [
				"Asked by Claude Code: create_script",
				"This changed while the question was open.",
				"This changes ServerStorage.AGENTS. Every later chat is told to follow it.",
			],
			rows: [{ text: "ServerStorage.AGENTS", note: "new" }],
			code: "-- ServerStorage.AGENTS\n-- Use tabs.",
			fromMcp: true,
			choices: noOrYes("Reject", "Apply"),
		}),
		shows: "Every later chat",
	},
	"model-undo-question": {
		stores: asking({
			title: 'Undo "create a shop with 3 items and a coin sy..."?',
			lines: ["Redo on its card brings it back."],
			rows: [
				{ text: "ReplicatedStorage.BuyItem", note: "removed" },
				{ text: "ServerScriptService.ShopManager", note: "edit undone" },
				{ text: "Workspace.Shop.Counter", note: "values undone" },
				{ text: "ServerScriptService.OldShop", note: "brought back" },
				{ text: "StarterGui.ShopGui", note: "removed" },
				{ text: "and 4 more", note: "" },
			],
			choices: noOrYes("Keep it", "Undo it"),
		}),
		shows: "brought back",
	},
	"hostile-conflict": {
		stores: asking({ ...CONFLICT_QUESTION, rows: [{ text: "Workspace.Shop", note: `holds ${AWKWARD} ${LONG_WORD}` }] }),
		shows: `holds ${AWKWARD}`,
	},
};
