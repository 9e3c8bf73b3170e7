// A table whose `__index` or `__newindex` is an Instance would read and write it unseen. So every metatable that the
// code uses holds a stand-in in those two fields, whenever they are set.

type Fields = Record<string, unknown>;

export interface Forwarding {
	readonly setmetatable: (target: object, metatable: unknown) => object;
	readonly rawset: (target: object, key: unknown, value: unknown) => object;
	/** For a table that serves as a metatable, a view through which it is indexed. */
	readonly viewOf: (target: object) => object | undefined;
}

const FORWARDING_KEYS = new Set<unknown>(["__index", "__newindex"]);

export function createForwarding(standInFor: (value: unknown) => unknown): Forwarding {
	const views = new Map<object, object>();
	const stored = (key: unknown, value: unknown) => (FORWARDING_KEYS.has(key) ? standInFor(value) : value);
	const createView = (fields: Fields) =>
		setmetatable({}, {
			__index: fields,
			__newindex: (_: object, key: string, value: unknown) => {
				fields[key] = stored(key, value);
			},
		} as never);
	return {
		setmetatable: (target, metatable) => {
			if (typeIs(metatable, "table") && !views.has(metatable)) {
				for (const key of FORWARDING_KEYS) {
					const [value, safe] = [rawget(metatable, key), stored(key, rawget(metatable, key))];
					if (safe !== value) rawset(metatable, key, safe);
				}
				views.set(metatable, createView(metatable as Fields));
			}
			return setmetatable(target, metatable as never);
		},
		rawset: (target, key, value) => {
			rawset(target, key, views.has(target) ? stored(key, value) : value);
			return target;
		},
		viewOf: (target) => views.get(target),
	};
}
