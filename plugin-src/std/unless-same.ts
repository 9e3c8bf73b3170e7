/** Returns `shown` if it is shallowly equal to `latest`, so that memoized components do not render again. */
export function unlessSame<View extends object>(latest: View, shown: View | undefined): View {
	if (shown === undefined) return latest;
	const [fields, shownFields] = [latest as Map<unknown, unknown>, shown as Map<unknown, unknown>];
	for (const [field, value] of fields) if (shownFields.get(field) !== value) return latest;
	for (const [field] of shownFields) if (!fields.has(field)) return latest;
	return shown;
}
