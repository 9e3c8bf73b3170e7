import { LIMITS } from "../../plugin-src/protocol/limits";
import type { TurnEvent } from "../../plugin-src/protocol/wire";
import { BareJson } from "./bare-json";
import { Fence } from "./fence";
import { isSectionStart, mayOpen, readOpener } from "./openers";
import type { Section } from "./section";
import { StepSequence } from "./step-sequence";
import { TextBuffer } from "./text-buffer";

export interface Scan {
	/** The reply's text, without reasoning, and without an unfinished last step. */
	readonly reply: string;
	/** Set when the text itself shows that the reply is unfinished: one sentence that says where. */
	readonly cut?: string;
	/** There was nothing but blanks and reasoning. */
	readonly empty: boolean;
}

/**
 * Turns a streamed reply into events, each as soon as it is certain. It reads a character at a time, so the way that
 * the stream is chunked changes nothing but how prose is divided among `text` events.
 */
export class ReplyScanner {
	private readonly steps: StepSequence;
	private section?: Section;
	private reasoning?: { readonly closer: string; tail: string };
	/** Text that began in prose and may yet open a section. */
	private undecided = "";
	private previous = "\n";
	private prose = "";
	private readonly reply = new TextBuffer();
	/** The length of `reply` up to the start of any unfinished step. */
	private wholeLength = 0;

	constructor(private readonly emit: (event: TurnEvent) => void) {
		this.steps = new StepSequence((event) => {
			this.flushProse();
			emit(event);
		});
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
		const place = this.halted ? undefined : this.finish(normally);
		this.flushProse();
		const cut = this.steps.haltReason ?? (place && `The reply stopped ${place}: ask for the rest.`);
		const written = this.reply.toString();
		return { reply: written.slice(0, this.wholeLength), cut, empty: written.trim() === "" };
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

	private skipReasoning(reasoning: { readonly closer: string; tail: string }, char: string): void {
		reasoning.tail = (reasoning.tail + char.toLowerCase()).slice(-reasoning.closer.length);
		if (reasoning.tail !== reasoning.closer) return;
		this.reasoning = undefined;
		this.previous = "\n";
	}

	private readSection(section: Section, char: string): void {
		this.reply.add(char);
		const unread = section.push(char);
		if (unread === undefined) return;
		this.section = undefined;
		this.previous = char;
		this.reply.removeLast(unread.length);
		this.markWhole();
		this.read(unread);
	}

	private readProse(char: string): void {
		// A tag straight after a backtick is inline code, and does not start reasoning.
		const isQuotedTag = char === "<" && this.previous === "`";
		if (this.undecided === "" && (isQuotedTag || !mayOpen(char, this.atLineStart))) return this.addProse(char);

		const text = this.undecided + char;
		const opener = readOpener(text, this.atLineStart);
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
				this.reasoning = { closer: opener.closer, tail: "" };
				return;
			case "stray-closer":
				this.previous = "\n";
				return;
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
