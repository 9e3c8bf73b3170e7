// Studio has no ghost text, and a plugin cannot open its completion list. So an item shows when Studio next opens that.
import { ScriptEditorService } from "@rbxts/services";
import { quietly } from "../../std/result";
import type { AnyScript } from "../place/script-text";
import { scriptOf, type Position } from "./editor";

const NAME = "Studwright";
/** A high number runs our callback late, so that another plugin's callback cannot drop our item. */
const PRIORITY = 1000;

export interface ListItem {
	readonly label: string;
	readonly text: string;
	/** How many bytes before the cursor `text` replaces. */
	readonly replaces: number;
}

interface Request {
	readonly position: Position;
	readonly textDocument: { readonly document?: ScriptDocument };
}

function toStudioItem({ label, text, replaces }: ListItem, position: Position): object {
	const range = { start: { line: position.line, character: position.character - replaces }, ["end"]: position };
	return {
		label,
		kind: Enum.CompletionItemKind.Snippet,
		detail: NAME,
		// Studio shows `codeSample` only if the item also has documentation.
		documentation: { value: "Suggested by the model" },
		codeSample: text,
		textEdit: { newText: text, insert: range, replace: range },
	};
}

/** Adds to Studio's completion list, in the place's scripts only. `offer` must not yield. Returns its cleanup. */
export function addToCompletionList(offer: (target: AnyScript, at: Position) => ListItem | undefined): () => void {
	// Deregistering throws if no callback is registered.
	const remove = () => quietly(() => ScriptEditorService.DeregisterAutocompleteCallback(NAME));
	remove();
	ScriptEditorService.RegisterAutocompleteCallback(
		NAME,
		PRIORITY,
		({ position, textDocument }: Request, response: { items: object[] }) => {
			const target = textDocument.document && scriptOf(textDocument.document);
			const item = target && offer(target, position);
			if (item !== undefined) response.items.push(toStudioItem(item, position));
			return response;
		},
	);
	return remove;
}
