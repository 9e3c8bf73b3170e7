const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";

// Strong maps: an instance held only by a weak table drops out of it while it is still in the place.
const handles = new Map<Instance, string>();
const instances = new Map<string, Instance>();

// A random start keeps a handle from before a restart from naming some other object now.
let counter = math.random(36 ** 2, 36 ** 3 - 1);

function base36(value: number): string {
	const digit = (value % 36) + 1;
	return (value >= 36 ? base36(math.floor(value / 36)) : "") + DIGITS.sub(digit, digit);
}

/** A short name for one instance, which tells it from siblings of the same name. It leaves no mark in the place. */
export function handleOf(instance: Instance): string {
	let handle = handles.get(instance);
	if (handle === undefined) {
		handle = base36(counter++);
		handles.set(instance, handle);
		instances.set(handle, instance);
	}
	return handle;
}

export function instanceOfHandle(handle: string): Instance | undefined {
	return instances.get(handle);
}
