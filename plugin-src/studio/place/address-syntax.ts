import { fail, ok, type Result } from "../../std/result";
import { toValidUtf8 } from "../../std/text";
import { trimEnd } from "../../std/trim";

export interface Segment {
	readonly name: string;
	readonly handle?: string;
}

/** Escapes backslashes, control characters and invalid UTF-8, so that any bytes fit on one line of valid text. */
export function escapeBytes(text: string): string {
	const [escaped] = text.gsub("[%c\\]", (character) =>
		character === "\\" ? "\\\\" : string.format("\\x%02X", character.byte()[0]),
	);
	return toValidUtf8(escaped);
}

const LETTER_ESCAPES = new Map([
	["n", "\n"],
	["r", "\r"],
	["t", "\t"],
]);

export function unescapeBytes(text: string): string {
	return text.gsub("\\(.)(%x?%x?)", (letter: string, digits: string) =>
		letter === "x" && digits.size() === 2
			? string.char(tonumber(digits, 16)!)
			: (LETTER_ESCAPES.get(letter) ?? letter) + digits,
	)[0];
}

/** Formats a name for an address: `Door`, or `["Rock.001"]` for anything but a plain word. */
export function writeName(name: string): string {
	if (name.match("^[%w_]+$")[0] !== undefined) return name;
	return `["${escapeBytes(name).gsub('"', '\\"')[0]}"]`;
}

export function joinAddress(parentAddress: string, segment: string): string {
	return segment.sub(1, 1) === "[" ? parentAddress + segment : `${parentAddress}.${segment}`;
}

/** The position of the quote that closes the one at `start`. */
function closingQuote(text: string, start: number): number | undefined {
	const quote = text.sub(start, start);
	for (let position = start + 1; position <= text.size(); position++) {
		const character = text.sub(position, position);
		if (character === quote) return position;
		if (character === "\\") position++;
	}
	return undefined;
}

/** Reads one name, and returns it with the position after it. */
function readName(text: string, position: number): [string, number] | undefined {
	if (text.find(`^%[["']`, position)[0] === undefined) {
		const name = text.match("^[^./%[#]+", position)[0] as string | undefined;
		return name === undefined ? undefined : [name, position + name.size()];
	}
	const closing = closingQuote(text, position + 1);
	if (closing === undefined || text.sub(closing + 1, closing + 1) !== "]") return undefined;
	return [unescapeBytes(text.sub(position + 2, closing - 1)), closing + 2];
}

/** Splits an address at its dots or slashes. */
export function parseAddress(address: string): Result<Segment[]> {
	const [text] = trimEnd(address.gsub("^[%s/]+", "")[0]).gsub(`^game:GetService%(["'](%w+)["']%)`, "%1");
	const segments: Segment[] = [];
	let position = 1;
	do {
		const read = readName(text, position);
		if (read === undefined) {
			return fail(`"${escapeBytes(address)}" is not an address. Write Workspace.Door, or Workspace["Rock.001"].`);
		}
		const handle = text.match("^#(%w+)", read[1])[0] as string | undefined;
		segments.push({ name: read[0], handle });
		position = read[1] + (handle === undefined ? 0 : handle.size() + 1);
		if (text.find("^[./].", position)[0] !== undefined) position++;
	} while (position <= text.size());
	return ok(segments);
}
