// Spawns with something solid where the player's body goes. The engine then puts the player on top of it, or in it.
import { isWithin, terrain } from "../../studio/space/queries";
import { boundsAround, gapBetween, sizeOf, toBlock, toShape, type Shape } from "../../studio/space/shape";
import type { Solid } from "../../studio/space/solid";
import { printBounds } from "../../studio/space/studs";
import { BODY } from "./body";
import type { SpaceFault } from "./rules";
import type { Scene } from "./scene";
import { largestOf, type Subjects } from "./subjects";

/** A spawn is tested at this many spots along each side. */
const SPOTS = 5;
const [MIN_SHARE, CERTAIN_SHARE] = [0.3, 0.5];

function isSpawn({ part }: Solid): boolean {
	return part.IsA("SpawnLocation") && part.Enabled;
}

/** The room that a player needs at each spot of a spawn. The middle one comes first. */
function bodiesOn(spawn: Solid): Shape[] {
	const { X, Z } = sizeOf(spawn);
	const [width, depth] = math.abs(spawn.axes[1].Y) > 0.99 ? [spawn.half.X * 2, spawn.half.Z * 2] : [X, Z];
	const turn = math.abs(spawn.axes[1].Y) > 0.99 ? spawn.frame.Rotation : CFrame.identity;
	const middle = turn.add(new Vector3(spawn.centre.X, spawn.high.Y + (BODY.step + BODY.height) / 2, spawn.centre.Z));
	const size = new Vector3(BODY.width, BODY.height - BODY.step, BODY.width);
	const offset = (step: number, length: number) => (step * math.max(length - BODY.width, 0)) / (SPOTS - 1);
	const bodies: Shape[] = [];
	for (const x of [0, 1, -1, 2, -2])
		for (const z of [0, 1, -1, 2, -2])
			bodies.push(toShape("block", middle.mul(new CFrame(offset(x, width), 0, offset(z, depth))), size));
	return bodies;
}

function faultOf(spawn: Solid, scene: Scene, subjects: Subjects): SpaceFault | undefined {
	const bodies = bodiesOn(spawn);
	if (isWithin(terrain(), bodies[0].centre)) {
		const message = `Players who spawn on ${spawn.part.GetFullName()} are inside the terrain.`;
		const fault = { rule: "blocked-spawn", target: spawn.part, solids: [spawn], isCertain: true } as const;
		return scene.isChecked(spawn) ? { ...fault, message, fix: "Place it on the ground." } : undefined;
	}
	// A mesh may be a roof or an arch, with room inside its box.
	const isObstacle = (solid: Solid) => solid !== spawn && solid.collides && solid.isAnchored && solid.form !== "mesh";
	const obstacles = scene.near(toBlock(boundsAround(bodies)), 0).filter(isObstacle);
	const blockers = new Set<Solid>();
	const isBlocked = bodies.map((body) => {
		const found = obstacles.filter((solid) => {
			scene.pace();
			return gapBetween(body, solid) < -0.1;
		});
		for (const solid of found) blockers.add(solid);
		return !found.isEmpty();
	});
	const share = isBlocked.filter((each) => each).size() / bodies.size();
	const inOrder = obstacles.filter((solid) => blockers.has(solid));
	const checked = inOrder.filter((solid) => scene.isChecked(solid));
	// Walls and posts at a spawn's rim leave room enough.
	if (!isBlocked[0] && share < MIN_SHARE) return undefined;
	if (checked.isEmpty() && !scene.isChecked(spawn)) return undefined;
	const blocker = largestOf(checked.isEmpty() ? inOrder : checked);
	const isSpawnAtFault = checked.isEmpty();
	const owner = subjects.ownerOf(blocker.part);
	const whole = scene.solids.filter(({ part }) => subjects.ownerOf(part) === owner);
	const target = isSpawnAtFault
		? spawn.part
		: subjects.nameFor(whole).IsA("Model") && !spawn.part.IsDescendantOf(owner)
			? owner
			: blocker.part;
	return {
		rule: "blocked-spawn",
		target,
		solids: scene.isChecked(spawn) ? [spawn, ...checked] : checked,
		other: isSpawnAtFault ? blocker.part : spawn.part,
		isCertain: isBlocked[0] && share >= CERTAIN_SHARE,
		message: `${blocker.part.GetFullName()} is in the way of players who spawn on ${math.round(share * 100)}% of ${spawn.part.GetFullName()}.`,
		fix: `Move one of them. Players need ${BODY.height} clear studs above the spawn, which reaches ${printBounds(spawn)}.`,
	};
}

/** The spawns that were checked, and those under what was. Yields. */
export function findBlockedSpawns(scene: Scene, subjects: Subjects): SpaceFault[] {
	const spawns = scene.solids.filter(isSpawn);
	for (const { low, high, collides } of scene.solids) {
		if (!collides) continue;
		for (const other of scene.near(toBlock({ low: low.sub(Vector3.yAxis.mul(BODY.height)), high }), 0))
			if (isSpawn(other) && !spawns.includes(other)) spawns.push(other);
	}
	return spawns.mapFiltered((spawn) => faultOf(spawn, scene, subjects));
}
