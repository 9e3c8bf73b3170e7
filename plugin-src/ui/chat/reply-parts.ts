import { countLines } from "../../std/text";
import { mayHoldLink } from "../text/addresses";
import { drawable, headOf } from "../text/drawable";
import { type Block, parseBlocks } from "../text/markdown-blocks";
import { countWords } from "../text/words";

/** A long reply is drawn a part at a time, so that the number of GUI objects stays bounded. These are a part's limits. */
const PART = { paragraphs: 100, bytes: 24_000, linkedWords: 600 };

const OBJECTS_PER_PARAGRAPH = 9;

export interface ShownBlock extends Block {
	/** Its links are drawn as links. */
	readonly linked: boolean;
}

export interface ShownReply {
	readonly blocks: readonly ShownBlock[];
	readonly hasMore: boolean;
	/** About how many GUI objects the blocks need. */
	readonly objects: number;
}

/** The first `parts` parts of a reply. */
export function readParts(markdown: string, parts: number): ShownReply {
	const head = headOf(markdown, parts * PART.bytes);
	const all = parseBlocks(drawable(head));
	const blocks = new Array<ShownBlock>();
	let paragraphs = 0;
	let linkedWords = 0;
	for (const block of all) {
		const words = block.kind !== "verbatim" && mayHoldLink(block.text) ? countWords(block.text) : 0;
		// A block with more words than a whole part may link is drawn without links.
		const linked = words > 0 && words <= PART.linkedWords;
		const isFull = linked && linkedWords + words > parts * PART.linkedWords;
		if (isFull || paragraphs >= parts * PART.paragraphs) break;
		blocks.push({ ...block, linked });
		paragraphs += block.kind === "table" ? countLines(block.text) * 2 : 1;
		if (linked) linkedWords += words;
	}
	return {
		blocks,
		hasMore: blocks.size() < all.size() || head.size() < markdown.size(),
		objects: paragraphs * OBJECTS_PER_PARAGRAPH + linkedWords,
	};
}
