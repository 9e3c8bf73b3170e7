import type { Pacer } from "../std/pacer";
import { readText, type AnyScript } from "../studio/place/script-text";

const MAX_ALIASES_FOLLOWED = 4;

/** The names along a path such as `Shared:WaitForChild("Shop", 5).Prices` or `"./Shop/Prices"`. */
function namesIn(expression: string): string[] {
	const [path] = expression
		.gsub("%s*::.*", "")[0]
		.gsub(`:%s*%w+%s*%(%s*["']([^"']*)["'][^)]*%)`, ".%1")[0]
		.gsub("[%[%]/]", ".");
	const names: string[] = [];
	for (const [name] of path.gmatch(`[^."'()%s][^."'()]*`)) names.push((name as string).gsub("%s+$", "")[0]);
	return names;
}

/** Replaces a leading local variable with the path that it was given. */
function expand(names: string[], text: string): string[] {
	let expanded = names;
	for (let step = 0; step < MAX_ALIASES_FOLLOWED; step++) {
		if (expanded[0]?.match("^[%w_]+$")[0] === undefined) break;
		const value = text.match(`local%s+${expanded[0]}%s*=%s*([^\n]+)`)[0] as string | undefined;
		if (value === undefined) break;
		expanded = [...namesIn(value.gsub("%s*%-%-.*", "")[0]), ...expanded.filter((_, index) => index > 0)];
	}
	return expanded;
}

function follow(target: AnyScript, names: readonly string[]): Instance | undefined {
	if (names[0] !== "script") return undefined;
	let found: Instance | undefined = target;
	for (const name of names.filter((_, index) => index > 0)) {
		found = name === "Parent" ? found?.Parent : found?.FindFirstChild(name);
	}
	return found;
}

/** Each ancestor that the path names counts for much, and each that the script shares for a little. */
function similarity(module: AnyScript, target: AnyScript, names: readonly string[]): number {
	let score = 0;
	for (let ancestor = module.Parent; ancestor !== undefined; ancestor = ancestor.Parent) {
		score += (names.includes(ancestor.Name) ? 100 : 0) + (target.IsDescendantOf(ancestor) ? 1 : 0);
	}
	return score;
}

/** The modules that a script seems to require. A path that is not from `script` is matched by its names. */
export function requiredModules(target: AnyScript, scripts: readonly AnyScript[], pace: Pacer): AnyScript[] {
	const text = readText(target);
	const modules: AnyScript[] = [];
	for (const [call] of text.gmatch("%f[%w_]require%s*(%b())")) {
		pace();
		const names = expand(namesIn((call as string).sub(2, -2)), text);
		const exact = follow(target, names);
		const best = scripts
			.filter((other) => (exact === undefined ? other.Name === names[names.size() - 1] : other === exact))
			.filter((other) => other.ClassName === "ModuleScript" && other !== target)
			.map((module) => ({ module, score: similarity(module, target, names) }))
			.sort((a, b) => a.score > b.score)[0];
		if (best !== undefined) modules.push(best.module);
	}
	return modules;
}
