import { attempt, quietly } from "../../std/result";
import { noteLooseEdits } from "../history/recording";
import { optionalService } from "../place/services";

// CoreGui belongs to the open place's DataModel, but is never saved with it. So an attribute there outlasts a reload of
// the plugin, and no other place can have it, not even the same file opened again.
const ATTRIBUTE = "StudwrightWindow";

/** The id that an earlier load of the plugin left for this place in this window. */
export function keptWindowId(): string | undefined {
	const id = quietly(() => optionalService("CoreGui")!.GetAttribute(ATTRIBUTE));
	return typeIs(id, "string") ? id : undefined;
}

/** Studio may count this as an edit for its undo, so it is done only once an MCP client needs the id. */
export function keepWindowId(id: string | undefined): void {
	if (keptWindowId() === id) return;
	noteLooseEdits();
	attempt(() => optionalService("CoreGui")!.SetAttribute(ATTRIBUTE, id));
}
