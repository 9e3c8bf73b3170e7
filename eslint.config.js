import js from "@eslint/js";
import roblox from "eslint-plugin-roblox-ts";
import globals from "globals";
import typescript from "typescript-eslint";
import { importRules } from "./scripts/import-rules.mjs";

const PLUGIN = ["plugin-src/**/*.{ts,tsx}"];
const ONLY_IN_STUDIO = "Only plugin-src/studio/ calls Studio's services.";

const MIXED_QUOTES = {
	selector: String.raw`Literal[value=/"/][value=/'/][raw=/\\/]`,
	message: "Use a template string. roblox-ts writes this one in long brackets, where its backslashes stay in the text.",
};

export default typescript.config(
	{ ignores: ["dist/", "out/", "include/", "tests/fixtures/"] },
	js.configs.recommended,
	typescript.configs.recommended,
	{
		plugins: { studwright: { rules: { imports: importRules } } },
		rules: {
			"studwright/imports": "error",
			"@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
			eqeqeq: "error",
		},
	},
	{ ignores: PLUGIN, languageOptions: { globals: globals.node } },
	{ ...roblox.configs.recommended, files: PLUGIN },
	{
		files: PLUGIN,
		languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
		// A tuple returns several values without making a table, which matters in per-token loops.
		rules: { "roblox-ts/no-user-defined-lua-tuple": "off" },
	},
	{
		files: PLUGIN,
		ignores: ["plugin-src/studio/**"],
		rules: {
			"no-restricted-imports": ["error", { name: "@rbxts/services", message: ONLY_IN_STUDIO }],
			"no-restricted-globals": ["error", { name: "settings", message: ONLY_IN_STUDIO }],
			"no-restricted-properties": [
				"error",
				...["GetService", "FindService"].map((property) => ({ property, message: ONLY_IN_STUDIO })),
			],
		},
	},
	{ files: ["plugin-src/**/*.{ts,tsx}"], rules: { "no-restricted-syntax": ["error", MIXED_QUOTES] } },
	{
		files: ["plugin-src/ui/**/*.tsx"],
		rules: {
			"no-restricted-syntax": [
				"error",
				MIXED_QUOTES,
				{
					selector:
						":matches(JSXElement, JSXFragment)[children.length>3] > JSXExpressionContainer > :matches([name=children], [property.name=children], [callee.property.name=map])",
					message:
						"Wrap it in <></>. React Lua writes a key into an array that has siblings, and later draws that key as text.",
				},
			],
		},
	},
);
