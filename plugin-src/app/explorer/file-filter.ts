import { fold, holdsQuery, toQuery } from "../../std/search-text";
import { parseAddress } from "../../studio/place/address-syntax";
import { isService } from "../../studio/place/services";

export type FileFilter = (instance: Instance) => boolean;

/** The names in what may be an address, folded, the last one first. */
function namesUpwards(typed: string): string[] {
	// A dot at the end is an address that is still being typed.
	const address = parseAddress(typed.gsub("[./]%s*$", "")[0]);
	const names = new Array<string>();
	if (address.ok) for (const { name } of address.value) names.unshift(toQuery(name));
	return names;
}

/** An address names a service by its class. */
function isCalled(instance: Instance, name: string): boolean {
	if (instance === game) return name === "game";
	return fold(instance.Name) === name || (isService(instance) && fold(instance.ClassName) === name);
}

/**
 * Matches part of a name, or the end of an address whose last name may be partial, such as "Map.Doo". Nothing if only
 * spaces were typed.
 */
export function createFileFilter(
	typed: string,
	parentOf: (instance: Instance) => Instance | undefined,
): FileFilter | undefined {
	const query = toQuery(typed);
	if (query === "") return undefined;
	const ancestors = namesUpwards(typed);
	const ownName = ancestors.shift() ?? query;
	const isUnderAncestors = (instance: Instance) => {
		let above: Instance | undefined = instance;
		return ancestors.every((name) => {
			above = parentOf(above!);
			return above !== undefined && isCalled(above, name);
		});
	};
	if (ownName === query) return (instance) => holdsQuery(instance.Name, query);
	return (instance) =>
		holdsQuery(instance.Name, query) || (holdsQuery(instance.Name, ownName) && isUnderAncestors(instance));
}
