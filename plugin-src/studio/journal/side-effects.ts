import { PIVOT, propertyOf } from "../properties";
import { membersOf } from "../reflection";
import { attempt } from "../result";
import { isDerived, readSlot, type Slot } from "./cell";

/** These have slots and guards of their own, or are the engine's to change. */
const NOT_WATCHED = new Set([
	"Name",
	"Parent",
	"Source",
	"AssemblyLinearVelocity",
	"AssemblyAngularVelocity",
	"DistributedGameTime",
	"TimePosition",
]);

const PART_FRAME = ["CFrame", "Position", "Orientation", "Rotation"];

/** What is watched in a Studio that cannot list a class's properties. */
const KNOWN_COUPLED = [...PART_FRAME, "BrickColor", "Color", "Font", "FontFace", "Health", "Size", "TimeOfDay"];

const watchedByClass = new Map<string, string[]>();

/** The properties that hold an object's state and can be written back. */
export function watchedNames(instance: Instance): readonly string[] {
	let names = watchedByClass.get(instance.ClassName);
	if (names === undefined) {
		const properties =
			membersOf(instance.ClassName)?.properties ?? KNOWN_COUPLED.mapFiltered((name) => propertyOf(instance, name));
		names = properties
			.filter(({ name, writable, deprecated }) => writable && !deprecated && !NOT_WATCHED.has(name))
			.map(({ name }): Slot => ({ instance, kind: "property", name }))
			.filter((slot) => !isDerived(slot) && attempt(() => readSlot(slot)).ok)
			.map((slot) => slot.name);
		watchedByClass.set(instance.ClassName, names);
	}
	return names;
}

/**
 * What else may change when a property is set. Many properties are lossy views of another (`BrickColor` of `Color`,
 * `Font` of `FontFace`) or clamp one (`MaxHealth`), so writing the old value back would not be enough to undo them.
 */
export function slotsAffectedBy({ instance, kind, name }: Slot): Slot[] {
	if (kind !== "property" || name === "Name") return [];
	if (name !== PIVOT) {
		return watchedNames(instance)
			.filter((other) => other !== name)
			.map((other) => ({ instance, kind, name: other }));
	}
	const slots: Slot[] = [];
	for (const moved of [instance, ...instance.GetDescendants()]) {
		if (moved.IsA("Model")) slots.push({ instance: moved, kind, name: "WorldPivot" });
		else if (moved.IsA("BasePart")) for (const view of PART_FRAME) slots.push({ instance: moved, kind, name: view });
		else if (moved.IsA("Camera")) slots.push({ instance: moved, kind, name: "CFrame" });
	}
	return slots;
}
