import type { CallResult } from "../../../plugin-src/protocol/calls";
import type { Listing } from "../../../plugin-src/protocol/data";
import type { ToolReply } from "../tool";
import { nonEmptyText, optional } from "./arguments";
import { defineTool } from "./define";
import { scope, skip } from "./fields";
import { paged, read, singleOutcome, write } from "./results";

function textReply(result: CallResult): ToolReply {
	return { body: singleOutcome(result).text };
}

export const CHANGE_TOOLS = [
	defineTool({
		name: "check_scripts",
		effect: "reads",
		description:
			"Finds mistakes in scripts without running them: syntax, missing objects, unknown members, and code on the wrong side of the network. With many findings, the first page has their counts in byRule.",
		fields: { path: scope, skip },
		async run(args, bridge) {
			const { findings, ...totals } = await read<{ findings: Listing<object> }>(bridge, {
				type: "check_scripts",
				...args,
			});
			return paged(totals, "findings", findings);
		},
	}),
	defineTool({
		name: "check_release",
		effect: "reads",
		description:
			"Lists what stands in the way of publishing: lost saves, unsafe purchases, unfiltered text, trusting remotes, backdoors, errors, failed tests, and chores that only the developer can do.",
		fields: { skip },
		run: async (args, bridge) => textReply(await bridge.run([{ type: "check_release", ...args }])),
	}),
	defineTool({
		name: "leave_chore",
		effect: "adds",
		description: "Lists one thing that only the developer can do, such as an upload, until they tick it off.",
		fields: { text: nonEmptyText("One sentence.") },
		run: ({ text }, bridge) => write(bridge, { type: "leave_chore", text }, () => ({})),
	}),
	defineTool({
		name: "review_changes",
		effect: "reads",
		description: "Lists the changes that MCP clients have made in this window, or shows one with its diffs.",
		fields: { change: optional(nonEmptyText("The change id from a write's result.")) },
		run: async ({ change }, bridge) => textReply(await bridge.review(change)),
	}),
	defineTool({
		name: "undo_change",
		effect: "overwrites",
		description: "Takes back all that one call changed. It refuses if that would lose later edits.",
		fields: { change: optional(nonEmptyText("The change id. Your latest change unless given.")) },
		run: async ({ change }, bridge) => textReply(await bridge.undo(change)),
	}),
	defineTool({
		name: "redo_change",
		effect: "overwrites",
		description: "Puts back a change that undo_change took back.",
		fields: { change: optional(nonEmptyText("The change id. The one that you undid last unless given.")) },
		run: async ({ change }, bridge) => textReply(await bridge.redo(change)),
	}),
	defineTool({
		name: "get_call_outcome",
		effect: "reads",
		description: "Tells what became of a call whose answer was lost. Ask before you repeat such a write.",
		fields: { call: nonEmptyText("The call id in its error.") },
		async run({ call }, bridge) {
			const { outcomes, change, findings } = await bridge.outcomeOf(call);
			const body = { call, outcomes: outcomes.map(({ status, text }) => ({ status, text })), change, findings };
			return { body, isError: outcomes.some(({ status }) => status !== "done") };
		},
	}),
	defineTool({
		name: "list_windows",
		effect: "reads",
		windowless: true,
		description: "Lists the connected Studio windows. With more than one, every other call must name its window.",
		fields: {},
		async run(_, bridge) {
			const windows = await bridge.windows();
			return { body: { windows, count: windows.length } };
		},
	}),
];
