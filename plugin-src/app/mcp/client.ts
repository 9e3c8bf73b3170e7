import { Knowledge } from "../../actions/seen-scripts";

/**
 * Outside agents often write a script that they have not read here, perhaps from a file of their own, and that can be
 * undone. So only a write over text that has changed since the agent saw it is refused.
 */
class OutsideKnowledge extends Knowledge {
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
	public readonly knowledge: Knowledge = new OutsideKnowledge();
	public isTrustedWithCode = false;
	public mayWriteLiveData = false;
}
