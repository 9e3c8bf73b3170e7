import { expect, test } from "vitest";
import { useActions } from "./run-actions.ts";

const bench = useActions();
const PATH = "ServerStorage.AGENTS";
const MARKDOWN = "# Our ways\n\n- Don't trust clients.\n- Use `Net`.\n\n---\n\nSee [[the wiki]].\n";

/** Each key is a dot path. One that ends in "!" is a Script, and what is missing on the way is a Folder. */
const addScripts = (scripts: Record<string, string>) =>
	bench.studio.luau(
		`for _, entry in input do
			local names, parent = string.split((entry[1]:gsub("!$", "")), "."), game
			for index, name in names do
				local className = if index < #names then "Folder" elseif entry[1]:sub(-1) == "!" then "Script" else "ModuleScript"
				local child = parent:FindFirstChild(name)
				if not child then child = Instance.new(className) child.Name = name child.Parent = parent end
				parent = child
			end
			parent.Source = entry[2]
		end`,
		Object.entries(scripts),
	);
const rules = () =>
	bench.studio.luau<string>(`return game:GetService("ScriptEditorService"):GetEditorSource(game.${PATH})`);
const draft = (source = "") =>
	bench.studio.inPlugin<string>(
		`local draft, pace = import("editor/conventions/draft"), function() end
		return draft.withConventions(input, draft.measureConventions(pace), pace)`,
		source,
	);

test.each([
	["blank", "", "return [=[\n- a[b[1]] ok\n]=]\n"],
	["prose", "Be kind.", "Be kind.\n- a[b[1]] ok\n"],
	["Markdown", MARKDOWN, `${MARKDOWN}\n## Notes\n- a[b[1]] ok\n`],
	["notes", "## Notes\n- One\n\n## Last\n", "## Notes\n- One\n- a[b[1]] ok\n\n## Last\n"],
	["a string", "return [[\n- One\n]]\n", "return [=[\n- One\n- a[b[1]] ok\n]=]\n"],
	["a comment", "--[[ One\n--]]\nreturn nil", "--[=[ One\n- a[b[1]] ok\n--]=]\nreturn nil"],
	["code", "return { 'One' }", "return { 'One' }\n\n--[=[\n- a[b[1]] ok\n]=]\n"],
])("remember adds once to AGENTS that holds %s, unread, and is asked about", async (_, before, after) => {
	await addScripts({ [PATH]: before });
	const action = { type: "remember", text: "a[b[1]] ok" };
	expect(await bench.run(action)).toMatchObject({ kind: "applied", asked: ["flagged"] });
	expect(await bench.run(action)).toMatchObject({ kind: "applied", asked: [] });
	expect(await rules()).toBe(after);
});

test("remember refuses an empty note, an essay, and an AGENTS that no chat would read", async () => {
	expect(await bench.refusal({ type: "remember", text: " \n" })).toContain("empty");
	expect(await bench.refusal({ type: "remember", text: "x".repeat(2001) })).toContain("one short rule");
	await addScripts({ [`${PATH}!`]: "" });
	expect(await bench.refusal({ type: "remember", text: "Tabs." })).toContain("not a ModuleScript");
});

test("Markdown can be created, edited in each way and checked, in AGENTS alone", async () => {
	const create = { type: "create_script", name: "AGENTS", scriptType: "ModuleScript", source: MARKDOWN };
	expect(await bench.refusal({ ...create, parent: "Workspace" })).toMatch(/Syntax error|edit_script/);
	await bench.pass({ ...create, parent: "ServerStorage" });
	const edit = (source: string, more = {}) => bench.pass({ type: "edit_script", path: PATH, source, ...more });
	expect(await edit("<<<<<<< SEARCH\n- Use `Net`.\n=======\n- Use `Red`.\n>>>>>>> REPLACE")).toBe(`Edited ${PATH}.`);
	await edit("- Check all.\n- Log it.", { startLine: 3 });
	expect(await rules()).toBe(MARKDOWN.replace("Net", "Red").replace("Don't trust clients.", "Check all.\n- Log it."));
	await edit("- One\n- Two\n");
	expect(await rules()).toBe("- One\n- Two\n");
	expect(await bench.pass({ type: "check_scripts" })).not.toContain("AGENTS");
	await bench.studio.luau(`game.${PATH}.Name = "Old"`);
	expect(await bench.pass({ type: "check_scripts" })).toContain("Old");
});

test("a rule inside a long comment can be edited", async () => {
	await addScripts({ [PATH]: "--[[\n- Use tabs.\n]]" });
	const source = "<<<<<<< SEARCH\n- Use tabs.\n=======\n- Use spaces.\n>>>>>>> REPLACE";
	await bench.pass({ type: "edit_script", path: PATH, source });
	expect(await rules()).toBe("--[[\n- Use spaces.\n]]");
});

const service = (name: string, indent = "  ") =>
	`--!strict\nlocal Net = require(game.ReplicatedStorage.Net)\nlocal ${name} = {}\n-- remote:FireServer("x")
function ${name}.Init(self: any)\n${indent}local max_count = 'a'\n${indent}Net.Listen(max_count)\nend\nreturn ${name}`;
const services = (indent?: string) =>
	Object.fromEntries(
		["A", "B", "C", "D", "E", "F"].map((name) => [`ServerScriptService.Services.${name}`, service(name, indent)]),
	);
const GAME = {
	...services(),
	"ServerScriptService.Boot!":
		"for _, each in ipairs(script.Parent.Services:GetChildren()) do require(each):Init() end",
	"ReplicatedStorage.Net": "local r = Instance.new('RemoteEvent') r.OnServerEvent:Connect(print) return {}",
	"ReplicatedStorage.Packages.Other": "local r = script.R\nr:FireServer()\nr.OnServerEvent:Connect(print)",
};

test("the draft has the loader, the network layer, the folders and the style, and nothing from comments or packages", async () => {
	await addScripts(GAME);
	const text = await draft();
	for (const fact of [
		"The server starts from `ServerScriptService.Boot`.",
		"loads the modules in `ServerScriptService.Services`. Most of them define `Init`.",
		"The server's side of remotes is used in `ReplicatedStorage.Net`.",
		"network layer are `Net.Listen`.",
		"`ServerScriptService.Services` holds modules such as `A`, `B` and `C`.",
		"Packages are in `ReplicatedStorage.Packages`.",
		"Indent with 2 spaces.",
		"single quotes",
		"local variables in snake_case",
		"methods in PascalCase",
		"--!strict",
	])
		expect(text).toContain(fact);
	expect(text).not.toContain("client's side");
	expect(await draft(text)).toBe(text);
});

test("a new draft replaces its own outdated lines, and keeps what the team added, reworded or removed", async () => {
	await addScripts(GAME);
	const edited = (await draft(`${MARKDOWN}\n## Notes\n- Last.\n`))
		.replace("- Write strings in single quotes.", "- Write strings in single quotes, always.\n- Ours.")
		.replace("- Begin scripts with `--!strict`.\n", "");
	expect(await draft(edited)).toBe(edited);
	await addScripts(services("\t"));
	const updated = await draft(edited);
	const lines = (text: string) => text.split("\n").filter((line) => !/^<!--|Indent with/.test(line));
	expect(lines(updated)).toEqual(lines(edited));
	expect(updated.match(/Indent with.*/g)).toEqual(["Indent with tabs."]);
	expect(updated.startsWith(MARKDOWN) && updated.endsWith("## Notes\n- Last.\n")).toBe(true);
});
