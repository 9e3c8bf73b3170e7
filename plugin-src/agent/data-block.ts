/** Tags that could pass for the end of a block, and tokens with which chat templates start another speaker's turn. */
const MARKERS = ["<(/?data%-%x)", "<(|[%w_]+|>)", "<(｜)", "<(%a+_of_turn>)"];

/** Writes the `<` of each marker as `\x3C`, which means the same in a Luau string and in an address. */
export function defuse(text: string): string {
	return MARKERS.reduce((defused, marker) => defused.gsub(marker, "\\x3C%1")[0], text);
}

/** Marks text from the place as data. It cannot guess the tag, or hold one like it, so it cannot close its block. */
export function asData(text: string): string {
	const tag = string.format("data-%04x", math.random(0, 0xffff));
	return `<${tag}>\n${defuse(text)}\n</${tag}>`;
}
