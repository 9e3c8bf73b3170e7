import { atom } from "@rbxts/charm";
import type { McpClientInfo } from "../protocol/calls";

/** What one MCP call changed. Its id is a request's, as far as review and undo go. */
export interface McpChangeView {
	readonly id: string;
	readonly agent: string;
	readonly title: string;
	/** "created Door", "edited Shop and 2 more". */
	readonly summary: string;
	readonly undone: boolean;
}

export const mcpClients = atom<readonly McpClientInfo[]>([]);

/** Oldest first. */
export const mcpChanges = atom<readonly McpChangeView[]>([]);
