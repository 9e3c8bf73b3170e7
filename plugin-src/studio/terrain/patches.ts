// Sets of a chunk's voxels. They are worked out run by run, since a chunk has far fewer runs than voxels.
// A step owns only the voxels that it changed, so undoing the first of two equal fills leaves a gap. Where two shapes
// meet inside a voxel, the later one's voxel is kept whole, with what it held of the earlier.
import { NO_VOXEL, RUN_BYTES, type Packed } from "./chunks";

/** Some of a chunk's voxels, packed as the whole is, with runs of `NO_VOXEL` for the others. */
export type Patch = Packed;

const LENGTH = "<I2";
const LENGTH_BYTES = 2;

function lengthAt(patch: Patch, position: number): number {
	return string.unpack(LENGTH, patch, position)[0] as number;
}

function voxelAt(patch: Patch, position: number): string {
	return patch.sub(position + LENGTH_BYTES, position + RUN_BYTES - 1);
}

/** Chooses each voxel from the two that are at its place. Equal neighbours are joined, so equal terrain gives equal text. */
function combine(first: Patch, second: Patch, choose: (first: string, second: string) => string): Patch {
	const runs: string[] = [];
	let [firstAt, firstLeft, firstVoxel] = [1, 0, ""];
	let [secondAt, secondLeft, secondVoxel] = [1, 0, ""];
	let [length, voxel] = [0, ""];
	while (firstLeft > 0 || firstAt < first.size()) {
		if (firstLeft === 0) {
			firstLeft = lengthAt(first, firstAt);
			firstVoxel = voxelAt(first, firstAt);
			firstAt += RUN_BYTES;
		}
		if (secondLeft === 0) {
			secondLeft = lengthAt(second, secondAt);
			secondVoxel = voxelAt(second, secondAt);
			secondAt += RUN_BYTES;
		}
		const chosen = choose(firstVoxel, secondVoxel);
		if (chosen !== voxel && length > 0) {
			runs.push(string.pack(LENGTH, length) + voxel);
			length = 0;
		}
		const step = math.min(firstLeft, secondLeft);
		voxel = chosen;
		length += step;
		firstLeft -= step;
		secondLeft -= step;
	}
	runs.push(string.pack(LENGTH, length) + voxel);
	return runs.join("");
}

/** The voxels of `after` that `before` has otherwise. */
export function difference(before: Patch, after: Patch): Patch {
	return combine(before, after, (old, voxel) => (old === voxel ? NO_VOXEL : voxel));
}

export function overlay(below: Patch, above: Patch): Patch {
	return combine(below, above, (old, voxel) => (voxel === NO_VOXEL ? old : voxel));
}

/** The voxels of `patch` at the places where `mask` has one. */
export function inside(patch: Patch, mask: Patch): Patch {
	return combine(patch, mask, (voxel, other) => (other === NO_VOXEL ? NO_VOXEL : voxel));
}

export function outside(patch: Patch, mask: Patch): Patch {
	return combine(patch, mask, (voxel, other) => (other === NO_VOXEL ? voxel : NO_VOXEL));
}

export function hasVoxels(patch: Patch): boolean {
	return patch.size() > RUN_BYTES || voxelAt(patch, 1) !== NO_VOXEL;
}

export function countVoxels(patch: Patch): number {
	let count = 0;
	for (const position of $range(1, patch.size(), RUN_BYTES)) {
		if (voxelAt(patch, position) !== NO_VOXEL) count += lengthAt(patch, position);
	}
	return count;
}
