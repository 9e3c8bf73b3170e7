import { LIMITS } from "../../plugin-src/protocol/limits";
import type { TurnEvent } from "../../plugin-src/protocol/wire";
import { BareJson } from "./bare-json";
import { Fence } from "./fence";
import { isSectionStart, mayOpen, readOpener } from "./openers";
import { Reasoning } from "./reasoning";
import type { Section } from "./section";
import { StepSequence } from "./step-sequence";
import { TextBuffer } from "./text-buffer";
import { STEP_FORMAT } from "./validate-action";

const RETRACTION = "What the model wrote before this was only its reasoning.";
/** A draft may leave a fence or its JSON open, or close it on the tag's own line. */
const CLOSER_IN_SECTION = /(\n|```)(<\/think>|\[\/THINK\])$/;
const CLOSER_IN_SECTION_LENGTH = "```</think>".length;

export interface Scan {
	/** The reply's text, without reasoning, and without an unfinished last step. */
	readonly reply: string;
	/** Set when the text itself shows that the reply is unfinished: one sentence that says where. */
	readonly cut?: string;
	/** There was nothing but blanks and reasoning. */
	readonly empty: boolean;
	/** A closing tag showed that the reply had begun inside its reasoning. */
	readonly openedInReasoning: boolean;
}

/**
 * Turns a streamed reply into events, each as soon as it is certain. It reads a character at a time, so the way that
 * the stream is chunked changes nothing but how prose is divided among `text` events.
 */
export class ReplyScanner {
	private steps = this.newSteps();
	private section?: Section;
	/** The last characters of the section. */
	private sectionTail = "";
	private reasoning?: Reasoning;
	/** Which kind of reasoning the reply has had. Once it has had any, a lone closing tag means nothing. */
	private reasoned?: "tagged" | "untagged";
	private hasWrappers = false;
	/** The last two characters of this line's prose, without its indentation. */
	private lineEnd = "";
	/** Text that began in prose and may yet open a section. */
	private undecided = "";
	private previous = "\n";
	private prose = "";
	private reply = new TextBuffer();
	/** The length of `reply` up to the start of any unfinished step. */
	private wholeLength = 0;

	/**
	 * Some chat templates put the opening tag of reasoning in the prompt. With `opensInReasoning`, nothing is emitted
	 * before the closing tag or, if none comes, before the reply's end.
	 */
	constructor(
		private readonly emit: (event: TurnEvent) => void,
		opensInReasoning = false,
	) {
		if (opensInReasoning) this.reasoning = new Reasoning();
	}

	/** Of the reply so far, without its reasoning. */
	get length(): number {
		return this.reply.length;
	}

	/** The reply has passed a limit, and the rest of it will be ignored. */
	get halted(): boolean {
		return this.steps.haltReason !== undefined;
	}

	/** The reply is inside a fence or bare JSON. */
	get isInBlock(): boolean {
		return this.section !== undefined;
	}

	push(chunk: string): void {
		this.read(chunk);
		// The other half of a surrogate pair is in the next chunk.
		const half = /[\ud800-\udbff]/.test(this.prose.slice(-1)) ? this.prose.slice(-1) : "";
		this.prose = this.prose.slice(0, this.prose.length - half.length);
		this.flushProse();
		this.prose = half;
	}

	/** `normally` says that the model ended the reply itself, as far as the provider tells. */
	end({ normally }: { normally: boolean }): Scan {
		const unreasoned = normally ? this.reasoning?.text : undefined;
		if (unreasoned !== undefined) {
			this.reasoning = undefined;
			this.read(unreasoned);
		}
		const place = this.halted ? undefined : this.finish(normally);
		this.flushProse();
		const cut = this.steps.haltReason ?? (place && `The reply stopped ${place}: ask for the rest.`);
		const written = this.reply.toString();
		const openedInReasoning = this.reasoned === "untagged";
		return { reply: written.slice(0, this.wholeLength), cut, empty: written.trim() === "", openedInReasoning };
	}

	private newSteps(): StepSequence {
		return new StepSequence((event) => {
			this.flushProse();
			this.emit(event.kind === "step" && this.hasWrappers ? { ...event, isTagged: true } : event);
		});
	}

	/** If the reply is unfinished, returns a phrase that says where it stopped. */
	private finish(normally: boolean): string | undefined {
		if (this.reasoning !== undefined) return "while the model was still reasoning";
		if (isSectionStart(this.undecided, this.atLineStart)) {
			this.reply.add(this.undecided);
			return "at the start of a code block";
		}
		this.addProse(this.undecided);
		if (this.section?.end(normally) === false) {
			return this.steps.isWaiting ? "before a step's code was finished" : "inside a block of JSON or code";
		}
		if (normally && this.hasWrappers && this.steps.isEmpty) this.steps.invalid(`Tags do nothing. ${STEP_FORMAT}`);
		if (normally) this.steps.end();
		this.markWhole();
		return this.steps.isWaiting ? "before a step's code" : undefined;
	}

	private get atLineStart(): boolean {
		return this.previous === "\n";
	}

	private read(text: string): void {
		for (let index = 0; index < text.length && !this.halted; index++) {
			const char = text.charAt(index);
			if (this.reasoning !== undefined) this.skipReasoning(this.reasoning, char);
			else if (this.section !== undefined) this.readSection(this.section, char);
			else this.readProse(char);
			if (this.reply.length > LIMITS.replyCharacters) {
				this.steps.halt(`The reply is longer than ${LIMITS.replyCharacters} characters: ask for less at a time.`);
			}
		}
	}

	private skipReasoning(reasoning: Reasoning, char: string): void {
		if (!reasoning.push(char)) return;
		this.reasoned ??= reasoning.text === undefined ? "tagged" : "untagged";
		this.reasoning = undefined;
		this.startLine();
	}

	/** A closing tag has come with no opening one, so all before it was reasoning, and any steps in that were a draft. */
	private retract(): void {
		if (this.reply.toString().trim() !== "") {
			this.flushProse();
			this.emit({ kind: "notice", message: RETRACTION, retracts: true });
		}
		this.reasoned = "untagged";
		[this.steps, this.reply, this.wholeLength] = [this.newSteps(), new TextBuffer(), 0];
		[this.section, this.hasWrappers] = [undefined, false];
		this.startLine();
	}

	/** What follows a tag is read as the start of a line. */
	private startLine(): void {
		this.previous = "\n";
		this.lineEnd = "";
	}

	private readSection(section: Section, char: string): void {
		this.reply.add(char);
		this.sectionTail = (this.sectionTail + char).slice(-CLOSER_IN_SECTION_LENGTH);
		const mayClose = this.reasoned === undefined && (char === ">" || char === "]");
		if (mayClose && CLOSER_IN_SECTION.test(this.sectionTail)) return this.retract();
		const unread = section.push(char);
		if (unread === undefined) return;
		this.section = undefined;
		this.previous = char;
		this.lineEnd = char.trim();
		this.reply.removeLast(unread.length);
		this.markWhole();
		this.read(unread);
	}

	private readProse(char: string): void {
		// A tag straight after a backtick is inline code, and does not start reasoning.
		const isQuotedTag = (char === "<" || char === "[") && this.previous === "`";
		// Indentation between tags would keep the JSON after it from being read.
		if (this.hasWrappers && this.undecided === "" && this.atLineStart && /[ \t]/.test(char)) return;
		if (this.undecided === "" && (isQuotedTag || !mayOpen(char, this.atLineStart))) return this.addProse(char);

		const text = this.undecided + char;
		const opener = readOpener(text, this.atLineStart, this.lineEnd);
		this.undecided = opener.kind === "undecided" ? text : "";
		switch (opener.kind) {
			case "undecided":
				return;
			case "prose":
				this.addProse(text.slice(0, opener.length));
				return this.read(text.slice(opener.length));
			case "fence":
				return this.open(new Fence(opener.opening, this.steps, () => this.markWhole()), text, opener.rest);
			case "json":
				return this.open(new BareJson(this.steps, () => this.markWhole()), text, opener.rest);
			case "reasoning":
				this.reasoning = new Reasoning(opener.closer);
				return;
			case "stray-closer":
				return this.reasoned === undefined ? this.retract() : this.startLine();
			case "wrapper":
				if (opener.isClosing && !this.hasWrappers) return this.addProse(text);
				this.hasWrappers = true;
				this.startLine();
				return this.read(opener.rest);
		}
	}

	private open(section: Section, text: string, rest: string): void {
		this.section = section;
		this.reply.add(text.slice(0, text.length - rest.length));
		this.read(rest);
	}

	private addProse(text: string): void {
		if (text === "") return;
		this.prose += text;
		this.reply.add(text);
		this.previous = text.slice(-1);
		for (const char of text)
			this.lineEnd = char === "\n" ? "" : (this.lineEnd.slice(-1) + char).replace(/^\s+$/, this.lineEnd);
		this.markWhole();
	}

	private markWhole(): void {
		if (!this.steps.isWaiting && !this.halted) this.wholeLength = this.reply.length;
	}

	private flushProse(): void {
		if (this.prose !== "") this.emit({ kind: "text", text: this.prose });
		this.prose = "";
	}
}
