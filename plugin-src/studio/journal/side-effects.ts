import { PIVOT } from "../properties";
import { membersOf } from "../reflection";
import { attempt } from "../result";
import { readSlot, type Slot } from "./cell";

/** These have slots and guards of their own, or are the physics engine's to change. */
const NOT_WATCHED = new Set(["Name", "Parent", "Source", "AssemblyLinearVelocity", "AssemblyAngularVelocity"]);

const watchedByClass = new Map<string, string[]>();

function watchedNames(instance: Instance): string[] {
	let names = watchedByClass.get(instance.ClassName);
	if (names === undefined) {
		names = (membersOf(instance.ClassName)?.properties ?? [])
			.filter(({ name, writable, deprecated }) => writable && !deprecated && !NOT_WATCHED.has(name))
			.map((property) => property.name)
			// An attachment's World properties also follow its part.
			.filter((name) => !(instance.IsA("Attachment") && name.sub(1, 5) === "World"))
			.filter((name) => attempt(() => readSlot({ instance, kind: "property", name })).ok);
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
	if (name === PIVOT) {
		return [instance, ...instance.GetDescendants()]
			.filter((moved) => moved.IsA("BasePart") || moved.IsA("Model"))
			.map((moved) => ({ instance: moved, kind, name: moved.IsA("Model") ? "WorldPivot" : "CFrame" }));
	}
	return watchedNames(instance)
		.filter((other) => other !== name)
		.map((other) => ({ instance, kind, name: other }));
}
