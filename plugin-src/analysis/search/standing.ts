// What a script counts for, whatever the request.
import type { Pacer } from "../../std/pacer";
import type { Source } from "./code-index";

const VENDOR_FOLDERS = new Set(
	"packages serverpackages devpackages _index node_modules rbxts_include roblox_packages vendor thirdparty third_party".split(
		" ",
	),
);

/** Gives the test for other people's code, and for tests. It remembers each folder. */
export function createVendorTest(): (source: Source) => boolean {
	const known = new Map<Instance, boolean>();
	const isInVendor = (folder: Instance | undefined): boolean => {
		if (folder === undefined) return false;
		if (!known.has(folder)) known.set(folder, VENDOR_FOLDERS.has(folder.Name.lower()) || isInVendor(folder.Parent));
		return known.get(folder)!;
	};
	return ({ scripts: [{ Name, Parent }] }) => [".spec", ".test"].includes(Name.sub(-5)) || isInVendor(Parent);
}

/** For each module, how many other texts use its name. Yields. */
export function countUsers(sources: readonly Source[], pace: Pacer): Map<Source, number> {
	const users = new Map<string, number>();
	for (const { modules } of sources) {
		pace();
		for (const name of modules) users.set(name, (users.get(name) ?? 0) + 1);
	}
	const counts = new Map<Source, number>();
	for (const source of sources) {
		pace();
		const [{ Name, ClassName }] = source.scripts;
		if (ClassName === "ModuleScript") counts.set(source, (users.get(Name) ?? 0) - (source.modules.has(Name) ? 1 : 0));
	}
	return counts;
}
