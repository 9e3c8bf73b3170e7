import type { ActionDeclaration, ArgumentDeclaration, GuideTopic } from "../protocol/declaration";
import type { Guide } from "../protocol/guides";
import { DECLARATIONS } from "./declarations";

function describeArgument({ name, optional, choices }: ArgumentDeclaration): string {
	return `${name}${optional === true ? "?" : ""}${choices === undefined ? "" : ` (${choices.join("|")})`}`;
}

/** What the guide with this topic says of an action, if anything. Without a topic, what the fixed prompt says. */
function describeAction(action: ActionDeclaration, topic: GuideTopic | undefined): string | undefined {
	if (action.mcpOnly === true) return undefined;
	const args = action.args.filter(({ mcpOnly, guide }) => mcpOnly !== true && (guide ?? action.guide) === topic);
	const list = args.isEmpty() ? "no arguments" : args.map(describeArgument).join(", ");
	if (action.guide === topic) return `- ${action.name}: ${list}. ${action.help}`;
	if (args.isEmpty()) return undefined;
	return [`- ${action.name}: also ${list}.`, ...args.mapFiltered(({ help }) => help)].join(" ");
}

/** A line for each action of the fixed prompt, or of one guide. */
export function describeActions(access: ActionDeclaration["access"], topic?: GuideTopic): string {
	return DECLARATIONS.mapFiltered((action) =>
		action.access === access ? describeAction(action, topic) : undefined,
	).join("\n");
}

/** A guide as the chat's model reads it. */
export function describeGuide({ topic, advice = [], chatAdvice }: Guide): string {
	const section = (heading: string, lines: string) => (lines === "" ? [] : [heading, lines]);
	return [
		`Guide ${topic}`,
		...section("Changes:", describeActions("write", topic)),
		...section("Reads:", describeActions("read", topic)),
		...advice,
		...chatAdvice,
	].join("\n");
}
