import { readChunk, type Packed } from "../terrain/chunks";
import { difference, hasVoxels, inside, outside, overlay, type Patch } from "../terrain/patches";
import type { Slot } from "./cell";
import type { Edit, IsApplied } from "./edit";
import type { Log } from "./log";

interface Layer {
	readonly edit: Edit;
	/** Only the voxels that the edit changed. */
	readonly patch: Patch;
	/** The earlier edits that changed some of the same voxels. Cards ask for this too often to work it out each time. */
	readonly covered: Set<Edit>;
}

/**
 * Every edit that one chunk has had, ours and the developer's. A voxel holds what the last applied edit of it gave it.
 * Terrain sends no event for a change, so the developer's edits are found by reading the chunk again.
 */
export class ChunkHistory {
	private readonly layers: Layer[] = [];
	/** How many of the last layers the developer has made since we last wrote. Only their net change is kept. */
	private recent = 0;
	/** The chunk without those layers. Absent after Studio's own undo, until it is needed. */
	private settled?: Packed;
	/** The chunk with them, if it has been read since we last wrote. */
	private lastRead?: Packed;
	private noticed = 0;

	public constructor(
		public readonly slot: Slot,
		private base: Packed,
		private readonly log: Log,
	) {}

	public subject(): Instance {
		return this.slot.instance;
	}

	/** As of the last `sync`. */
	public knownVoxels(): Packed {
		return this.lastRead ?? this.settledVoxels();
	}

	public voxelsUnder(isApplied: IsApplied): Packed {
		return this.layers.reduce(
			(voxels, { edit, patch }) => (isApplied(edit) ? overlay(voxels, patch) : voxels),
			this.base,
		);
	}

	/** The voxels that would change if these were the applied edits. */
	public changesUnder(isApplied: IsApplied): Patch {
		return difference(this.voxelsUnder(this.log.isApplied), this.voxelsUnder(isApplied));
	}

	/** The voxels that any of these edits changed. */
	public patchOf(isChosen: (edit: Edit) => boolean): Patch {
		const none = difference(this.base, this.base);
		return this.layers.reduce((all, { edit, patch }) => (isChosen(edit) ? overlay(all, patch) : all), none);
	}

	/** The applied edits that changed some of this one's voxels after it. */
	public editsAbove(edit: Edit, isApplied: IsApplied): Edit[] {
		return this.layers.filter((layer) => layer.covered.has(edit) && isApplied(layer.edit)).map((layer) => layer.edit);
	}

	public editsBelow(edit: Edit): Edit[] {
		return [...(this.layers.find((layer) => layer.edit === edit)?.covered ?? new Set<Edit>())];
	}

	public add(edit: Edit, before: Packed, after: Packed): void {
		this.notice(before);
		this.addLayer(edit, difference(before, after));
		this.expect(after);
	}

	/** We have just brought the chunk to these voxels. */
	public expect(voxels: Packed | undefined): void {
		this.recent = 0;
		this.settled = voxels;
		this.lastRead = undefined;
	}

	/** Whether the chunk has gone over to these edits. One voxel is proof, since the developer may have changed others. */
	public agreesWith(isApplied: IsApplied): boolean {
		const changes = this.changesUnder(isApplied);
		return !hasVoxels(changes) || difference(readChunk(this.slot.name), changes) !== changes;
	}

	/** Studio's own undo has flipped an edit, and perhaps the developer's latest too. The next read finds what is left. */
	public adopt(): void {
		this.dropRecent();
		this.expect(undefined);
	}

	/** Notes what the developer has done to the chunk. Gives how many times they have been found to change it. */
	public sync(): number {
		this.notice(readChunk(this.slot.name));
		return this.noticed;
	}

	public bytes(): number {
		const whole = this.base.size() + (this.settled?.size() ?? 0) + (this.lastRead?.size() ?? 0);
		return this.layers.reduce((sum, { patch }) => sum + patch.size(), whole);
	}

	/** Drops forgotten edits from the bottom up. Gives whether the chunk's history is still needed. */
	public prune(isWanted: (edit: Edit) => boolean): boolean {
		if (!this.layers.some(({ edit }) => isWanted(edit))) return false;
		while (!isWanted(this.layers[0].edit)) {
			const { edit, patch } = this.layers.shift()!;
			if (this.log.isApplied(edit)) this.base = overlay(this.base, patch);
			for (const { covered } of this.layers) covered.delete(edit);
		}
		return true;
	}

	private settledVoxels(): Packed {
		return (this.settled ??= this.voxelsUnder(this.log.isApplied));
	}

	private layersMeeting(patch: Patch): Layer[] {
		return this.layers.filter((layer) => hasVoxels(inside(patch, layer.patch)));
	}

	private addLayer(edit: Edit, patch: Patch): void {
		const covered = new Set(this.layersMeeting(patch).map((layer) => layer.edit));
		this.layers.push({ edit, patch, covered });
	}

	private dropRecent(): void {
		for (; this.recent > 0; this.recent--) this.layers.pop();
	}

	private notice(now: Packed): void {
		if (now === this.knownVoxels()) return;
		this.noticed++;
		this.lastRead = now;
		this.dropRecent();
		const before = this.settledVoxels();
		const changed = difference(before, now);
		// It is cut along the edges of our edits, so that forcing one of those takes none of the developer's other voxels.
		let pieces = [changed].filter(hasVoxels);
		for (const { edit, patch } of this.layersMeeting(changed)) {
			if (edit.owner === undefined) continue;
			const within = pieces.map((piece) => inside(piece, patch));
			pieces = [...within, ...pieces.map((piece) => outside(piece, patch))].filter(hasVoxels);
		}
		for (const piece of pieces) {
			const cell = { ...this.slot, before: inside(before, piece), after: piece };
			this.addLayer(this.log.createEdit({ instance: this.slot.instance, cells: [cell] }), piece);
		}
		this.recent = pieces.size();
	}
}
