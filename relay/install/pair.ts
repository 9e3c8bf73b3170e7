import type { Pairing } from "../../plugin-src/protocol/wire";
import { parseJson } from "../json";

const STRING_VALUE = /<Item class="StringValue"[^>]*>\s*<Properties>.*?<\/Properties>/gs;
const NAMED_PAIRING = /<string name="Name">(<!\[CDATA\[)?Pairing(\]\]>)?<\/string>/;
const UNPAIRED = /<string name="Value">(<!\[CDATA\[)?unpaired(\]\]>)?<\/string>/;

/** The built plugin's XML with the pairing in its `Pairing` value. */
export function pair(model: string, pairing: Pairing): string {
	const value = `<string name="Value">${escapeXml(JSON.stringify(pairing))}</string>`;
	for (const { 0: item, index } of model.matchAll(STRING_VALUE)) {
		if (!NAMED_PAIRING.test(item) || !UNPAIRED.test(item)) continue;
		return model.slice(0, index) + item.replace(UNPAIRED, () => value) + model.slice(index + item.length);
	}
	throw new Error("the built plugin has no unpaired Pairing value");
}

function escapeXml(text: string): string {
	return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

/** The pairing that `pair` wrote into an installed plugin. */
export function readPairing(model: string): Pairing | undefined {
	const escaped = /<string name="Value">(\{&quot;port&quot;.*?)<\/string>/.exec(model)?.[1] ?? "";
	const text = escaped.replaceAll("&quot;", '"').replaceAll("&gt;", ">").replaceAll("&lt;", "<");
	return parseJson(text.replaceAll("&amp;", "&")) as Pairing | undefined;
}
