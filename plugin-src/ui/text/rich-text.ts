import type { Palette } from "../../store/palette";
import { type ColorRole, MONO_FAMILY, TRANSPARENCY } from "../theme";
import { LABEL_BYTES, splitText } from "./drawable";

/** Where a click on some text leads: to a web address, or to an object and perhaps one of its lines. */
export type Link =
	| { readonly kind: "web"; readonly url: string }
	| { readonly kind: "place"; readonly address: string; readonly line?: number };

/** A run of drawable text in one style. */
export interface Span {
	readonly text: string;
	readonly bold?: boolean;
	readonly italic?: boolean;
	readonly struck?: boolean;
	readonly underlined?: boolean;
	readonly mono?: boolean;
	readonly color?: ColorRole;
	readonly highlight?: ColorRole;
	/** It changes no style, since only text that can take a click may look like a link. */
	readonly link?: Link;
}

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" };

/** Escaping can make text six times as long, and a piece of this size still fits a label after it. */
const PIECE_BYTES = 1200;

function markUp(text: string, style: Span, palette: Palette): string {
	let [markup] = text.gsub(`[&<>"']`, ENTITIES);
	if (style.bold) markup = `<b>${markup}</b>`;
	if (style.italic) markup = `<i>${markup}</i>`;
	if (style.struck) markup = `<s>${markup}</s>`;
	if (style.underlined) markup = `<u>${markup}</u>`;
	if (style.mono) markup = `<font family="${MONO_FAMILY}">${markup}</font>`;
	if (style.color !== undefined) markup = `<font color="#${palette[style.color].ToHex()}">${markup}</font>`;
	if (style.highlight === undefined) return markup;
	return `<mark color="#${palette[style.highlight].ToHex()}" transparency="${TRANSPARENCY.changedWord}">${markup}</mark>`;
}

/** RichText for spans that are known to fit one label. */
export function toRichText(spans: readonly Span[], palette: Palette): string {
	return spans.map((span) => markUp(span.text, span, palette)).join("");
}

/** RichText for any spans, as the texts of as many labels as it takes. Each has balanced tags. */
export function toRichLabels(spans: readonly Span[], palette: Palette): string[] {
	const labels = [""];
	for (const span of spans) {
		for (const piece of splitText(span.text, PIECE_BYTES)) {
			const markup = markUp(piece, span, palette);
			const last = labels.size() - 1;
			if (labels[last].size() + markup.size() > LABEL_BYTES) labels.push(markup);
			else labels[last] += markup;
		}
	}
	return labels;
}
