import type { Pacer } from "../../std/pacer";
import { boundsOf, cameraFocus, spawnLocation } from "../../studio/host/focus";
import type { Addresser } from "../../studio/place/address";

function point({ X, Y, Z }: Vector3): string {
	return `[${[X, Y, Z].map((studs) => math.round(studs * 10) / 10 + 0).join(",")}]`;
}

/** Where things are, so that the model builds where the developer is looking. */
export function spatialSummary(selection: readonly Instance[], address: Addresser, pace: Pacer): string {
	const focus = cameraFocus();
	const spawn = spawnLocation();
	const bounds = boundsOf(selection, pace);
	const sentences: string[] = [];
	if (focus !== undefined) sentences.push(`The camera looks at ${point(focus)}.`);
	if (spawn !== undefined)
		sentences.push(`Players spawn on ${address(spawn)} at ${point(spawn.Position)}, size ${point(spawn.Size)}.`);
	if (bounds !== undefined)
		sentences.push(`The selection is centred on ${point(bounds.centre)} and measures ${point(bounds.size)}.`);
	return sentences.join(" ");
}
