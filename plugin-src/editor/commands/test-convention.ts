import type { Pacer } from "../../std/pacer";
import { allScripts } from "../../studio/place/place-index";
import { readText, type AnyScript } from "../../studio/place/script-text";

const PACKAGE_FOLDERS = ["_Index", "Packages", "DevPackages", "ServerPackages", "node_modules"];

/** The test framework that a place uses. */
export interface Convention {
	readonly framework: "Jest Lua" | "TestEZ";
	/** The module that specs or their runner require, if it is in the place. */
	readonly library?: AnyScript;
	/** One of the place's own specs. */
	readonly example?: AnyScript;
}

/** `Shop.spec`, `Shop.test`, `ShopSpec`, `Shop_spec`. */
export function isSpecName(name: string): boolean {
	return ["[._]spec$", "[._]test$", ".Spec$"].some((pattern) => name.find(pattern)[0] !== undefined);
}

function isPackaged(target: Instance): boolean {
	return PACKAGE_FOLDERS.some((name) => target.FindFirstAncestor(name) !== undefined);
}

export function frameworkOf(spec: AnyScript): Convention["framework"] | undefined {
	const text = readText(spec);
	if (text.find("JestGlobals")[0] !== undefined) return "Jest Lua";
	const hasCases = text.find("%f[%w_.:]it%s*%(")[0] !== undefined;
	return hasCases && text.find("return%s+function%s*%(%s*%)")[0] !== undefined ? "TestEZ" : undefined;
}

/** The place's own specs count for more than what is installed, since packages bring their frameworks along. Yields. */
export function findConvention(pace: Pacer): Convention | undefined {
	const modules = allScripts(pace).filter((target) => target.IsA("ModuleScript"));
	const installed = (name: string) =>
		modules.find((module) => module.Name === name && module.FindFirstAncestor("_Index") === undefined);
	const libraries = { "Jest Lua": installed("JestGlobals"), TestEZ: installed("TestEZ") };
	for (const example of modules) {
		pace();
		const framework = isSpecName(example.Name) && !isPackaged(example) ? frameworkOf(example) : undefined;
		if (framework !== undefined) return { framework, library: libraries[framework], example };
	}
	const framework = (["Jest Lua", "TestEZ"] as const).find((name) => libraries[name] !== undefined);
	return framework === undefined ? undefined : { framework, library: libraries[framework] };
}
