import type { Pacer } from "../../std/pacer";
import { allScripts } from "../../studio/place/place-index";
import { readText, type AnyScript } from "../../studio/place/script-text";
import { indexText, type IndexedText } from "./indexed-text";
import { termsIn } from "./terms";
import { Vocabulary } from "./vocabulary";

/** One text of the place, and the scripts that have it. */
export interface Source extends IndexedText {
	/** The first stands for them all. Each update gives a new list, which its caller may reorder. */
	readonly scripts: AnyScript[];
	/** The terms in the name of the first script that was found with it, and in its parent's. */
	readonly nameTerms: ReadonlySet<string>;
	readonly parentTerms: ReadonlySet<string>;
}

/** Twins count once. */
export function sizeOfCode(sources: readonly Source[]): number {
	return sources.reduce((bytes, { text }) => bytes + text.size(), 0);
}

/** What the place's scripts hold, for finding the code that a request is about. Only a changed text is read again. */
export class CodeIndex {
	public readonly vocabulary = new Vocabulary();
	/** How many texts have been indexed, for the benchmark. */
	public indexings = 0;
	private readonly texts = new Map<string, IndexedText>();
	/** The terms of each name that the last update met. */
	private names: ReadonlyMap<string, ReadonlySet<string>> = new Map();

	/** The place as it is now. Several updates may overlap, and one that is stopped keeps what it has done. Yields. */
	public update(pace: Pacer): Source[] {
		const holders = new Map<string, AnyScript[]>();
		const sources: Source[] = [];
		const split = (word: string) => this.vocabulary.learn(word);
		const names = new Map<string, ReadonlySet<string>>();
		const termsOfName = (name: string) => {
			const terms = names.get(name) ?? this.names.get(name) ?? termsIn(name, split);
			names.set(name, terms);
			return terms;
		};
		for (const target of allScripts(pace)) {
			pace();
			const text = readText(target);
			if (!holders.has(text)) {
				holders.set(text, []);
				sources.push({
					...(this.texts.get(text) ?? this.add(indexText(text, split, pace))),
					scripts: holders.get(text)!,
					nameTerms: termsOfName(target.Name),
					parentTerms: termsOfName(target.Parent?.Name ?? ""),
				});
			}
			holders.get(text)!.push(target);
		}
		for (const [text] of this.texts) if (!holders.has(text)) this.texts.delete(text);
		this.names = names;
		return sources;
	}

	private add(indexed: IndexedText): IndexedText {
		this.indexings++;
		this.texts.set(indexed.text, indexed);
		return indexed;
	}
}
