import type { Pairing } from "../../plugin-src/protocol/wire";
import { parseJson } from "../json";

// The plugin file is handled as a Buffer. Copies of it as strings would add a third to the relay's memory.
const STRING_VALUE = '<Item class="StringValue"';
const NAMED_PAIRING = /<string name="Name">(<!\[CDATA\[)?Pairing(\]\]>)?<\/string>/;
const UNPAIRED = /<string name="Value">(<!\[CDATA\[)?unpaired(\]\]>)?<\/string>/;

/** The built plugin's XML with the pairing in its `Pairing` value. It comes in pieces, which spares a copy of 5 MB. */
export function pair(model: Buffer, pairing: Pairing): Buffer[] {
	const item = findPairingItem(model);
	if (item === undefined || !UNPAIRED.test(item.xml)) throw new Error("the built plugin has no unpaired Pairing value");
	const value = `<string name="Value">${escapeXml(JSON.stringify(pairing))}</string>`;
	const paired = Buffer.from(item.xml.replace(UNPAIRED, () => value));
	return [model.subarray(0, item.start), paired, model.subarray(item.end)];
}

export function consistsOf(installed: Buffer, pieces: readonly Buffer[]): boolean {
	let end = 0;
	const startsAlike = pieces.every((piece) => piece.equals(installed.subarray(end, (end += piece.length))));
	return startsAlike && end === installed.length;
}

/** The pairing that `pair` wrote into an installed plugin. */
export function readPairing(model: Buffer): Pairing | undefined {
	const escaped = /<string name="Value">(\{.*?)<\/string>/.exec(findPairingItem(model)?.xml ?? "")?.[1] ?? "";
	const text = escaped.replaceAll("&quot;", '"').replaceAll("&gt;", ">").replaceAll("&lt;", "<");
	return parseJson(text.replaceAll("&amp;", "&")) as Pairing | undefined;
}

function findPairingItem(model: Buffer): { start: number; end: number; xml: string } | undefined {
	for (let start = model.indexOf(STRING_VALUE); start !== -1; start = model.indexOf(STRING_VALUE, start + 1)) {
		const end = model.indexOf("</Properties>", start);
		const xml = model.toString("utf8", start, end);
		if (NAMED_PAIRING.test(xml)) return { start, end, xml };
	}
	return undefined;
}

export function escapeXml(text: string): string {
	return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}
