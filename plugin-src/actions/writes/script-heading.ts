import { trim, trimEnd } from "../../std/trim";
import { parseAddress } from "../../studio/place/address-syntax";
import { handleOf } from "../../studio/place/handles";

/** What models put around a name: Markdown, the dashes of a comment, a label, and the ending of a file. */
const DECORATIONS = [
	"^[-#*`%s]+",
	"^[Ff]ile:",
	"^[Pp]ath:",
	"^[Ss]cript:",
	"^[*`%s]+",
	"%.server%.luau?$",
	"%.client%.luau?$",
	"%.luau?$",
];

/** Whether a line holds nothing but the script's name or address, or the end of its address. */
export function isHeadingOf(target: Instance, line: string): boolean {
	const bare = DECORATIONS.reduce((text, pattern) => text.gsub(pattern, "")[0], trimEnd(line, "[*`:%s]"));
	if (trim(line) === target.Name || bare === target.Name) return true;
	const address = parseAddress(bare);
	if (!address.ok) return false;
	let instance: Instance | undefined = target;
	for (const index of $range(address.value.size() - 1, 0, -1)) {
		if (instance === undefined) return false;
		const { name, handle } = address.value[index];
		if (name !== (instance.IsA("DataModel") ? "game" : instance.Name)) return false;
		if (handle !== undefined && handle !== handleOf(instance)) return false;
		instance = instance.Parent;
	}
	return true;
}
