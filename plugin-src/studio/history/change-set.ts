import type { McpClientInfo } from "../../protocol/calls";

/** Who made a change: a request in the chat, a slash command that asks no model, or an MCP client. */
export type Origin =
	{ readonly kind: "request" | "command" } | { readonly kind: "mcp"; readonly client: McpClientInfo };

/** Names what one request, command or MCP call changed. `PlaceHistory` holds the changes themselves. */
export interface ChangeSet {
	readonly id: string;
	readonly origin: Origin;
	readonly title: string;
}
