import type { ReplaceData } from "../../../plugin-src/protocol/data";
import { GUIDES } from "../../../plugin-src/protocol/guides";
import { CallError } from "../bridge";
import { flag, integer, nonEmptyText, optional, text } from "./arguments";
import { defineTool } from "./define";
import { scope, skip } from "./fields";
import { readAsText, withToolNames, write } from "./results";

const OFFERED_GUIDES = GUIDES.filter(({ advice }) => advice !== undefined);
const TOPICS = OFFERED_GUIDES.map(({ topic }) => topic).join(", ");

const lettersOf = (topic: string) => topic.toLowerCase().replace(/[^a-z0-9]/g, "");

export const LARGE_CODE_TOOLS = [
	defineTool({
		name: "outline_script",
		effect: "reads",
		description: "Lists a script's functions, tables and exports, with line ranges.",
		fields: { path: nonEmptyText("The script."), skip },
		run: (args, bridge) => readAsText(bridge, { type: "outline_script", ...args }),
	}),
	defineTool({
		name: "find_references",
		effect: "reads",
		description: "Lists the definitions and then the uses of an identifier or a string in all scripts, by whole word.",
		fields: { name: nonEmptyText("Such as addCoins or Shop.buy. Case matters."), path: scope, skip },
		run: (args, bridge) => readAsText(bridge, { type: "find_references", ...args }),
	}),
	defineTool({
		name: "replace_text",
		effect: "overwrites",
		description:
			"Replaces literal text in every script, as one change, all or nothing. It is refused if a script would stop compiling.",
		fields: {
			find: nonEmptyText("Case matters."),
			replace: text("What takes its place."),
			path: optional(nonEmptyText("Only this script, or those inside this object.")),
			wholeWord: optional(flag("Skip matches inside longer words. Use it to rename.")),
			expect: optional(integer(1, "Change nothing unless there are this many matches.")),
		},
		run: (args, bridge) => write<ReplaceData>(bridge, { type: "replace_text", ...args }, (data) => data),
	}),
	defineTool({
		name: "read_history",
		effect: "reads",
		description:
			"Lists what chats and MCP clients have changed in this place, newest first, with short diffs. For what used to work.",
		fields: { path: scope, skip },
		run: (args, bridge) => readAsText(bridge, { type: "read_history", ...args }),
	}),
	defineTool({
		name: "read_guide",
		effect: "reads",
		windowless: true,
		description: "Gives short advice on one kind of job.",
		fields: { topic: nonEmptyText(`One of: ${TOPICS}.`) },
		run({ topic }) {
			const advice = OFFERED_GUIDES.find((guide) => lettersOf(guide.topic) === lettersOf(topic))?.advice;
			if (advice === undefined) throw new CallError(`There is no guide "${topic}". The topics are ${TOPICS}.`);
			return Promise.resolve({ body: withToolNames(advice.join("\n")) });
		},
	}),
];
