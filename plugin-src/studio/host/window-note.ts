import { t } from "@rbxts/t";
import { attempt, quietly } from "../../std/result";
import { noteLooseEdits } from "../history/recording";
import { optionalService } from "../place/services";
import { decodeJson, encodeJson } from "./json";

// CoreGui belongs to the open place's DataModel, but is never saved with it. So an attribute there outlasts a reload of
// the plugin, and no other place can have it, not even the same file opened again.
const ATTRIBUTE = "StudwrightWindow";

/** What one load of the plugin leaves for the next about this place in this window. */
export interface WindowNote {
	readonly id: string;
	/** Counts the loads that MCP clients have worked with. */
	readonly load: number;
	/** The ids of those clients. */
	readonly clients: readonly string[];
}

const isNote = t.interface({ id: t.string, load: t.number, clients: t.array(t.string) });

export function readWindowNote(): WindowNote | undefined {
	const text = quietly(() => optionalService("CoreGui")!.GetAttribute(ATTRIBUTE));
	const note = typeIs(text, "string") ? decodeJson(text) : undefined;
	return isNote(note) ? note : undefined;
}

/** Studio may count this as an edit for its undo, so it is done only when an MCP client first calls. */
export function writeWindowNote(note: WindowNote | undefined): void {
	noteLooseEdits();
	attempt(() => optionalService("CoreGui")!.SetAttribute(ATTRIBUTE, note && encodeJson(note)));
}
