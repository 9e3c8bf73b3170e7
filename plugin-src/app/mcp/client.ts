import { SeenScripts, type ScriptView } from "../../actions/seen-scripts";
import { countLines } from "../../std/text";
import type { AnyScript } from "../../studio/place/script-text";

/**
 * MCP clients often write a script that they have not read here, perhaps from a file of their own, and that can be
 * undone. So a write is refused only where the client may wrongly think that it knows the text.
 */
class McpSeenScripts extends SeenScripts {
	/** The client asked for more of these than it was sent, so a whole new text from it may lack the rest. */
	private readonly cut = new Set<AnyScript>();
	/** These changed between two reads, so what it has not read again may be out of date. */
	private readonly changed = new Set<AnyScript>();

	/** `isReturning`: it worked here before the plugin was reloaded, and what it read then is no longer known. */
	public constructor(private readonly isReturning: boolean) {
		super();
	}

	public learn(shown: ScriptView, turn: number): void {
		for (const target of shown.scripts) {
			if (this.isStale(target, shown.text, turn)) this.changed.add(target);
			if (shown.isCut === true) this.cut.add(target);
		}
		super.learn(shown, turn);
	}

	public hasSeen(target: AnyScript, firstLine: number, lastLine: number, turn: number): boolean {
		const isWhole = firstLine === 1 && lastLine >= countLines(this.textOf(target) ?? "");
		const needsReading = this.isReturning || this.changed.has(target) || (isWhole && this.cut.has(target));
		return !needsReading || this.wasShown(target, firstLine, lastLine, turn);
	}

	/** A client has each result before it counts lines again. */
	public hasShifted(): boolean {
		return false;
	}
}

/** One MCP client, for as long as this window remembers it. */
export class McpClient {
	public readonly seen: SeenScripts;
	/** The lasting warnings that it has been given. */
	public readonly cautions = new Set<string>();

	public constructor(
		public readonly id: string,
		isReturning = false,
	) {
		this.seen = new McpSeenScripts(isReturning);
	}
}
