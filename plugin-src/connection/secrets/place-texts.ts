import type { Pacer } from "../../std/pacer";
import { allScripts, settingHolders } from "../../studio/place/place-index";
import { isScript, readRawText } from "../../studio/place/script-text";
import { placeServices } from "../../studio/place/services";

/**
 * Where a place keeps its secrets: scripts, `StringValue`s, and the attributes of those, of `Configuration`s and of
 * services. A value is written as an assignment to its name. Yields.
 */
export function placeTexts(pace: Pacer): Set<string> {
	const texts = new Set<string>();
	for (const holders of [allScripts(pace), settingHolders(pace), placeServices()]) {
		for (const holder of holders) {
			pace();
			if (isScript(holder)) texts.add(readRawText(holder));
			else if (holder.IsA("StringValue")) texts.add(`${holder.Name} = "${holder.Value}"`);
			for (const [name, value] of holder.GetAttributes())
				if (typeIs(value, "string")) texts.add(`${name} = "${value}"`);
		}
	}
	return texts;
}
