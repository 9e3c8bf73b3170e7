import { trim, trimEnd } from "../std/trim";

/** Takes a piece of JSON out of a reply, and gives the prose to show in its place, if any. */
export type JsonTaker = (json: string) => string | undefined;

const OBJECT_START = '{%s*"[%w_]+"%s*:';

/** Where the first match of `brace` begins, with the white space and any `[` before it. */
function startOf(text: string, brace: string): number | undefined {
	const [position] = text.find(brace);
	if (position === undefined) return undefined;
	const before = trimEnd(text.sub(1, position - 1));
	return before.sub(-1) === "[" ? before.size() : before.size() + 1;
}

/** Keeps JSON out of the chat, for a request that asked for some. Models also write it in the middle of a sentence. */
export class JsonExtractor {
	/** Prose from the first brace on, which may turn out to be JSON. */
	private held = "";

	public constructor(
		private readonly take: JsonTaker,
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
		const { held } = this;
		if (held === "") return;
		this.held = "";
		const first = startOf(held, OBJECT_START);
		if (first === undefined) return this.show(held);
		const last = held.find('^.*["%d%s]}[%s%]}]*', first)[1] ?? held.size();
		this.show(`${held.sub(1, first - 1)}${this.take(held.sub(first, last)) ?? " "}${held.sub(last + 1)}`);
	}
}
