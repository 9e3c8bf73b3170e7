import type { Pacer } from "../../std/pacer";
import { isAt, type Cell, type Side } from "./cell";
import { isJoint, jointsAround, jointsAt, type Joint } from "./joints";

/** In studs. A joint works out its parts' frames afresh, which can change their last digits. */
const SLACK = 0.01;

export function isPartFrame({ instance, kind, name }: Cell): boolean {
	return kind === "property" && name === "CFrame" && instance.IsA("BasePart");
}

export function isJointSwitch({ instance, kind, name }: Cell): boolean {
	return kind === "property" && name === "Enabled" && isJoint(instance);
}

function isApart(first: CFrame, second: CFrame): boolean {
	const axes = ["Position", "XVector", "YVector"] as const;
	return axes.some((axis) => first[axis].sub(second[axis]).Magnitude > SLACK);
}

/** Whether a joint holds the part away from its frame. */
export function isPulledAway(cell: Cell, side: Side): boolean {
	return isApart((cell.instance as BasePart).CFrame, cell[side] as CFrame);
}

/**
 * Switches off the joints through which writing these cells would move other parts. Gives a cell for each, which
 * switches it on again, unless one of the cells decides that already. Yields.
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

/** Switches a Weld on. If that moves its parts, it puts them back and fits the Weld to them, and then gives true. */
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
 * Switches on the Welds among `switches` so that no part moves, though the developer may have moved or welded one since
 * the change. Gives whether any had to be refitted. Yields.
 */
export function fastenWelds(switches: readonly Cell[], side: Side, pace: Pacer): boolean {
	let refitted = false;
	for (const { instance: weld, [side]: isOn } of switches) {
		pace();
		if (isOn !== true || !weld.IsA("JointInstance") || weld.Enabled) continue;
		if (weld.Part0 && weld.Part1 && refitIfItPulls(weld, weld.Part0, weld.Part1)) refitted = true;
	}
	return refitted;
}
