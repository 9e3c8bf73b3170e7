import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";

// The files below are not on disk, so TypeScript's project cannot type them.
const eslint = new ESLint({
	overrideConfig: typescript.configs.disableTypeChecked,
	ruleFilter: ({ ruleId }) => /^(studwright\/|no-restricted-)/.test(ruleId),
});

async function complaints(filePath: string, code: string) {
	const [result] = await eslint.lintText(code, { filePath });
	return result.messages.map(({ message }) => message);
}

test.each([
	["plugin-src/protocol/a.ts", 'import { t } from "@rbxts/t";', "may import nothing"],
	["plugin-src/luau/syntax/a.ts", 'import type { A } from "../../protocol/wire";', "not protocol"],
	["plugin-src/studio/a.ts", 'export * from "../actions/runner";', "not actions"],
	["plugin-src/checks/a.ts", 'export { a } from "../agent";', "not agent"],
	["plugin-src/connection/a.ts", 'import "../actions/runner";', "not actions"],
	["plugin-src/agent/a.ts", 'import "../state/stores";', "not state"],
	["plugin-src/agent/a.ts", 'import "@rbxts/react";', "React belongs in ui"],
	["plugin-src/state/a.ts", 'import "../ui/app";', "not ui"],
	["plugin-src/ui/chat/a.tsx", 'import "../../studio/settings";', "not studio"],
	["plugin-src/misc/a.ts", 'import "../luau/lexer";', "not a layer"],
	["relay/mcp/a.ts", 'await import("../../plugin-src/luau/lexer");', "not luau"],
	["plugin-src/actions/a.ts", 'import "@rbxts/services";', "Only plugin-src/studio/"],
	["plugin-src/main.server.tsx", 'game.GetService("Selection");', "Only plugin-src/studio/"],
	["plugin-src/ui/a.tsx", "settings().Studio;", "Only plugin-src/studio/"],
])("%s may not hold %s", async (file, code, message) => {
	expect(await complaints(file, code)).toEqual([expect.stringContaining(message)]);
});

test.each([
	["plugin-src/studio/a.ts", 'import "../luau/lexer"; import "@rbxts/services"; game.GetService("A"); settings();'],
	["plugin-src/ui/chat/a.tsx", 'import "../theme"; import "../../state/stores"; import "@rbxts/react";'],
	["plugin-src/main.server.tsx", 'import "./ui/app"; import "./agent/loop";'],
	["relay/a.ts", 'import "../plugin-src/protocol/wire"; import "hono"; import "./config/a";'],
])("%s may hold %s", async (file, code) => {
	expect(await complaints(file, code)).toEqual([]);
});
