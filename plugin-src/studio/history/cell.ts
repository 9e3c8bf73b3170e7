import { attempt, type Result } from "../../std/result";
import { PIVOT, readProperty, writeProperty } from "../place/properties";
import { readText, writeText, type AnyScript } from "../place/script-text";
import { hasTag, setTag } from "../place/tags";

/** One thing about one instance that can be read and written. `name` is empty for `parent` and `source`. */
export interface Slot {
	readonly instance: Instance;
	readonly kind: "parent" | "source" | "property" | "attribute" | "tag";
	readonly name: string;
}

/** A slot with its value on each side of a change. */
export interface Cell extends Slot {
	before: unknown;
	after: unknown;
	/** It changed only as a consequence, as `Color` does when `BrickColor` is set. */
	implied?: boolean;
}

export type Side = "before" | "after";

/** Cells that changed as one, and are taken back as one. The first is what was asked for. */
export interface Change {
	readonly cells: readonly Cell[];
	/** For a creation: everything that came into the place with it. */
	readonly born?: readonly Instance[];
	/** For a deletion: everything that left the place with it. */
	readonly removed?: readonly Instance[];
	/** For a deletion: where the object was. */
	readonly formerAddress?: string;
}

/** Tells apart the slots of one instance. */
export function slotKey({ kind, name }: Slot): string {
	return `${kind} ${name}`;
}

export function readSlot({ instance, kind, name }: Slot): unknown {
	switch (kind) {
		case "parent":
			return instance.Parent;
		case "source":
			return readText(instance as AnyScript);
		case "property":
			return readProperty(instance, name);
		case "attribute":
			return instance.GetAttribute(name);
		case "tag":
			return hasTag(instance, name);
	}
}

/** Removal is `Parent = nil`: `Destroy` would lock the object out of the place for good. */
export function writeSlot(slot: Slot, value: unknown): Result<void> {
	const { instance, kind, name } = slot;
	if (kind === "source") return writeText(instance as AnyScript, readSlot(slot) as string, value as string);
	return attempt(() => {
		if (kind === "parent") instance.Parent = value as Instance | undefined;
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

export function isAt(cell: Cell, side: Side): boolean {
	return sameValue(readSlot(cell), cell[side]);
}

/**
 * A pivot, or an attachment's place in the world, also follows other objects, so it is journalled only to be shown. The
 * frames that it moved are what goes back, exactly.
 */
export function isDerived({ instance, kind, name }: Slot): boolean {
	return kind === "property" && (name === PIVOT || (name.sub(1, 5) === "World" && instance.IsA("Attachment")));
}

export function isNoChange(cell: Cell): boolean {
	return sameValue(cell.before, cell.after);
}
