// Runs every checker, even after one has failed. With --fix, rewrites the formatting instead.
import { join } from "node:path";
import { main, root, run } from "./run.mjs";
import { findTool } from "./tools.mjs";

const LUAU = ["tests", "plugin-src"];
// Formatted, but not given to selene, which has no Roblox globals here.
const SAMPLE_GAME = "rojo/sample-game";

/** @type {(script: string, ...args: string[]) => Promise<void>} */
const node = (script, ...args) => run(process.execPath, [join(root, "node_modules", script), ...args]);

/** @param {string} project */
const tsc = (project) => node("typescript/bin/tsc", "--noEmit", "--project", project);

const FORMATTERS = {
	Prettier: () => node("prettier/bin/prettier.cjs", "--write", "--log-level", "warn", "."),
	StyLua: () => run(process.execPath, ["scripts/stylua.mjs", ...LUAU, SAMPLE_GAME]),
};

const CHECKERS = {
	ESLint: () => node("eslint/bin/eslint.js", "--max-warnings", "0", "."),
	Prettier: () => node("prettier/bin/prettier.cjs", "--check", "--log-level", "warn", "."),
	StyLua: () => run(process.execPath, ["scripts/stylua.mjs", "--check", ...LUAU, SAMPLE_GAME]),
	selene: async () => run(await findTool("selene"), ["--display-style", "quiet", ...LUAU]),
	"tsc (plugin)": () => tsc("."),
	"tsc (relay)": () => tsc("relay"),
	"tsc (tools)": () => tsc("tests"),
};

await main(async () => {
	/** @type {string[]} */
	const failed = [];
	for (const [name, step] of Object.entries(process.argv.includes("--fix") ? FORMATTERS : CHECKERS)) {
		console.error(name);
		await step().catch((failure) => {
			console.error(failure.message);
			failed.push(name);
		});
	}
	if (failed.length > 0) throw new Error(`Failed: ${failed.join(", ")}.`);
});
