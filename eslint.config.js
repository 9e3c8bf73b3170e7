import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import roblox from "eslint-plugin-roblox-ts";
import globals from "globals";
import typescript from "typescript-eslint";
import { importRules } from "./scripts/import-rules.mjs";
import { storeOwners } from "./scripts/store-owners.mjs";

const PLUGIN = ["plugin-src/**/*.{ts,tsx}"];
const ONLY_IN_STUDIO = "Only plugin-src/studio/ calls Studio's services.";

const MIXED_QUOTES = {
	selector: String.raw`Literal[value=/"/][value=/'/][raw=/\\/]`,
	message: "Use a template string. roblox-ts writes this one in long brackets, where its backslashes stay in the text.",
};

const TOP_LEVEL = ":matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration";
const IS_READONLY = "[id.typeAnnotation.typeAnnotation.typeName.name=/^Readonly/]";

/** Two sessions must share nothing, so what can change belongs to an object that a session builds. */
const MODULE_STATE = [
	`${TOP_LEVEL}[kind!=const]`,
	`${TOP_LEVEL} > VariableDeclarator:not(${IS_READONLY}) > NewExpression`,
	`${TOP_LEVEL} > VariableDeclarator > :matches(ArrayExpression[elements.length=0], ObjectExpression[properties.length=0])`,
	`${TOP_LEVEL} > VariableDeclarator > CallExpression[callee.name=/^(atom|computed|create[A-Z].*)$/]`,
	"PropertyDefinition[static=true]",
].map((selector) => ({
	selector,
	message: "No module-level state here. Keep it in an object that the session builds.",
}));

const STORE_READ = {
	selector: "MemberExpression[object.name=stores], VariableDeclarator[id.type=ObjectPattern][init.name=stores]",
	message: "Stores are only for the widget. Ask the value's owner.",
};

const RENAMED_PUBLISH = {
	selector:
		":matches(Identifier[name!=publish], TSPropertySignature[key.name!=publish])[typeAnnotation.typeAnnotation.typeName.name=Publish]",
	message: "Call it publish, so that the stores that it writes can be checked.",
};

const SECOND_UNDO_PATH = {
	selector: "MemberExpression[property.name=planRevert]",
	message: "Every undo and redo goes through app/review/revert.ts.",
};

export default typescript.config(
	{ ignores: ["dist/", "out/", "include/", "tests/fixtures/"] },
	js.configs.recommended,
	typescript.configs.recommended,
	{
		plugins: { studwright: { rules: { imports: importRules, "store-owners": storeOwners } } },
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
	{
		files: [...PLUGIN, "relay/**/*.ts"],
		plugins: { "import-x": importX },
		settings: {
			"import-x/extensions": [".ts", ".tsx"],
			"import-x/resolver-next": [createNodeResolver({ extensions: [".ts", ".tsx"] })],
		},
		rules: { "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }] },
	},
	{ files: PLUGIN, rules: { "studwright/store-owners": "error", "no-restricted-syntax": ["error", MIXED_QUOTES] } },
	{
		files: ["plugin-src/{agent,app,store}/**/*.ts"],
		rules: {
			"no-restricted-syntax": ["error", MIXED_QUOTES, ...MODULE_STATE, STORE_READ, RENAMED_PUBLISH, SECOND_UNDO_PATH],
		},
	},
	{
		files: ["plugin-src/app/review/revert.ts"],
		rules: { "no-restricted-syntax": ["error", MIXED_QUOTES, ...MODULE_STATE, STORE_READ, RENAMED_PUBLISH] },
	},
	{
		files: ["plugin-src/ui/**/*.tsx"],
		rules: {
			"no-restricted-syntax": [
				"error",
				MIXED_QUOTES,
				{
					selector: "Property[key.name=Activated]",
					message: "Use MouseButton1Click. Activated fires even if the pointer is dragged off the button.",
				},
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
