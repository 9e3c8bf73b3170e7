const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";
const SPARSENESS = 100;

// Strong maps: an instance held only by a weak table drops out of it while it is still in the place.
const handles = new Map<Instance, string>();
const instances = new Map<string, Instance>();

let count = 0;

/** Handles are random and sparse, so that one that is guessed, or is from before a restart, names nothing. */
function unusedHandle(): string {
	const length = math.max(3, math.ceil(math.log(++count * SPARSENESS, DIGITS.size())));
	for (;;) {
		let handle = "";
		while (handle.size() < length) {
			const digit = math.random(DIGITS.size());
			handle += DIGITS.sub(digit, digit);
		}
		if (!instances.has(handle)) return handle;
	}
}

/** A short name for one instance, which tells it from siblings of the same name. It leaves no mark in the place. */
export function handleOf(instance: Instance): string {
	let handle = handles.get(instance);
	if (handle === undefined) {
		handle = unusedHandle();
		handles.set(instance, handle);
		instances.set(handle, instance);
	}
	return handle;
}

export function instanceOfHandle(handle: string): Instance | undefined {
	return instances.get(handle);
}
