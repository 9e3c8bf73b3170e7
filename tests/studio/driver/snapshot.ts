/** An instance and all under it. Only what differs from the default appears. */
export interface Snapshot {
	name: string;
	className: string;
	properties?: Record<string, string | number | boolean>;
	attributes?: Record<string, string | number | boolean>;
	tags?: string[];
	editorText?: string;
	children: Snapshot[];
}

const compare = (left: string, right: string) => Number(left > right) - Number(left < right);

function sortedKeys<Value extends object>(record: Value): Value {
	return Object.fromEntries(Object.entries(record).sort(([left], [right]) => compare(left, right))) as Value;
}

/** Puts siblings and keys in a fixed order, since undoing a removal moves an instance to the end of its siblings. */
export function normalised(snapshot: Snapshot): Snapshot {
	const children = snapshot.children
		.map(normalised)
		.sort((left, right) => compare(left.name, right.name) || compare(JSON.stringify(left), JSON.stringify(right)));
	const result = sortedKeys({ ...snapshot, children });
	if (result.properties) result.properties = sortedKeys(result.properties);
	if (result.attributes) result.attributes = sortedKeys(result.attributes);
	return result;
}
