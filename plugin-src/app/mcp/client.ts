import { SeenScripts } from "../../actions/seen-scripts";

/**
 * MCP clients often write a script that they have not read here, perhaps from a file of their own, and that can be
 * undone. So only a write over text that has changed since the client saw it is refused.
 */
class McpSeenScripts extends SeenScripts {
	public hasSeen(): boolean {
		return true;
	}

	/** A client has each result before it counts lines again. */
	public hasShifted(): boolean {
		return false;
	}
}

/** One MCP client, for as long as this window remembers it. */
export class McpClient {
	public readonly seen: SeenScripts = new McpSeenScripts();

	public constructor(public readonly id: string) {}
}
