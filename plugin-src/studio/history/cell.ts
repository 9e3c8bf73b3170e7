import { attempt, type Result } from "../../std/result";
import { PIVOT, readProperty, SCALE, writeProperty } from "../place/properties";
import { readText, writeText, type AnyScript } from "../place/script-text";
import { hasTag, setTag } from "../place/tags";
import { readChunk } from "../terrain/chunks";

/**
 * One readable and writable value of an instance. `name` is empty for the kinds `parent` and `source`. A `chunk` is a box of
 * Terrain's voxels, and `terrain` says in words what a step did to its chunks.
 */
export interface Slot {
	readonly instance: Instance;
	readonly kind: "parent" | "source" | "property" | "attribute" | "tag" | "chunk" | "terrain";
	readonly name: string;
}

/** A slot with its values before and after a change. */
export interface Cell extends Slot {
	before: unknown;
	after: unknown;
	/** The cell changed only as a side effect, as `Color` does when `BrickColor` is set. */
	implied?: boolean;
}

export type Side = "before" | "after";

/**
 * Cells that changed together and are undone together. The first is the requested change; the rest are side effects.
 */
export interface Change {
	readonly cells: readonly Cell[];
	/** For a creation: the new instance and its descendants. */
	readonly born?: readonly Instance[];
	/** For a deletion: the deleted instance and its descendants. */
	readonly removed?: readonly Instance[];
	/** For a deletion: the instance's address before it was deleted. */
	readonly formerAddress?: string;
}

/** A key that is unique among the slots of one instance. */
export function slotKey({ kind, name }: Slot): string {
	return `${kind} ${name}`;
}

export function isScale({ instance, kind, name }: Slot): boolean {
	return name === SCALE && kind === "property" && instance.IsA("Model");
}

export function isName({ kind, name }: Slot): boolean {
	return kind === "property" && name === "Name";
}

/** Reading one takes a good part of a frame, so every loop that reads chunks needs a pacer. */
export function isChunk({ kind }: Slot): boolean {
	return kind === "chunk";
}

export function readSlot(slot: Slot): unknown {
	const { instance, kind, name } = slot;
	switch (kind) {
		case "parent":
			return instance.Parent;
		case "source":
			return readText(instance as AnyScript);
		case "property":
			return isScale(slot) ? (instance as Model).GetScale() : readProperty(instance, name);
		case "attribute":
			return instance.GetAttribute(name);
		case "tag":
			return hasTag(instance, name);
		case "chunk":
			return readChunk(name);
		case "terrain":
			return undefined;
	}
}

/** Writes a slot. Deleting sets `Parent` to nil, because a destroyed instance can never be put back. */
export function writeSlot(slot: Slot, value: unknown): Result<void> {
	const { instance, kind, name } = slot;
	if (kind === "source") return writeText(instance as AnyScript, readSlot(slot) as string, value as string);
	return attempt(() => {
		// An object returns as the last child of its parent, as with Studio's own undo.
		if (kind === "parent") instance.Parent = value as Instance | undefined;
		else if (isScale(slot)) (instance as Model).ScaleTo(value as number);
		else if (kind === "property") writeProperty(instance, name, value);
		else if (kind === "attribute") instance.SetAttribute(name, value as AttributeValue);
		else setTag(instance, name, value === true);
	});
}

/** Equality that also holds for NaN, alone or inside a vector. */
export function sameValue(a: unknown, b: unknown): boolean {
	if (a === b) return true;
	if (typeOf(a) !== typeOf(b) || typeIs(a, "Instance") || typeIs(a, "string")) return false;
	const text = tostring(a);
	return text.lower().find("nan", 1, true)[0] !== undefined && text === tostring(b);
}

/** Whether two reads in a row are equal. Roblox does not promise `==` for every type, such as `Content`. */
export function isSteady(slot: Slot): boolean {
	return sameValue(readSlot(slot), readSlot(slot));
}

export function isAt(cell: Cell, side: Side): boolean {
	return sameValue(readSlot(cell), cell[side]);
}

/**
 * Whether the slot is computed from other objects, as a pivot or an attachment's world position is. Such a slot is
 * recorded only for display. Undo restores the underlying CFrames instead, which is exact.
 */
export function isDerived({ instance, kind, name }: Slot): boolean {
	if (kind === "terrain") return true;
	return kind === "property" && (name === PIVOT || (name.sub(1, 5) === "World" && instance.IsA("Attachment")));
}

export function isNoChange(cell: Cell): boolean {
	return sameValue(cell.before, cell.after);
}
