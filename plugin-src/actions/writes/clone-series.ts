import type { ActionOf } from "../../protocol/actions";
import type { Json, Values } from "../../protocol/declaration";
import { fail, ok, type Result } from "../../std/result";
import { decodeWith } from "../../studio/values/convert";
import { vector3 } from "../../studio/values/geometry";
import { asList, sortedKeys } from "../../studio/values/json-shapes";

type Clone = ActionOf<"clone_object">;

/** How each copy differs from the one before it. */
export interface Steps {
	offset?: Vector3;
	/** Degrees. */
	rotation?: Vector3;
	/** Factors. */
	scale?: Vector3;
}

export function readSteps(original: Instance, action: Clone): Result<Steps> {
	const steps: Steps = {};
	for (const name of ["offset", "rotation", "scale"] as const) {
		const json = action[name];
		if (json === undefined) continue;
		if (!original.IsA("PVInstance")) return fail(`${name} moves only parts and models.`);
		const step = decodeWith(vector3, json, name);
		if (!step.ok) return step;
		steps[name] = step.value;
	}
	const { X, Y, Z } = steps.scale ?? Vector3.one;
	if (math.min(X, Y, Z) <= 0)
		return fail("The scale multiplies sizes, so its numbers must be above 0. 1 changes nothing.");
	if (!original.IsA("BasePart") && (X !== Y || Y !== Z)) return fail("A model's scale must be the same on every axis.");
	const empty = sortedKeys(action.variations).find((name) => asList(action.variations![name])?.isEmpty() !== false);
	return empty === undefined ? ok(steps) : fail(`The variations of ${empty} must be a list of values.`);
}

export function applySteps(copy: Instance, { offset, rotation, scale }: Steps, number: number): void {
	if (scale !== undefined && copy.IsA("BasePart"))
		copy.Size = copy.Size.mul(new Vector3(scale.X ** number, scale.Y ** number, scale.Z ** number));
	else if (scale !== undefined && copy.IsA("Model")) copy.ScaleTo(copy.GetScale() * scale.X ** number);
	if (!copy.IsA("PVInstance")) return;
	if (offset !== undefined) copy.PivotTo(copy.GetPivot().add(offset.mul(number)));
	const angles = rotation?.mul(math.rad(number));
	if (angles !== undefined) copy.PivotTo(copy.GetPivot().mul(CFrame.fromOrientation(angles.X, angles.Y, angles.Z)));
}

/** The properties of one copy. Successive copies cycle through each property's variations. */
export function propertiesOfCopy({ properties, variations }: Clone, number: number): Values {
	const values: Record<string, Json> = { ...properties };
	for (const name of sortedKeys(variations)) {
		const choices = asList(variations![name])!;
		values[name] = choices[(number - 1) % choices.size()];
	}
	return values;
}
