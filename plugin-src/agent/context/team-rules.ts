import type { Pacer } from "../../std/pacer";
import { lookUp } from "../../studio/place/resolve";
import { asData } from "../data-block";
import type { ContextBuilder } from "./context-builder";

const RULES_ADDRESS = "ServerStorage.AGENTS";
const RULES_NOTE = `The team keeps its conventions in ${RULES_ADDRESS}. Follow them in what you write, unless the developer says otherwise:`;
const RULES_SHARE = 0.25;

export function teamRules(builder: ContextBuilder, pace: Pacer): string[] {
	const found = lookUp(RULES_ADDRESS, pace);
	if (found === undefined || !found.IsA("ModuleScript") || !builder.addScript(found, pace, RULES_SHARE)) return [];
	builder.room -= RULES_NOTE.size();
	return [RULES_NOTE, asData(builder.sections.pop()!)];
}
