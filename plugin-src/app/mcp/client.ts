import { SeenScripts } from "../../actions/seen-scripts";

/**
 * MCP clients often write a script that they have not read here, perhaps from a file of their own, and that can be
 * undone. So only a write over text that has changed since the agent saw it is refused.
 */
class OutsideKnowledge extends SeenScripts {
	public hasSeen(): boolean {
		return true;
	}

	/** An agent has each result before it counts lines again. */
	public hasShifted(): boolean {
		return false;
	}
}

/** What a window remembers of one agent. */
export class Visitor {
	public readonly seen: SeenScripts = new OutsideKnowledge();
	public isTrustedWithCode = false;
	public mayWriteLiveData = false;
}
