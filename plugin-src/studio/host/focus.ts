import { Selection, StudioService, Workspace } from "@rbxts/services";
import type { Pacer } from "../../std/pacer";
import { isScript, type AnyScript } from "../place/script-text";
import { isPlaceContent } from "../place/services";
import { watchSelection } from "./explorer";

/** What the developer has selected in the place. */
export function selectedObjects(pace?: Pacer): Instance[] {
	return Selection.Get().filter((instance) => {
		pace?.();
		return isPlaceContent(instance);
	});
}

export function openScript(): AnyScript | undefined {
	// Documented for plugins, but missing from @rbxts/types.
	const active = (StudioService as StudioService & { ActiveScript?: Instance }).ActiveScript;
	return active !== undefined && isScript(active) && isPlaceContent(active) ? active : undefined;
}

/** Calls back when the selection or the open script changes. Returns its clean-up. */
export function watchFocus(onChange: (what: "selection" | "script") => void): () => void {
	const stopSelection = watchSelection(() => onChange("selection"));
	const link = StudioService.GetPropertyChangedSignal("ActiveScript" as never).Connect(() => onChange("script"));
	return () => {
		stopSelection();
		link.Disconnect();
	};
}

export function cameraFocus(): Vector3 | undefined {
	return Workspace.CurrentCamera?.Focus.Position;
}

export function spawnLocation(): SpawnLocation | undefined {
	return Workspace.FindFirstChildWhichIsA("SpawnLocation", true);
}

/** The axis-aligned box around the parts and models among these objects. */
export function boundsOf(objects: readonly Instance[], pace: Pacer): { centre: Vector3; size: Vector3 } | undefined {
	let low: Vector3 | undefined;
	let high: Vector3 | undefined;
	const include = (frame: CFrame, size: Vector3) => {
		const reach = frame.XVector.Abs()
			.mul(size.X)
			.add(frame.YVector.Abs().mul(size.Y))
			.add(frame.ZVector.Abs().mul(size.Z))
			.div(2);
		low = frame.Position.sub(reach).Min(low ?? frame.Position);
		high = frame.Position.add(reach).Max(high ?? frame.Position);
	};
	for (const object of objects) {
		pace();
		if (object.IsA("BasePart")) include(object.CFrame, object.Size);
		else if (object.IsA("Model") && object !== Workspace) {
			const [frame, size] = object.GetBoundingBox();
			include(frame, size);
		}
	}
	return low && high && { centre: low.add(high).div(2), size: high.sub(low) };
}
