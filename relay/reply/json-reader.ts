import { LIMITS } from "../../plugin-src/protocol/limits";
import { parseJson, type JsonObject } from "../json";
import { JsonString } from "./json-string";

export type JsonProgress =
	| { readonly kind: "open" }
	| { readonly kind: "whole"; readonly value: unknown }
	| { readonly kind: "broken"; readonly problem: string }
	| { readonly kind: "too-deep" };

/** A list or object that has not closed yet. `key` names the member being read. */
export interface OpenContainer {
	readonly value: unknown[] | JsonObject;
	key?: string;
}

const OPEN: JsonProgress = { kind: "open" };
const WORD = /[\w.+-]/;
const BLANK = /\s/;

/**
 * Reads one JSON object or list, a character at a time. It accepts trailing commas and what `JsonString` accepts, but
 * repairs nothing else. In particular, it never closes a bracket that the model left open.
 * A general repair would turn a cut-off delete of `Workspace.Map.OldTree` into a delete of `Workspace.Map`.
 */
export class JsonReader {
	private readonly stack: OpenContainer[] = [];
	private expects: "value" | "key" | "colon" | "comma" = "value";
	private string?: JsonString;
	private word = "";

	/** `onInnerValue` gets each value as it becomes whole, with the containers around it, outermost first. */
	constructor(private readonly onInnerValue: (value: unknown, parents: readonly OpenContainer[]) => void) {}

	push(char: string): JsonProgress {
		if (this.string !== undefined) return this.string.push(char) ? this.endString(this.string.value) : OPEN;
		if (this.expects === "value" && WORD.test(char)) {
			this.word += char;
			return OPEN;
		}
		const progress = this.word === "" ? OPEN : this.endWord();
		return progress.kind !== "open" || BLANK.test(char) ? progress : this.pushPunctuation(char);
	}

	private pushPunctuation(char: string): JsonProgress {
		const parent = this.stack.at(-1);
		const inList = Array.isArray(parent?.value);
		const closer = inList ? "]" : "}";
		const nextMember = inList ? "value" : "key";

		if (char === closer && (this.expects === "comma" || this.expects === nextMember)) {
			return this.endValue(this.stack.pop()?.value);
		}
		if (char === '"' && (this.expects === "value" || this.expects === "key")) this.string = new JsonString();
		else if (char === ":" && this.expects === "colon") this.expects = "value";
		else if (char === "," && this.expects === "comma") this.expects = nextMember;
		else if ((char === "{" || char === "[") && this.expects === "value") return this.begin(char);
		else {
			const wanted = { value: "a value", key: "a name in double quotes", colon: '":"', comma: `"," or "${closer}"` };
			return { kind: "broken", problem: `expected ${wanted[this.expects]}` };
		}
		return OPEN;
	}

	private begin(opener: "{" | "["): JsonProgress {
		if (this.stack.length >= LIMITS.nesting) return { kind: "too-deep" };
		// With no prototype, a member named __proto__ is a member like any other.
		this.stack.push({ value: opener === "[" ? [] : (Object.create(null) as JsonObject) });
		this.expects = opener === "[" ? "value" : "key";
		return OPEN;
	}

	private endString(text: string): JsonProgress {
		this.string = undefined;
		const parent = this.stack.at(-1);
		if (this.expects !== "key" || parent === undefined) return this.endValue(text);
		parent.key = text;
		this.expects = "colon";
		return OPEN;
	}

	private endWord(): JsonProgress {
		const value = parseJson(this.word);
		this.word = "";
		if (value !== undefined && (typeof value !== "number" || Number.isFinite(value))) return this.endValue(value);
		return { kind: "broken", problem: "expected a string, a finite number, true, false, null, a list or an object" };
	}

	private endValue(value: unknown): JsonProgress {
		const parent = this.stack.at(-1);
		if (parent === undefined) return { kind: "whole", value };
		const { value: container, key = "" } = parent;
		if (Array.isArray(container)) container.push(value);
		else if (!(key in container) || container[key] === value) container[key] = value;
		else return { kind: "broken", problem: `${JSON.stringify(key.slice(0, 60))} is given twice` };
		this.expects = "comma";
		this.onInnerValue(value, this.stack);
		return OPEN;
	}
}
