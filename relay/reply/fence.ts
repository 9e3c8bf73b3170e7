import { JsonBlock, looksLikeSteps } from "./json-block";
import { LuauLineLexer } from "./luau-line-lexer";
import type { Section } from "./section";
import type { StepSequence } from "./step-sequence";
import { STEP_FORMAT } from "./validate-action";

export interface FenceOpening {
	/** The run of backticks or tildes. */
	readonly marker: string;
	readonly language: string;
	/** Taken off each line, as Markdown does for a fence inside a list or a quotation. */
	readonly indent: string;
}

/** The inside of a fence. One marked as JSON, or not marked at all, may hold plans and steps. */
export class Fence implements Section {
	private readonly isQuoted: boolean;
	private readonly isJson: boolean;
	private readonly luau?: LuauLineLexer;
	private expectsJson: boolean;
	private block?: JsonBlock;
	private broken?: JsonBlock;
	private containsSteps = false;
	/** The finished lines that were not part of a plan or a step, and the line being read. */
	private body = "";
	private line = "";
	/** Where in the body the text begins that has not been parsed as JSON. */
	private unparsedFrom = 0;

	constructor(
		private readonly opening: FenceOpening,
		private readonly steps: StepSequence,
		private readonly onStep: () => void,
	) {
		this.isQuoted = opening.indent.includes(">");
		this.isJson = opening.language.startsWith("json");
		this.expectsJson = !this.isQuoted && (this.isJson || opening.language === "");
		const mayBeLuau = ["", "lua", "luau"].includes(opening.language) || (steps.takesFence && !this.isJson);
		if (mayBeLuau) this.luau = new LuauLineLexer();
	}

	push(char: string): string | undefined {
		if (this.expectsJson && this.block === undefined) {
			if (char === "{" || char === "[") this.block = new JsonBlock(this.steps, this.onStep);
			else if (char === "," && this.containsSteps) return undefined;
			else if (!/\s/.test(char)) this.expectsJson = false;
		}
		if (this.block !== undefined) this.pushJson(this.block, char);
		else if (char !== "\n") this.line += char;
		else if (!this.isAtCloser()) this.endLine();
		else {
			this.close();
			return "";
		}
		return undefined;
	}

	end(normally: boolean): boolean {
		if (this.block !== undefined) return false;
		// After an abnormal end there is no telling whether the last line was whole.
		if (normally && this.isAtCloser()) {
			this.close();
			return true;
		}
		if (this.isJson || this.containsSteps || this.broken !== undefined || this.steps.takesFence) return false;
		this.endLine();
		this.close();
		return this.body.trim() !== "";
	}

	private pushJson(block: JsonBlock, char: string): void {
		const state = block.push(char);
		if (state === "open") return;
		this.block = undefined;
		if (state === "steps") {
			this.containsSteps = true;
			this.line = "";
			return this.onStep();
		}
		if (state === "broken") {
			this.broken = block;
			this.expectsJson = false;
			this.unparsedFrom = this.body.length;
		}
		// The last of these lines may turn out to be the fence's closer, if a brace was missing.
		const [first = "", ...others] = block.text.split("\n");
		this.line += first;
		for (const line of others) {
			this.endLine();
			this.line = line;
		}
		if (state === "example") this.unparsedFrom = this.body.length + this.line.length;
	}

	private isAtCloser(): boolean {
		const { marker } = this.opening;
		const line = this.unindentedLine().trim();
		return line.startsWith(marker) && /^(`+|~+)$/.test(line) && this.luau?.isInsideText !== true;
	}

	private unindentedLine(): string {
		const { indent } = this.opening;
		if (this.line.startsWith(indent)) return this.line.slice(indent.length);
		return this.isQuoted ? this.line.replace(/^[ \t>]+/, "") : this.line;
	}

	private endLine(): void {
		const line = this.unindentedLine();
		this.luau?.push(line);
		this.body += `${line}\n`;
		this.line = "";
	}

	private close(): void {
		const { language } = this.opening;
		const code = this.body.slice(0, this.body.endsWith("\r\n") ? -2 : -1);
		if (this.isQuoted) return this.steps.example(language, code);
		const unparsed = code.slice(this.unparsedFrom);
		if (this.broken?.reportBroken(unparsed) === true) return;
		if ((this.isJson || this.containsSteps) && looksLikeSteps(unparsed)) {
			this.steps.invalid(`A json fence must hold JSON alone, with no comment or other text. ${STEP_FORMAT}`);
		} else if (!this.containsSteps) {
			this.steps.fence(language, code);
		} else if (code.trim() !== "") {
			this.steps.example(language, code.trim());
		}
	}
}
