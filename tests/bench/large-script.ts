import { sampleFunction, SCRIPT_HEADER } from "./checks.ts";

/** For `studio.luau` or `inPlugin`. `Source` refuses 200,000 bytes or more, so the text goes through the editor. */
export const ADD_SCRIPT = `local function addScript(name, source)
	local target = Instance.new("ModuleScript")
	target.Name, target.Parent = name, game:GetService("ServerScriptService")
	game:GetService("ScriptEditorService"):UpdateSourceAsync(target, function() return source end)
	return target
end`;

export interface SmallEdit {
	search: string;
	replacement: string;
}

/** Luau keeps one copy of equal strings, so functions that shared their lines would take too little memory. */
function distinctFunction(number: number): string {
	return sampleFunction(number).replaceAll(/\b(coins|part|count)\b/g, `$1${number}`);
}

/** A module of at least this size, and how many functions it has. */
export function largeScript(name: string, bytes: number): { source: string; functions: number } {
	let source = `--[[\n\t${name}: everything that the shop sells.\n]]\n${SCRIPT_HEADER}\n`;
	let functions = 0;
	while (source.length < bytes) source += distinctFunction(++functions);
	return { source: `${source}return Shop\n`, functions };
}

/** Turns one line of the function with this number into two. */
export function smallEdit(number: number): SmallEdit {
	return {
		search: `\tcoins${number}.Value -= count${number} * ${number}\n`,
		replacement: `\tlocal price${number} = math.floor(count${number} * ${number} * 0.9)\n\tcoins${number}.Value -= price${number}\n`,
	};
}
