// Which objects a method can change, for methods that have no handling of their own.
// They are compared around the call, so the developer's edits to them while it yields count as the code's. What
// another plugin does in answer to the code is not recorded.

import { withJoined } from "../history/joints";
import { isService } from "../place/services";
import { withDescendants } from "../place/walk";
import type { Values } from "./varargs";

/** The first words of methods that leave the place as it is. What they make is recorded when it gets a parent. */
const READING_VERBS = new Set(
	(
		"Get Find Is Has Can Are Wait Query Read List Search Count Copy Clone Create Load Generate Compute Calculate " +
		"Raycast Blockcast Spherecast Shapecast Union Subtract Intersect World Cell Screen Viewport Url Serialize " +
		"Deserialize Fire Invoke Open"
	).split(" "),
);

export function onlyReads(receiver: Instance, method: string): boolean {
	if (receiver.IsA("HttpService") || receiver.IsA("Selection")) return true;
	return READING_VERBS.has(method.match("^%u%l*")[0] as string);
}

/** The receiver, the objects among the arguments, what is inside them, and the parts that are joined to those. */
export function scopeOf(receiver: Instance, values: Values): Instance[] {
	const scope = new Set<Instance>();
	const add = (value: unknown) => {
		if (!typeIs(value, "Instance")) return;
		// A service's methods act on their arguments, and its contents can be the whole place.
		if (value === game || isService(value) || value.IsA("Terrain")) scope.add(value);
		else for (const instance of withDescendants(value)) scope.add(instance);
	};
	add(receiver.IsA("Humanoid") ? (receiver.Parent ?? receiver) : receiver);
	// A pivot that was never set follows the model's parts.
	for (let holder = receiver.Parent; holder !== undefined && !isService(holder); holder = holder.Parent)
		if (holder.IsA("Model")) scope.add(holder);
	for (const index of $range(1, values.n - 1)) {
		const value = values[index];
		if (typeIs(value, "table")) for (const [, item] of pairs(value)) add(item);
		else add(value);
	}
	const parts = [...scope].filter(
		(instance): instance is BasePart => instance.IsA("BasePart") && !instance.IsA("Terrain"),
	);
	for (const part of withJoined(parts)) scope.add(part);
	return [...scope];
}
