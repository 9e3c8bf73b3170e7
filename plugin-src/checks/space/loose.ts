// Parts that nothing anchors, and that fall or come apart when the game starts.
// Nothing is simulated: it goes by what is under a part, and takes every material to weigh the same.
import { groupBy } from "../../std/group-by";
import { boundsAround, sizeOf, toBlock, volumeOf, type Bounds } from "../../studio/space/shape";
import type { Solid } from "../../studio/space/solid";
import { studs } from "../../studio/space/studs";
import { isRigged, touchesTerrain } from "./floating";
import { isCalled, MEANT } from "./intent";
import type { SpaceFault } from "./rules";
import { TOUCH, type Scene } from "./scene";
import { modelsAbove, type Subjects } from "./subjects";

/** A shorter drop only settles. */
const MIN_DROP = 1;
const FIX = "Set Anchored to true, or weld it to something anchored.";

/** Parts that are welded together, none of them anchored. */
type Assembly = readonly Solid[];

function isRig(model: Model): boolean {
	return (
		(model.FindFirstChildWhichIsA("Humanoid") ?? model.FindFirstChildWhichIsA("AnimationController")) !== undefined
	);
}

/** The engine or a script holds a rig up, and tools and hats are meant to be picked up. */
function isLeftToEngine({ part }: Solid): boolean {
	return (
		part.FindFirstAncestorWhichIsA("Accoutrement") !== undefined ||
		modelsAbove(part).some((model) => model.IsA("BackpackItem") || isRig(model))
	);
}

function looseAssemblies(scene: Scene): Assembly[] {
	const solidOf = new Map(scene.solids.map((solid) => [solid.part, solid] as const));
	const seen = new Set<BasePart>();
	return scene.solids.mapFiltered((first) => {
		scene.pace();
		if (first.isAnchored || seen.has(first.part)) return undefined;
		const parts = [...new Set([first.part, ...(first.part.GetConnectedParts(true) as BasePart[])])];
		for (const part of parts) seen.add(part);
		const solids = parts.mapFiltered((part) => solidOf.get(part));
		// What is welded to a part that is not being checked goes where that one goes.
		if (solids.size() < parts.size()) return undefined;
		return solids.some((solid) => solid.isAnchored || isRigged(solid) || isLeftToEngine(solid)) ? undefined : solids;
	});
}

/** The patches, seen from above, on which an assembly rests. */
function footings(assembly: Assembly, scene: Scene): Bounds[] {
	const patches: Bounds[] = [];
	for (const { low, high } of assembly.filter(({ collides }) => collides)) {
		const inset = new Vector3(0.02, 0, 0.02);
		const sole = {
			low: low.add(inset).sub(Vector3.yAxis.mul(TOUCH)),
			high: new Vector3(high.X, low.Y, high.Z).sub(inset),
		};
		for (const other of scene.near(toBlock(sole), 0))
			if (other.collides && !assembly.includes(other))
				patches.push({ low: sole.low.Max(other.low), high: sole.high.Min(other.high) });
	}
	return patches;
}

function isBalanced(assembly: Assembly, patches: readonly Bounds[]): boolean {
	const volume = assembly.reduce((sum, solid) => sum + volumeOf(solid), 0);
	const { X, Z } = assembly.reduce((sum, solid) => sum.add(solid.centre.mul(volumeOf(solid) / volume)), Vector3.zero);
	const { low, high } = boundsAround(patches);
	return X >= low.X - TOUCH && X <= high.X + TOUCH && Z >= low.Z - TOUCH && Z <= high.Z + TOUCH;
}

/** What happens to an assembly when the game starts, if it does not stay put. */
function fateOf(assembly: Assembly, scene: Scene): { readonly text: string; readonly isCertain: boolean } | undefined {
	if (!assembly.some(({ collides }) => collides))
		return { text: "cannot collide, so it will fall through the world", isCertain: true };
	const patches = footings(assembly, scene);
	if (!patches.isEmpty() && isBalanced(assembly, patches)) return undefined;
	if (touchesTerrain(assembly, scene)) return undefined;
	if (!patches.isEmpty()) return { text: "hangs over an edge, so it will tip off", isCertain: false };
	const under = scene.beneath(assembly);
	if (under === undefined) return { text: "has nothing beneath it, so it will fall out of the world", isCertain: true };
	const isBall = assembly.size() === 1 && (assembly[0].form === "ball" || isCalled(assembly[0].part, MEANT.thrown));
	// A ball or a die in the open is there to be played with.
	if (under.gap < MIN_DROP || (isBall && scene.around(assembly).isEmpty() && under.gap < 10)) return undefined;
	return { text: `will fall ${studs(under.gap)} onto ${under.part.GetFullName()}`, isCertain: !isBall };
}

/** A wall or a post, which the first player to touch it knocks over. */
function isTopHeavy(assembly: Assembly): boolean {
	const { X, Y, Z } = sizeOf(boundsAround(assembly));
	return Y >= 4 && Y >= 4 * math.min(X, Z);
}

/** Yields. */
export function findLoose(scene: Scene, subjects: Subjects): SpaceFault[] {
	const ownerOf = ([{ part }]: Assembly) => subjects.ownerOf(part);
	return groupBy(looseAssemblies(scene), ownerOf).mapFiltered((owned): SpaceFault | undefined => {
		const owner = ownerOf(owned[0]);
		const assemblies = owned.filter(([{ part }]) => !isCalled(part, MEANT.falling));
		const solids: Solid[] = [];
		for (const assembly of assemblies) for (const solid of assembly) solids.push(solid);
		const others =
			assemblies.size() > 1 ? ` ${assemblies.size() - 1} more in ${owner.Name} are not anchored either.` : "";
		const fates = assemblies.mapFiltered((assembly) => {
			const fate = fateOf(assembly, scene);
			return fate && { ...fate, assembly };
		});
		const worst = fates.find(({ isCertain }) => isCertain) ?? fates[0];
		if (worst !== undefined) {
			const target = subjects.nameFor(worst.assembly);
			// Unanchoring what was there already is a decision, and not an oversight.
			const wasLetGo = worst.assembly.some(({ part }) => subjects.earlier.get(part)?.Anchored === true);
			const message = `${target.Name} is not anchored, and ${worst.text}.${others}`;
			return { rule: "loose", target, solids, isCertain: worst.isCertain && !wasLetGo, message, fix: FIX };
		}
		const frail = assemblies.find((assembly) => {
			const isStacked = scene.around(assembly).some((other) => subjects.ownerOf(other.part) === owner);
			return (isStacked || isTopHeavy(assembly)) && !isCalled(assembly[0].part, MEANT.loose);
		});
		if (frail === undefined) return undefined;
		const target = subjects.nameFor(frail);
		const message = `${target.Name} is not anchored or welded, so players will knock it over.${others}`;
		return { rule: "loose", target, solids, isCertain: false, message, fix: FIX };
	});
}
