import { attempt } from "../../std/result";
import { isScript } from "../place/script-text";
import { isInPlace } from "../place/services";
import { isName } from "./cell";
import { describeSlot, isNewObstacle, type Conflict, type Trial } from "./conflicts";
import { isMove, isRemoval, type Edit, type Flip } from "./edit";
import { changesSince } from "./snapshot";

type Found = Omit<Conflict, "edit">;

/** Studio has no way to ask. A destroyed object refuses any parent, and this one is outside the place. */
function isDestroyed(instance: Instance): boolean {
	if (instance.Parent !== undefined) return false;
	const isLocked = !attempt(() => (instance.Parent = new Instance("Folder"))).ok;
	if (!isLocked) instance.Parent = undefined;
	return isLocked;
}

/** Finds what a revert would do to the tree that nobody asked for: lost objects, missing parents and duplicates. */
export class TreeConflicts {
	/** The parent that each moved object would have. `false` for none. */
	private readonly parents = new Map<Instance, Instance | false>();
	private readonly incoming = new Map<Instance, Instance[]>();

	public constructor(private readonly trial: Trial) {
		for (const [edit] of trial.flips) {
			const timeline = isMove(edit) ? trial.tracker.parentTimelineOf(edit.instance) : undefined;
			if (timeline === undefined || this.parents.has(edit.instance)) continue;
			const parent = trial.synced(timeline).valueUnder(trial.isApplied) as Instance | undefined;
			this.parents.set(edit.instance, parent ?? false);
			if (parent === undefined || parent === edit.instance.Parent) continue;
			const incoming = this.incoming.get(parent) ?? [];
			incoming.push(edit.instance);
			this.incoming.set(parent, incoming);
		}
	}

	public of(flip: Flip): Conflict[] {
		const { edit, isApplied } = flip;
		const { instance } = edit;
		const parent = this.parentOf(instance);
		let found: Found[] = [];
		if (!isMove(edit)) {
			if (isApplied) found = this.undoneCreationOf(instance);
			if (parent !== undefined && edit.cells.some(isName))
				found = [...found, ...this.namesakeOf(instance, parent, "property")];
		} else if (parent !== undefined && parent !== instance.Parent) {
			// The developer may have moved it out of something new, to keep it.
			const isKept = this.moverOf(instance)?.owner === undefined;
			found = [...this.onArrival(instance, parent), ...(isKept ? [] : this.undoneCreationOf(instance))];
		} else if (
			parent === undefined &&
			(isApplied ? isRemoval(edit) : edit.born !== undefined) &&
			this.isAtStake(edit)
		) {
			found = this.onDeparture(flip);
		}
		return found.map((conflict) => ({ ...conflict, edit }));
	}

	private parentOf(instance: Instance): Instance | undefined {
		const parent = this.parents.get(instance) ?? instance.Parent;
		return parent === false ? undefined : parent;
	}

	/** The edit that gives the object the parent that it would have. */
	private moverOf(instance: Instance): Edit | undefined {
		const timeline = this.trial.tracker.parentTimelineOf(instance);
		return timeline && this.trial.synced(timeline).topEdit(this.trial.isApplied);
	}

	/** The object and its would-be ancestors, nearest first. In a cycle it ends before the first repeat. */
	private lineOf(instance: Instance): Instance[] {
		const line = [instance];
		for (let parent = this.parentOf(instance); parent && !line.includes(parent); parent = this.parentOf(parent))
			line.push(parent);
		return line;
	}

	/** What it holds is in the place, or would come back if only its deletion were undone. */
	private isAtStake({ instance }: Edit): boolean {
		const { tracker, log, flips } = this.trial;
		const mover = tracker.parentTimelineOf(instance)?.topEdit(log.isApplied);
		return isInPlace(instance) || (mover !== undefined && isRemoval(mover) && flips.has(mover));
	}

	private undoneCreationOf(instance: Instance): Found[] {
		const { tracker, isApplied, flips } = this.trial;
		const creation = tracker.creationOf(instance);
		if (creation === undefined || isApplied(creation) || flips.has(creation) || isInPlace(instance)) return [];
		return [{ instance, what: "its creation is undone", flips: [{ edit: creation, isApplied: true }], kind: "loss" }];
	}

	private onArrival(instance: Instance, parent: Instance): Found[] {
		const { tracker, flips, isApplied } = this.trial;
		if (isDestroyed(instance)) return [{ instance, what: "was destroyed", flips: [], kind: "fixed" }];
		const line = this.lineOf(instance);
		const top = line[line.size() - 1];
		if (top === game) return this.namesakeOf(instance, parent, "parent");

		const isCycle = this.parentOf(top) !== undefined;
		const creation = tracker.creationOf(instance);
		const mover = this.moverOf(top);
		// It goes into something that is taken out on purpose, and either was never meant to stay or was deleted with it.
		const isUnmade = creation !== undefined && !isApplied(creation);
		if (!isCycle && (isUnmade || (mover !== undefined && flips.has(mover)))) return [];
		const movers = isCycle ? line.mapFiltered((holder) => this.moverOf(holder)) : mover ? [mover] : [];
		const culprit = movers.filter(
			(edit) => !flips.has(edit) && edit.instance !== instance && edit.born === undefined,
		)[0];
		const unmade = mover === undefined && !isCycle ? tracker.creationOf(top) : undefined;
		const flip = culprit ? { edit: culprit, isApplied: false } : unmade && { edit: unmade, isApplied: true };
		const what = isCycle ? `${parent.Name} is inside it` : `${top.Name} is gone`;
		const isPossible = flip !== undefined && !flips.has(flip.edit) && isApplied(flip.edit) !== flip.isApplied;
		return [{ instance, what, flips: isPossible ? [flip] : [], kind: isPossible ? "loss" : "fixed" }];
	}

	/** Scripts find objects by name, so a second one of a name that was unique breaks them. */
	private namesakeOf(instance: Instance, parent: Instance, changed: "parent" | "property"): Found[] {
		const { tracker, synced, isApplied } = this.trial;
		const nameOf = (named: Instance) => {
			const timeline = tracker.timelineOf({ instance: named, kind: "property", name: "Name" });
			return timeline === undefined ? named.Name : (synced(timeline).valueUnder(isApplied) as string);
		};
		const other = tracker.wasAlone(instance, changed) ? parent.FindFirstChild(nameOf(instance)) : undefined;
		if (other === undefined || other === instance || this.parentOf(other) !== parent) return [];
		if (other.ClassName !== instance.ClassName && !(isScript(other) && isScript(instance))) return [];
		return nameOf(other) === nameOf(instance)
			? [{ instance: other, what: "there would be two", flips: [], kind: "loss" }]
			: [];
	}

	private onDeparture(flip: Flip): Found[] {
		const { edit } = flip;
		const members = edit.born ?? edit.removed ?? new Set([edit.instance]);
		const found: Found[] = [];
		for (const member of members) {
			this.trial.pace();
			if (member !== edit.instance && !this.lineOf(member).includes(edit.instance)) {
				// A later request has moved it out. The developer may do so to keep it.
				const mover = edit.born && this.moverOf(member);
				if (mover?.owner !== undefined && mover.born === undefined && !isRemoval(mover) && !this.trial.flips.has(mover))
					found.push({
						instance: member,
						what: "moved or deleted",
						flips: [{ edit: mover, isApplied: false }],
						kind: "loss",
					});
				continue;
			}
			const later = this.laterEditOf(member, flip);
			if (later !== undefined) found.push({ instance: member, what: later, flips: [], kind: "loss" });
			for (const child of [...member.GetChildren(), ...(this.incoming.get(member) ?? [])]) {
				if (!members.has(child) && this.parentOf(child) === member) this.addStranger(found, member, child, flip);
			}
		}
		return found;
	}

	private addStranger(found: Found[], holder: Instance, stranger: Instance, flip: Flip): void {
		const mover = this.moverOf(stranger);
		if (
			mover?.owner !== undefined &&
			!isNewObstacle(this.trial, flip, mover) &&
			this.trial.flips.get(mover)?.cause === undefined
		)
			return;
		const canReturn = mover !== undefined && !this.trial.flips.has(mover) && mover.owner !== undefined;
		const flips = canReturn ? [{ edit: mover, isApplied: false }] : [];
		// What was deleted inside a new object, and has nowhere else to go, can only come back with it.
		const kind = canReturn || isInPlace(holder) ? "loss" : "needed";
		found.push({ instance: holder, what: `holds ${stranger.Name}`, flips, kind });
	}

	/** What someone else has changed on an object since we put it into the place. It would leave with the object. */
	private laterEditOf(member: Instance, flip: Flip): string | undefined {
		const { tracker, synced, isApplied } = this.trial;
		const isLater = (other: Edit) =>
			other.owner !== flip.edit.owner && isApplied(other) && isNewObstacle(this.trial, flip, other);
		const history = tracker.scriptOf(member);
		if (history !== undefined && [...synced(history).hunks()].some(isLater)) return "script text";
		for (const timeline of tracker.timelinesOn(member)) {
			const { slot } = timeline;
			const top = synced(timeline).topEdit(isApplied);
			if (slot.kind !== "parent" && top !== undefined && isLater(top)) return describeSlot(top.cells[0]);
		}
		const snapshot = tracker.snapshotOf(member);
		const changed = (snapshot ? changesSince(snapshot) : []).find((cell) => {
			const timeline = tracker.timelineOf(cell);
			const isTracked = timeline?.hasHeld(cell.before) === true;
			// A model's pivot follows its parts until it is first set.
			return cell.name !== "WorldPivot" && !isTracked;
		});
		return changed && describeSlot(changed);
	}
}
