import { closeSync, openSync, readSync } from "node:fs";
import type { Pairing } from "../../plugin-src/protocol/wire";
import { parseJson } from "../json";

// The plugin file is handled as a Buffer. Copies of it as strings would add a third to the relay's memory.
const STRING_VALUE = '<Item class="StringValue"';
const NAMED_PAIRING = /<string name="Name">(<!\[CDATA\[)?Pairing(\]\]>)?<\/string>/;
const UNPAIRED = /<string name="Value">(<!\[CDATA\[)?unpaired(\]\]>)?<\/string>/;
const CHUNK_BYTES = 256 * 1024;

/** The built plugin's XML with the pairing in its `Pairing` value. It comes in pieces, which spares a copy of it. */
export function pair(model: Buffer, pairing: Pairing): Buffer[] {
	const item = findPairingItem(model);
	if (item === undefined || !UNPAIRED.test(item.xml)) throw new Error("the built plugin has no unpaired Pairing value");
	const value = `<string name="Value">${escapeXml(JSON.stringify(pairing))}</string>`;
	const paired = Buffer.from(item.xml.replace(UNPAIRED, () => value));
	return [model.subarray(0, item.start), paired, model.subarray(item.end)];
}

/** Whether the file holds exactly these pieces. It is read a little at a time, to spare a second copy in memory. */
export function consistsOf(file: string, pieces: readonly Buffer[]): boolean {
	const [handle, read] = [openSync(file, "r"), Buffer.alloc(CHUNK_BYTES)];
	try {
		for (const piece of pieces) {
			for (let start = 0; start < piece.length; start += CHUNK_BYTES) {
				const wanted = piece.subarray(start, start + CHUNK_BYTES);
				if (!wanted.equals(read.subarray(0, readSync(handle, read, { length: wanted.length })))) return false;
			}
		}
		return readSync(handle, read) === 0;
	} finally {
		closeSync(handle);
	}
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
