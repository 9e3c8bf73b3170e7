import { Workspace } from "@rbxts/services";
import { attempt } from "../../std/result";

// Studio gives a plugin nothing that tells one unpublished place from another, so the plugin leaves a mark. It is an
// attribute of the camera, which is saved with the place and which Studio's undo passes over. Anywhere else it would
// join the next undo step, and Ctrl+Z would take it away.
const MARK = "StudwrightChats";

/** The words of the mark. There are none in a place that has no mark. */
export function readMark(): string[] {
	const mark = Workspace.CurrentCamera?.GetAttribute(MARK);
	return typeIs(mark, "string") ? mark.split(" ").filter((word) => word !== "") : [];
}

/** No words remove the mark. A mark that cannot be written is left missing. */
export function writeMark(words: readonly string[]): void {
	if (words.join(" ") === readMark().join(" ")) return;
	attempt(() => Workspace.CurrentCamera?.SetAttribute(MARK, words.isEmpty() ? undefined : words.join(" ")));
}

/** An object's attributes without the mark, which is not for the model, Review or undo. */
export function attributesOf(instance: Instance): Map<string, AttributeValue> {
	const attributes = instance.GetAttributes();
	attributes.delete(MARK);
	return attributes;
}
