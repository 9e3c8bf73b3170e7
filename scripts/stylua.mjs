// StyLua's own WebAssembly build, which needs no install and reads Luau. The program on conda-forge reads only Lua 5.1.
// `node scripts/stylua.mjs [--check] PATH...` formats the Luau files there, or lists those that need it.
import { Config, formatCode, IndentType, LuaVersion, OutputVerification } from "@johnnymorganz/stylua";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { listFiles } from "./fingerprint.mjs";
import { root } from "./run.mjs";

const settings = readFileSync(join(root, "stylua.toml"), "utf8");

/** @param {string} source */
function format(source) {
	// `formatCode` consumes its configuration.
	const config = Config.new();
	config.syntax = LuaVersion.Luau;
	config.column_width = Number(/^column_width = (\d+)/m.exec(settings)?.[1] ?? config.column_width);
	config.indent_type = /^indent_type = "Spaces"/m.test(settings) ? IndentType.Spaces : IndentType.Tabs;
	return formatCode(source, config, undefined, OutputVerification.None);
}

const args = process.argv.slice(2);
const files = args
	.filter((arg) => arg !== "--check")
	.flatMap(listFiles)
	.filter((file) => file.endsWith(".luau") && !resolve(file).startsWith(join(root, "tests", "fixtures")));

for (const file of files) {
	try {
		const source = readFileSync(file, "utf8");
		const formatted = format(source);
		if (formatted === source) continue;
		if (args.includes("--check")) throw new Error("needs `npm run format`");
		writeFileSync(file, formatted);
	} catch (failure) {
		console.error(`${file}: ${failure instanceof Error ? failure.message : failure}`);
		process.exitCode = 1;
	}
}
