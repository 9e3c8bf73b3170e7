import type { Pacer } from "../../std/pacer";
import type { Cell } from "../../studio/history/cell";
import { isScript, type AnyScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";
import { isInWorld } from "../../studio/space/queries";
import { isSameSize } from "../../studio/space/shape";
import { toSolid } from "../../studio/space/solid";
import type { ObjectCheck, ObjectFinding } from "../finding";
import { fixFor, intentOf, markedBy } from "../intended";
import { findBuried } from "./buried";
import { findBlockedDoors } from "./doors";
import { findFlicker } from "./flicker";
import { findFloating } from "./floating";
import { mayBeMoved } from "./intent";
import { findLoose } from "./loose";
import type { SpaceFault } from "./rules";
import { Scene, TOUCH } from "./scene";
import { findBlockedSpawns } from "./spawns";
import { findStranded } from "./stranded";
import { largestOf, MAX_PARTS, modelsAbove, Subjects, subjectsOf } from "./subjects";

/** How far off an object may be to serve as the example for a new one. */
const EXAMPLE_STUDS = 16;

/** One misplaced object often breaks several rules. It keeps the first of its faults, and any that is certain. */
function faultsIn(scene: Scene, subjects: Subjects): SpaceFault[] {
	const misplaced = [
		...findBlockedSpawns(scene, subjects),
		...findBuried(scene, subjects),
		...findFlicker(scene),
		...findFloating(scene, subjects),
		...findBlockedDoors(scene, subjects),
	];
	const reported = new Set<BasePart>();
	const inOrder = [
		...misplaced.filter(({ isCertain }) => isCertain),
		...misplaced.filter(({ isCertain }) => !isCertain),
	];
	const kept = inOrder.filter(({ solids }) => {
		if (reported.has(solids[0].part)) return false;
		for (const { part } of solids) reported.add(part);
		return true;
	});
	return [...kept, ...findLoose(scene, subjects)];
}

/** The parts as they are, or as `earlier` says they were. Of copies that lie in one spot, two stand for all. */
function sceneOf(
	parts: readonly BasePart[],
	pace: Pacer,
	{ earlier, gone = [] }: { earlier?: Subjects["earlier"]; gone?: readonly BasePart[] } = {},
): Scene {
	const copies = new Map<string, number>();
	const spare: BasePart[] = [];
	const solids = parts.mapFiltered((part) => {
		pace();
		const solid = toSolid(part, earlier?.get(part));
		const key = `${part.Name.gsub("%d+", "")[0]} ${solid.form} ${solid.frame} ${solid.half}`;
		copies.set(key, (copies.get(key) ?? 0) + 1);
		if (copies.get(key)! <= 2) return solid;
		spare.push(part);
		return undefined;
	});
	return new Scene(solids, pace, [...gone, ...spare]);
}

/** Leaves out the faults that moved objects had before they were moved. */
function withoutEarlier(faults: readonly SpaceFault[], subjects: Subjects, pace: Pacer): readonly SpaceFault[] {
	const { parts, earlier } = subjects;
	const isOld = ({ solids }: SpaceFault) => solids.some(({ part }) => earlier.has(part));
	if (!faults.some(isOld)) return faults;
	const old = parts.filter((part) => earlier.has(part));
	const before = faultsIn(sceneOf(old, pace, { earlier, gone: parts }), subjects);
	return faults.filter(
		(fault) =>
			!before.some(
				({ rule, target, other }) => rule === fault.rule && target === fault.target && other === fault.other,
			),
	);
}

/** Whether an object nearby that has the same name and size, and was there before, is placed just so. */
function followsExample({ rule, target, solids }: SpaceFault, scene: Scene): boolean {
	if (rule === "flicker" || rule === "blocked-spawn" || rule === "blocked-door") return false;
	const main = largestOf(solids);
	const stemOf = ({ Name }: Instance) => Name.gsub("[%d_ ]+$", "")[0];
	const example = scene.near(main, EXAMPLE_STUDS).mapFiltered((other) => {
		if (scene.isChecked(other) || !isSameSize(main, other) || math.abs(other.low.Y - main.low.Y) > TOUCH)
			return undefined;
		return [other.part, ...modelsAbove(other.part)].find((object) => stemOf(object) === stemOf(target));
	})[0];
	if (example === undefined) return false;
	const subjects = new Subjects(scene.pace);
	subjects.addTree(example);
	// Without the new parts, which may be what hides it.
	const gone = scene.solids.map(({ part }) => part);
	return faultsIn(sceneOf(subjects.parts, scene.pace, { gone }), subjects).some((fault) => fault.rule === rule);
}

/** What a request did besides placing things. */
interface Circumstances {
	readonly scripts: readonly AnyScript[];
	/** The objects that it tagged as intended, after they were made. */
	readonly marked: ReadonlySet<Instance>;
}

function toFinding(fault: SpaceFault, { scripts, marked }: Circumstances): ObjectFinding | undefined {
	const { rule, target, solids, isCertain, message, fix } = fault;
	const finding = { target, rule, message, parts: solids.map(({ part }) => part) };
	const intent = intentOf([target], marked);
	if (intent === "meant") return undefined;
	const severity = intent === "unmarked" && isCertain && !mayBeMoved(target, scripts) ? "error" : "warning";
	return { ...finding, severity, fix: fixFor(intent, fix) };
}

function check(subjects: Subjects, circumstances: Circumstances, pace: Pacer): ObjectCheck {
	const { parts, earlier, removed } = subjects;
	const scene = sceneOf(parts, pace);
	const moved = parts.filter((part) => earlier.has(part));
	const vacated = sceneOf([...moved, ...removed], pace, { earlier });
	const brought = withoutEarlier(faultsIn(scene, subjects), subjects, pace).filter(
		(fault) => !followsExample(fault, scene),
	);
	const findings = [...brought, ...findStranded(scene, vacated.solids)].mapFiltered((fault) => {
		pace();
		return isInWorld(fault.target) ? toFinding(fault, circumstances) : undefined;
	});
	const gaps = subjects.isCut ? [`Not checked: where more than the first ${MAX_PARTS} parts stand.`] : [];
	return { findings, hasLooked: !parts.isEmpty(), gaps };
}

/** The present faults of space of these objects and all inside them. Yields. */
export function checkSpace(roots: readonly Instance[], pace: Pacer): ObjectCheck {
	const subjects = new Subjects(pace);
	for (const root of roots) if (isInWorld(root) || root.IsA("Workspace")) subjects.addTree(root);
	return check(subjects, { scripts: [], marked: new Set() }, pace);
}

/** The faults of space that these changes brought. Yields. */
export function checkSpaceChanges(changed: readonly Cell[], pace: Pacer): ObjectCheck {
	const scripts = changed.map(({ instance }) => instance).filter(isScript);
	const marked = markedBy(changed);
	return check(subjectsOf(changed, pace), { scripts: [...new Set(scripts)].filter(isInPlace), marked }, pace);
}
