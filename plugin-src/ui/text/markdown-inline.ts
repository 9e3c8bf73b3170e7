import type { Span } from "./rich-text";
import { addressNote, bareLinkAt, type WebLink, writtenLinkAt } from "./web-links";

type Style = Omit<Span, "text">;

/** Underscores are not emphasis markers here, because they are common in names such as `__index` and `max_speed`. */
const STYLES = new ReadonlyMap<string, Style>([
	["*", { italic: true }],
	["**", { bold: true }],
	["***", { bold: true, italic: true }],
	["~~", { struck: true }],
]);

const CODE: Style = { mono: true, color: "string" };

/** The characters that can open emphasis, code or a link. */
const OPENERS = "[*~`%[!<h]";

function isAt(text: string, position: number, pattern: string): boolean {
	return position >= 1 && text.sub(position, position).find(pattern)[0] !== undefined;
}

/** The whole run of one character that starts at `position`. */
function runAt(text: string, position: number): string {
	return text.match(`^%${text.sub(position, position)}+`, position)[0] as string;
}

function findCloser(text: string, marker: string, from: number, isCode: boolean): number | undefined {
	let [position] = text.find(marker, from, true);
	while (position !== undefined) {
		const run = runAt(text, position);
		if (run === marker && (isCode || isAt(text, position - 1, "%S"))) return position;
		[position] = text.find(marker, position + run.size(), true);
	}
	return undefined;
}

function addLink({ url, label }: WebLink, style: Style, spans: Span[]): void {
	const linked: Style = { ...style, link: { kind: "web", url } };
	if (label === undefined) {
		spans.push({ ...linked, text: url });
	} else {
		scan(label, linked, spans);
		spans.push(addressNote(url));
	}
}

function scan(text: string, style: Style, spans: Span[]): void {
	// Markers with no closer in the rest of the text. Searching again for each would take quadratic time.
	const unclosed = new Set<string>();
	let plainFrom = 1;
	let [position] = text.find(OPENERS);
	while (position !== undefined) {
		if (!isAt(text, position, "[*~`]")) {
			const found: WebLink | undefined =
				style.link === undefined ? (writtenLinkAt(text, position) ?? bareLinkAt(text, position)) : undefined;
			if (found !== undefined) {
				if (position > plainFrom) spans.push({ ...style, text: text.sub(plainFrom, position - 1) });
				addLink(found, style, spans);
				plainFrom = found.last + 1;
			}
			[position] = text.find(OPENERS, (found?.last ?? position) + 1);
			continue;
		}
		const marker = runAt(text, position);
		let rest = position + marker.size();
		const isCode = isAt(marker, 1, "`");
		const emphasises = STYLES.has(marker) && isAt(text, rest, "%S") && !isAt(text, position - 1, "[%w)]");
		if ((isCode || emphasises) && !unclosed.has(marker)) {
			const closer = findCloser(text, marker, rest, isCode);
			if (closer === undefined) {
				unclosed.add(marker);
			} else {
				if (position > plainFrom) spans.push({ ...style, text: text.sub(plainFrom, position - 1) });
				const inner = text.sub(rest, closer - 1);
				if (isCode) spans.push({ ...style, ...CODE, text: inner });
				else scan(inner, { ...style, ...STYLES.get(marker) }, spans);
				rest = plainFrom = closer + marker.size();
			}
		}
		[position] = text.find(OPENERS, rest);
	}
	if (plainFrom <= text.size()) spans.push({ ...style, text: text.sub(plainFrom) });
}

/** Reads bold, italic, strikethrough, inline code and web links. A marker that is never closed stays as it was typed. */
export function parseInline(text: string): Span[] {
	const spans = new Array<Span>();
	scan(text, {}, spans);
	return spans;
}
