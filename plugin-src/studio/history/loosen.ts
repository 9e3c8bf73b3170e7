import type { Pacer } from "../../std/pacer";
import { isAt, type Cell, type Side } from "./cell";
import { isJoint, jointsAround, jointsAt, type Joint } from "./joints";

/** A tolerance in studs. A joint recomputes its parts' CFrames, which can change their last digits. */
const TOLERANCE = 0.01;

export function isPartFrame({ instance, kind, name }: Cell): boolean {
	return kind === "property" && name === "CFrame" && instance.IsA("BasePart");
}

export function isJointSwitch({ instance, kind, name }: Cell): boolean {
	return kind === "property" && name === "Enabled" && isJoint(instance);
}

function isApart(first: CFrame, second: CFrame): boolean {
	const axes = ["Position", "XVector", "YVector"] as const;
	return axes.some((axis) => first[axis].sub(second[axis]).Magnitude > TOLERANCE);
}

/** Whether the part is not at the cell's CFrame, which after a write means that a joint pulled it away. */
export function isPulledAway(cell: Cell, side: Side): boolean {
	return isApart((cell.instance as BasePart).CFrame, cell[side] as CFrame);
}

/**
 * Disables the joints that would drag other parts along when these cells are written. Returns a cell that re-enables
 * each joint, except for joints whose `Enabled` is already among `cells`. Yields.
 */
export function loosenJoints(cells: readonly Cell[], side: Side, pace: Pacer): Cell[] {
	const joints = new Set<Joint>();
	for (const cell of cells) {
		pace();
		const { instance, kind } = cell;
		const canPull = kind === "parent" || isPartFrame(cell) || (kind === "property" && isJoint(instance));
		if (!canPull || isAt(cell, side)) continue;
		const held = kind === "parent" ? jointsAround(instance) : jointsAt(instance);
		for (const joint of held) if (joint.Enabled) joints.add(joint);
	}
	const decided = new Set(cells.filter(isJointSwitch).map((cell) => cell.instance));
	return [...joints].mapFiltered((joint): Cell | undefined => {
		joint.Enabled = false;
		if (decided.has(joint)) return undefined;
		return { instance: joint, kind: "property", name: "Enabled", before: true, after: true };
	});
}

/** Enables a Weld. If that moves its parts, puts them back, adjusts the Weld's offset to match, and returns true. */
function refitIfItPulls(weld: JointInstance, first: BasePart, second: BasePart): boolean {
	const [firstFrame, secondFrame] = [first.CFrame, second.CFrame];
	weld.Enabled = true;
	if (!isApart(first.CFrame, firstFrame) && !isApart(second.CFrame, secondFrame)) return false;
	weld.Enabled = false;
	first.CFrame = firstFrame;
	second.CFrame = secondFrame;
	weld.C1 = secondFrame.Inverse().mul(firstFrame).mul(weld.C0);
	weld.Enabled = true;
	return true;
}

/**
 * Enables the Welds among `switches` without moving any part, even if the developer has since moved or welded one.
 * Returns the offsets that had to be adjusted. Yields.
 */
export function fastenWelds(switches: readonly Cell[], side: Side, pace: Pacer): Cell[] {
	const refits: Cell[] = [];
	for (const { instance: weld, [side]: isOn } of switches) {
		pace();
		if (isOn !== true || !weld.IsA("JointInstance") || weld.Enabled) continue;
		const before = weld.C1;
		if (weld.Part0 && weld.Part1 && refitIfItPulls(weld, weld.Part0, weld.Part1))
			refits.push({ instance: weld, kind: "property", name: "C1", before, after: weld.C1, implied: true });
	}
	return refits;
}
