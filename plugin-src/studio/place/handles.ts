const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";
const SPARSENESS = 100;

// These maps are not weak, because an Instance can be dropped from a weak table while it is still in the place.
const handles = new Map<Instance, string>();
const instances = new Map<string, Instance>();

let count = 0;

/** Handles are random and sparse, so a guessed or outdated handle is very unlikely to match an instance. */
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

/** A short id that distinguishes an instance from siblings with the same name. It is kept in memory only. */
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
