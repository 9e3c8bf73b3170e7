import { trim, trimEnd } from "../std/trim";
import { decodeJson } from "../studio/host/json";

/** Reads the answer to a request that asks for JSON of its own, and no plan. */
export interface JsonAnswer {
	/** Takes a piece of JSON out of a reply, and gives the prose to show in its place, if any. */
	readonly take: (json: string) => string | undefined;
	/** Called when the model has answered. Gives the message that asks it again, or nothing to end the request. */
	readonly askAgain: (wasCut: boolean) => string | undefined;
}

const OBJECT_START = '{%s*"[%w_]+"%s*:';

/** Where the first match of `brace` begins, with the white space and any `[` before it. */
function startOf(text: string, brace: string): number | undefined {
	const [position] = text.find(brace);
	if (position === undefined) return undefined;
	const before = trimEnd(text.sub(1, position - 1));
	return before.sub(-1) === "[" ? before.size() : before.size() + 1;
}

/** Where the JSON that starts at `first` ends. If it is broken, that is taken to be the last brace that could end it. */
function endOfJson(text: string, first: number): number {
	const [, balanced] = text.find(text.sub(first, first) === "[" ? "%b[]" : "%b{}", first);
	if (balanced !== undefined && decodeJson(text.sub(first, balanced)) !== undefined) return balanced;
	return text.find('^.*["%d%s%]]}[%s%]}]*', first)[1] ?? text.size();
}

/** Keeps JSON out of the chat, for a request that asked for some. Models also write it in the middle of a sentence. */
export class JsonExtractor {
	/** Prose from the first brace on, which may turn out to be JSON. */
	private held = "";

	public constructor(
		private readonly take: JsonAnswer["take"],
		private readonly show: (prose: string) => void,
	) {}

	public addProse(text: string): void {
		const start = this.held === "" ? (startOf(text, "{") ?? text.size() + 1) : 1;
		if (start > 1) this.show(text.sub(1, start - 1));
		this.held += text.sub(start);
	}

	/** Gives whether the block was JSON, and so is dealt with. */
	public addBlock(language: string, code: string): boolean {
		const isJson = language.sub(1, 4) === "json" || trim(code).find(`^%[?%s*${OBJECT_START}`)[0] !== undefined;
		if (isJson) this.show(this.take(code) ?? "");
		return isJson;
	}

	/** Call when a stretch of prose has ended. */
	public flush(): void {
		let rest = this.held;
		this.held = "";
		while (rest !== "") {
			const first = startOf(rest, OBJECT_START);
			if (first === undefined) return this.show(rest);
			const last = endOfJson(rest, first);
			this.show(rest.sub(1, first - 1) + (this.take(rest.sub(first, last)) ?? " "));
			rest = rest.sub(last + 1);
		}
	}
}
