import { JsonBlock } from "./json-block";
import type { Section } from "./section";
import type { StepSequence } from "./step-sequence";

/** JSON that starts a line, outside any fence. */
export class BareJson implements Section {
	private readonly block: JsonBlock;
	/**
	 * `skipping`: after a broken step the rest of the reply is ignored. Nothing marks where that step ends, and a
	 * fragment of it could be mistaken for a step.
	 */
	private state: "reading" | "broken" | "skipping" = "reading";
	/** The whole lines of a broken block, and the line being read. */
	private text = "";
	private line = "";

	constructor(
		private readonly steps: StepSequence,
		onStep: () => void,
	) {
		this.block = new JsonBlock(steps, onStep);
	}

	push(char: string): string | undefined {
		if (this.state === "reading") return this.pushJson(char);
		if (this.state === "skipping") return undefined;
		this.line += char;
		if (char !== "\n") return undefined;

		const { line } = this;
		this.line = "";
		if (/^\s*(```|~~~|$)/.test(line)) return this.closeBroken() ? line : undefined;
		this.text += line;
		return undefined;
	}

	end(normally: boolean): boolean {
		if (this.state === "reading" || !normally) return false;
		this.text += this.line;
		if (this.state === "broken") this.closeBroken();
		return true;
	}

	private pushJson(char: string): string | undefined {
		const state = this.block.push(char);
		if (state === "open") return undefined;
		if (state === "example") this.steps.example("json", this.block.text);
		if (state !== "broken") return "";

		const { text } = this.block;
		const lineStart = text.lastIndexOf("\n") + 1;
		this.state = "broken";
		this.text = text.slice(0, lineStart);
		this.line = text.slice(lineStart);
		return undefined;
	}

	/** Returns whether the rest of the reply can still be parsed. */
	private closeBroken(): boolean {
		if (this.block.reportBroken(this.text)) this.state = "skipping";
		else this.steps.example("", this.text.trimEnd());
		return this.state !== "skipping";
	}
}
