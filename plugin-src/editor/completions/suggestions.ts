import { startsWith, truncate } from "../../std/text";
import { trailing, trim } from "../../std/trim";
import type { Caret } from "../../studio/host/editor";
import type { ListItem } from "../../studio/host/editor-list";
import { lastLine } from "./cursor-context";

const MAX_KEPT = 16;
const LABEL_BYTES = 60;

/** Caches recent completions. Each stays valid while the developer types only the start of its text. */
export class Suggestions {
	private readonly kept: { readonly at: Caret; readonly text: string }[] = [];

	/** "" records that there is nothing to suggest, so that the model is not asked again. */
	public remember(at: Caret, text: string): void {
		if (this.kept.unshift({ at, text }) > MAX_KEPT) this.kept.pop();
	}

	/** The part of a cached suggestion for this position that has not been typed yet. */
	public find({ script: target, before, after }: Caret): string | undefined {
		for (const { at, text } of this.kept) {
			if (at.script !== target || at.after !== after || !startsWith(before, at.before)) continue;
			const typedSince = before.sub(at.before.size() + 1);
			if (startsWith(text, typedSince)) return text.sub(typedSince.size() + 1);
		}
		return undefined;
	}

	/** Studio filters its list by the word being typed, so the item starts with that word and replaces it. */
	public itemAt(caret: Caret): ListItem | undefined {
		const rest = this.find(caret);
		if (rest === undefined || rest === "") return undefined;
		const word = trailing(lastLine(caret.before), "[%w_]");
		const [summary] = trim(word + rest).gsub("%s+", " ");
		const label = summary.size() > LABEL_BYTES ? `${truncate(summary, LABEL_BYTES)}...` : summary;
		return { label, text: word + rest, replaces: word.size() };
	}

	public clear(): void {
		this.kept.clear();
	}
}
