import type { Expression } from "../luau/ast";
import type { AnyScript } from "../studio/place/script-text";
import { unwrap, stringOf } from "./tree";

const NAMED_ANCESTOR_SCORE = 100;
const SHARED_ANCESTOR_SCORE = 1;
/** Breaks a tie in favour of the module that is less deeply nested. */
const OTHER_ANCESTOR_SCORE = -0.01;
/** Stands for a name that is only known at run time, so that the name before it is not taken for the last. */
const COMPUTED_NAME = "?";

/** The names along a path such as `Shared:WaitForChild("Shop", 5).Prices` or `"./Shop/Prices"`, last name first. */
function namesIn(path: Expression): string[] {
	const names: string[] = [];
	const add = (text: string) => {
		const position = names.size();
		for (const [name] of text.gmatch("[^./]+")) names.insert(position, name as string);
	};
	let rest: Expression | undefined = path;
	while (rest !== undefined) {
		const node: Expression = unwrap(rest);
		rest = "object" in node ? node.object : undefined;
		if (node.kind === "local" && node.declaration.value !== undefined) rest = node.declaration.value;
		else if (node.kind === "binary") rest = node.right;
		else if (node.kind === "string") add(node.value);
		else if (node.kind === "index") add(stringOf(node.key) ?? COMPUTED_NAME);
		else if (node.kind === "call" || node.kind === "methodCall") add(stringOf(node.args[0]) ?? COMPUTED_NAME);
		else if (node.kind === "member" || node.kind === "global" || node.kind === "local") add(node.name);
	}
	return names;
}

function scoreOf(module: AnyScript, from: AnyScript, names: readonly string[]): number {
	let score = 0;
	for (let ancestor = module.Parent; ancestor !== undefined; ancestor = ancestor.Parent) {
		if (names.includes(ancestor.Name)) score += NAMED_ANCESTOR_SCORE;
		score += from.IsDescendantOf(ancestor) ? SHARED_ANCESTOR_SCORE : OTHER_ANCESTOR_SCORE;
	}
	return score;
}

/**
 * The module that a `require` in `from` most likely means when its path cannot be resolved: one with the path's last
 * name, preferably under ancestors that the path names. This can be wrong, so never base a finding on it.
 */
export function guessModule(path: Expression, from: AnyScript, scripts: readonly AnyScript[]): AnyScript | undefined {
	const names = namesIn(path);
	return scripts
		.filter((other) => other.Name === names[0] && other.ClassName === "ModuleScript" && other !== from)
		.map((module) => ({ module, score: scoreOf(module, from, names) }))
		.sort((a, b) => a.score > b.score)[0]?.module;
}
