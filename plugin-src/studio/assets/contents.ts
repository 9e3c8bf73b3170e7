import { fail, ok, type Result } from "../../std/result";
import { withDescendants } from "../place/walk";

/** Every instance of a class among the roots and their descendants. */
export function allOfClass<Name extends keyof Instances>(roots: readonly Instance[], className: Name) {
	const found: Instances[Name][] = [];
	for (const root of roots) {
		for (const instance of withDescendants(root)) if (instance.IsA(className)) found.push(instance);
	}
	return found;
}

/** Destroys every instance of a class, with its children, and returns the remaining roots. */
export function strip(roots: readonly Instance[], className: keyof Instances): Result<Instance[]> {
	const left = roots.filter((root) => !root.IsA(className));
	for (const instance of allOfClass(left, className)) pcall(() => instance.Destroy());
	const stuck = allOfClass(left, className)[0];
	return stuck === undefined ? ok(left) : fail(`Its ${stuck.ClassName} could not be removed. Try another.`);
}

/** Returns the asset as one instance. Several roots are grouped, so that they move and are undone together. */
export function groupRoots(roots: readonly Instance[], name: string): Instance {
	let [whole] = roots;
	if (roots.size() > 1) {
		whole = new Instance(allOfClass(roots, "BasePart").isEmpty() ? "Folder" : "Model");
		for (const root of roots) root.Parent = whole;
	}
	if (whole.Name === whole.ClassName) whole.Name = name;
	return whole;
}

function joinedPairs(root: Instance): [Instance, Instance][] {
	const joined: [Instance, Instance][] = [];
	const join = (first?: Instance, second?: Instance) => {
		if (first !== undefined && second !== undefined) joined.push([first, second]);
	};
	for (const joint of root.GetDescendants()) {
		if (joint.IsA("JointInstance") || joint.IsA("WeldConstraint")) join(joint.Part0, joint.Part1);
		else if (joint.IsA("Constraint")) join(joint.Attachment0?.Parent, joint.Attachment1?.Parent);
	}
	return joined;
}

/** How many parts are neither anchored nor joined to one that is. */
export function countLooseParts(root: Instance): number {
	const neighbours = new Map<Instance, Instance[]>();
	for (const pair of joinedPairs(root)) {
		for (const side of [0, 1]) {
			if (!neighbours.has(pair[side])) neighbours.set(pair[side], []);
			neighbours.get(pair[side])!.push(pair[1 - side]);
		}
	}
	const parts = allOfClass([root], "BasePart");
	const frontier: Instance[] = parts.filter((part) => part.Anchored);
	const held = new Set(frontier);
	while (!frontier.isEmpty()) {
		for (const other of neighbours.get(frontier.pop()!) ?? []) {
			if (!held.has(other)) frontier.push(other);
			held.add(other);
		}
	}
	return parts.filter((part) => !held.has(part)).size();
}
