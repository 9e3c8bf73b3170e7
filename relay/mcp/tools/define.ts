import { CallError, type Bridge } from "../bridge";
import type { Tool, ToolReply } from "../tool";
import { ArgumentError, object, type Fields, type ValuesOf } from "./arguments";

/** What a tool can do to the place. A playtest leaves it as it was, but runs the game's code. */
const EFFECTS = {
	reads: { readOnly: true, annotations: { destructiveHint: false } },
	adds: { readOnly: false, annotations: { destructiveHint: false } },
	overwrites: { readOnly: false, annotations: { destructiveHint: true } },
	plays: { readOnly: true, annotations: { readOnlyHint: false, destructiveHint: false } },
} as const;

interface Definition<Given extends Fields> {
	readonly name: string;
	readonly effect: keyof typeof EFFECTS;
	readonly description: string;
	readonly fields: Given;
	/** The tool can reach outside the place, for example to the network. */
	readonly openWorld?: boolean;
	readonly windowless?: boolean;
	readonly run: (args: ValuesOf<Given>, bridge: Bridge) => Promise<ToolReply>;
}

export function defineTool<Given extends Fields>(definition: Definition<Given>): Tool {
	const { name, description, windowless, openWorld = false } = definition;
	const { readOnly, annotations } = EFFECTS[definition.effect];
	const { schema, read } = object(definition.fields);
	return {
		name,
		description,
		inputSchema: schema,
		readOnly,
		annotations: { ...annotations, openWorldHint: openWorld },
		windowless,
		async run(args, bridge) {
			try {
				return await definition.run(read(args, ""), bridge);
			} catch (error) {
				if (!(error instanceof ArgumentError)) throw error;
				throw new CallError(`The call did not run: its arguments do not fit ${name}. ${error.message}`);
			}
		},
	};
}
