import type { McpClientInfo } from "../../protocol/calls";
import type { Group } from "./journal";
import { isGroupAt } from "./replay";

export type { Group };

/** Who made a change: a request in the chat, a slash command that asks no model, or an MCP client. */
export type Origin =
	{ readonly kind: "request" | "command" } | { readonly kind: "mcp"; readonly client: McpClientInfo };

/** What one request, command or MCP call changed. Only `PlaceHistory` adds to it or takes it back. */
export interface ChangeSet {
	readonly id: string;
	readonly origin: Origin;
	readonly title: string;
	/** In the order of their first change. Whatever ended where it began is left out. */
	readonly groups: () => readonly Group[];
	/** What was done that cannot be taken back. */
	readonly notes: () => readonly string[];
}

/** Whether the place is as it was before this group's change. */
export function isReverted(group: Group): boolean {
	return isGroupAt(group, "before");
}

/** The changes that have not been taken back. */
export function standingGroups(changes: ChangeSet): Group[] {
	return changes.groups().filter((group) => !isReverted(group));
}
