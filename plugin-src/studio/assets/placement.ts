import { Lighting, StarterGui, Workspace } from "@rbxts/services";
import type { Pacer } from "../../std/pacer";
import { quietly } from "../../std/result";
import { boundsOf, selectedObjects } from "../host/focus";
import { allOfClass } from "./contents";

/** Studs between an asset and its neighbour. */
const GAP = 2;
/** The search for ground starts this far up: over a kerb, but under a ceiling or a tree's crown. */
const STEP_UP = 4;
const DEPTH = 2000;
/** A wider selection is the ground itself, and beside it is the void. */
const WIDEST_SELECTION = 200;
const CAMERA_REACH = 200;
const CAMERA_DISTANCE = 20;

/** Where the middle of an asset's underside goes. */
export interface Spot {
	readonly position: Vector3;
	readonly grounded: boolean;
}

export interface Layout {
	readonly spots: readonly Spot[];
	readonly near: "position" | "selection" | "camera";
}

function cast(origin: Vector3, direction: Vector3): RaycastResult | undefined {
	return quietly(() => {
		const params = new RaycastParams();
		// Leaves and trigger zones hold nothing up.
		params.RespectCanCollide = true;
		return Workspace.Raycast(origin, direction, params);
	});
}

/** On the ground below a point, else above it, else at the point itself. */
function restAt(point: Vector3): Spot {
	const dropFrom = (height: number) => cast(point.add(Vector3.yAxis.mul(height)), Vector3.yAxis.mul(-DEPTH));
	const hit = dropFrom(STEP_UP) ?? dropFrom(DEPTH);
	return { position: hit?.Position ?? point, grounded: hit !== undefined };
}

function besideSelection(size: Vector3, pace: Pacer): Vector3 | undefined {
	const selected = selectedObjects(pace).filter((instance) => instance.IsDescendantOf(Workspace));
	const box = boundsOf(allOfClass(selected, "BasePart"), pace);
	if (box === undefined || math.max(box.size.X, box.size.Z) > WIDEST_SELECTION) return undefined;
	return box.centre.add(new Vector3((box.size.X + size.X) / 2 + GAP, -box.size.Y / 2, 0));
}

function beforeCamera(size: Vector3): Vector3 {
	const eye = Workspace.CurrentCamera?.CFrame ?? CFrame.identity;
	const hit = cast(eye.Position, eye.LookVector.mul(CAMERA_REACH));
	if (hit === undefined) return eye.Position.add(eye.LookVector.mul(CAMERA_DISTANCE + size.Magnitude / 2));
	// It stands clear of a wall that the camera faces.
	return hit.Position.add(hit.Normal.mul(new Vector3(size.X / 2, 0, size.Z / 2)));
}

/** A spot for each copy. Copies beyond the given positions go in a row. All are found before any copy can be in the way. */
export function layOut(size: Vector3, positions: readonly Vector3[], copies: number, pace: Pacer): Layout {
	const beside = positions.isEmpty() ? besideSelection(size, pace) : undefined;
	const first = positions[0] ?? beside ?? beforeCamera(size);
	const spots: Spot[] = [];
	for (const index of $range(0, copies - 1)) {
		spots.push(restAt(positions[index] ?? first.add(Vector3.xAxis.mul(index * (size.X + GAP)))));
	}
	return { spots, near: !positions.isEmpty() ? "position" : beside !== undefined ? "selection" : "camera" };
}

/** The box around an asset's parts, if it has any. A model's pivot can be anywhere, so it is no guide. */
export function measure(root: Instance, pace: Pacer): { foot: Vector3; size: Vector3 } | undefined {
	const box = boundsOf(allOfClass([root], "BasePart"), pace);
	return box && { foot: box.centre.sub(Vector3.yAxis.mul(box.size.Y / 2)), size: box.size };
}

/** Moves a tree whose root may be a Folder or an Accessory, which have no pivot. */
export function shift(root: Instance, offset: Vector3): void {
	if (root.IsA("Model") || root.IsA("BasePart")) root.PivotTo(root.GetPivot().add(offset));
	else for (const child of root.GetChildren()) shift(child, offset);
}

/** The service in which such an object has its effect. */
export function usualParent(root: Instance): Instance {
	if (root.IsA("Sky") || root.IsA("Atmosphere") || root.IsA("PostEffect")) return Lighting;
	return root.IsA("ScreenGui") ? StarterGui : Workspace;
}
