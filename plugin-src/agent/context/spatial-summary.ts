// Where things are, so that the model builds where the developer is looking, and needs no read to do it.
import { isModel, modelsAbove } from "../../checks/space/subjects";
import type { Pacer } from "../../std/pacer";
import { cameraFocus, spawnLocation } from "../../studio/host/focus";
import { isService, placeServices } from "../../studio/place/services";
import { surfaceInView } from "../../studio/space/ground";
import { freePlotNear } from "../../studio/space/plots";
import { isInWorld, partsNear } from "../../studio/space/queries";
import { boundsAround, centreOf, sizeOf, toShape } from "../../studio/space/shape";
import { boundsOf, isPart, outlineOf, partsIn } from "../../studio/space/solid";
import { printBounds, printPoint, rounded } from "../../studio/space/studs";
import type { ContextBuilder } from "./context-builder";
import { namedIn, upperLevels } from "./named-objects";
import type { Folding } from "./outline-tree";

const MAX_LISTED = 10;
const MAX_NEARBY = 4;
/** Of the room that is left, for the free ground and the bounds. */
const SHARE = 0.12;
/** In less room than this, the place's names and code come first. */
const MIN_ROOM_BYTES = 2500;
/** A larger object is a whole map, whose bounds help little and take long to find. */
const MAX_PARTS = 1000;
const NEARBY_STUDS = 30;
const MAX_ROOF_HEIGHT = 60;

/** The camera, the spawn and the selection. Yields. */
export function spatialSummary(selection: readonly Instance[], { address }: ContextBuilder, pace: Pacer): string {
	const focus = cameraFocus();
	const spawn = spawnLocation();
	const bounds = boundsOf(
		selection.filter((object) => !object.IsA("Workspace")),
		pace,
	);
	const sentences: string[] = [];
	if (focus !== undefined) sentences.push(`The camera looks at ${printPoint(focus)}.`);
	if (spawn !== undefined)
		sentences.push(
			`Players spawn on ${address(spawn)} at ${printPoint(spawn.Position)}, size ${printPoint(spawn.Size)}.`,
		);
	if (bounds !== undefined)
		sentences.push(
			`The selection is centred on ${printPoint(centreOf(bounds))} and measures ${printPoint(sizeOf(bounds))}.`,
		);
	return sentences.join(" ");
}

/** The models and loose parts nearest to a point, but not the ground. */
function objectsNear(point: Vector3, pace: Pacer): Instance[] {
	const parts = partsNear(toShape("block", new CFrame(point), Vector3.one.mul(2 * NEARBY_STUDS)), 0).mapFiltered(
		(part) => {
			pace();
			const isListed = part.Transparency < 1 && part.Size.Magnitude < 10 * NEARBY_STUDS && !part.IsA("SpawnLocation");
			return isListed ? { part, distance: part.Position.sub(point).Magnitude } : undefined;
		},
	);
	const objects: Instance[] = [];
	for (const { part } of parts.sort((a, b) => a.distance < b.distance)) {
		const object = modelsAbove(part)[0] ?? part;
		if (objects.size() < MAX_NEARBY && !objects.includes(object)) objects.push(object);
	}
	return objects;
}

function describeBounds(object: Instance, { address }: ContextBuilder, pace: Pacer): string | undefined {
	const parts = partsIn([object], pace, MAX_PARTS);
	if (parts.isEmpty() || parts.size() > MAX_PARTS) return undefined;
	const bounds = boundsAround(outlineOf(parts, pace));
	// Where a stored template lies says nothing about the world.
	if (!isInWorld(object)) return `${address(object)}: size ${printPoint(sizeOf(bounds))}`;
	const isTurned =
		isPart(object) && [object.CFrame.XVector, object.CFrame.ZVector].some((axis) => axis.Abs().Dot(Vector3.one) > 1.01);
	const own = isTurned ? ` (Size ${printPoint(object.Size)}, Orientation ${printPoint(object.Orientation)})` : "";
	return `${address(object)}: ${printBounds(bounds)}${own}`;
}

function describeFreeGround(point: Vector3, { address }: ContextBuilder, pace: Pacer): string {
	// What is in view a little above where players walk is likely to be a roof.
	const spawnHeight = spawnLocation()?.Position.Y ?? point.Y;
	const isRaised = point.Y > spawnHeight + 2 && point.Y < spawnHeight + MAX_ROOF_HEIGHT;
	const below = isRaised ? freePlotNear(new Vector3(point.X, spawnHeight, point.Z), pace) : undefined;
	const plot = below ?? freePlotNear(point, pace);
	if (plot === undefined) return "No free, level ground was found near where the camera looks.";
	const { side, centre, ground } = plot;
	return `Free ground in view: ${side} by ${side} studs around x = ${rounded(centre.X)}, z = ${rounded(centre.Z)}, on ${address(ground)} at y = ${rounded(centre.Y)}.`;
}

/** Adds free ground, and the bounds of what a request points at, names or has in view. Gives the named ones that it measured. Yields. */
export function addSurroundings(
	builder: ContextBuilder,
	request: string,
	pointedAt: readonly Instance[],
	folding: Folding,
	pace: Pacer,
): Instance[] {
	if (builder.room < MIN_ROOM_BYTES) return [];
	const point = surfaceInView()?.Position ?? cameraFocus() ?? Vector3.zero;
	const ground = describeFreeGround(point, builder, pace);
	const roots = placeServices().filter(({ ClassName }) =>
		["Workspace", "ServerStorage", "ReplicatedStorage"].includes(ClassName),
	);
	const isContainer = (object: Instance) => isModel(object) || object.IsA("Folder");
	const candidates = upperLevels(roots, isContainer, folding, pace).filter((each) => isContainer(each) || isPart(each));
	const named = namedIn(request, candidates, pace).filter((_, index) => index < MAX_LISTED);
	const objects = [
		...pointedAt.filter((object, index) => index < MAX_NEARBY && !isService(object)),
		...named,
		...objectsNear(point, pace),
	];
	let room = builder.room * SHARE - ground.size();
	const listed = objects.mapFiltered((object, index) => {
		const line = objects.indexOf(object) === index && room > 0 ? describeBounds(object, builder, pace) : undefined;
		room -= line?.size() ?? 0;
		return room > 0 && line !== undefined ? { object, line } : undefined;
	});
	builder.add([ground, ...(listed.isEmpty() ? [] : ["Bounds:", ...listed.map(({ line }) => line)])].join("\n"));
	return listed.map(({ object }) => object).filter((object) => named.includes(object));
}
