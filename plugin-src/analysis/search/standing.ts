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

/** A game's loader often knows `ShopService` as `Shop`. */
const ROLES = ["Service", "Controller", "Manager"];

/** The game's own modules, by each name that code may use for them. A name that several have gives false. Yields. */
export function modulesByName(sources: readonly Source[], pace: Pacer): Map<string, Source | false> {
	const modules = new Map<string, Source | false>();
	const isVendored = createVendorTest();
	for (const source of sources) {
		pace();
		const [{ Name, ClassName }] = source.scripts;
		if (ClassName !== "ModuleScript" || isVendored(source)) continue;
		const role = ROLES.find((each) => Name.sub(-each.size()) === each);
		for (const name of role === undefined ? [Name] : [Name, Name.sub(1, -role.size() - 1)])
			modules.set(name, modules.has(name) ? false : source);
	}
	return modules;
}
