import type { Variadic } from "./packing";

/** A table that passes for one of the engine's objects. What it lacks is an error, or is looked up in `real`. */
export function standInFor(
	className: string,
	methods: Readonly<Record<string, Callback>>,
	properties: object = {},
	real?: Instance,
): object {
	const object: Record<string, unknown> = { ClassName: className, ...properties };
	const asMethod =
		(name: string, perform: Callback) =>
		(receiver: unknown, ...values: unknown[]) => {
			if (receiver !== object) error(`Expected ':' not '.' calling member function ${name}`, 0);
			return (perform as Variadic)(...values);
		};
	for (const [name, perform] of pairs(methods)) object[name] = asMethod(name, perform);
	return setmetatable(object, {
		__tostring: () => className,
		__index: (_, key) => {
			if (real === undefined) error(`${tostring(key)} is not a valid member of ${className}`, 0);
			const member = (real as unknown as Record<string, unknown>)[key as string];
			if (!typeIs(member, "function")) return member;
			return asMethod(key as string, (...values: unknown[]) => (member as Variadic)(real, ...values));
		},
	});
}

/** Like one of the engine's `Pages`. */
export function standInPages(className: string, items: readonly defined[], pageSize: number, turn: () => void): object {
	let first = 0;
	const pages = standInFor(
		className,
		{
			GetCurrentPage: () => items.filter((_, index) => index >= first && index < first + pageSize),
			AdvanceToNextPageAsync: () => {
				if (first + pageSize >= items.size()) error("No pages to advance to.", 0);
				turn();
				first += pageSize;
				pages.IsFinished = first + pageSize >= items.size();
			},
		},
		{ IsFinished: pageSize >= items.size(), Cursor: "" },
	) as { IsFinished: boolean };
	return pages;
}
