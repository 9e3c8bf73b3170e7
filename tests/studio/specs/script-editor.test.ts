import { beforeEach, expect, test } from "vitest";
import { useStudio } from "./use-studio";

const studio = useStudio();

const run = (code: string) =>
	studio.luau(`
		local Editor, code = game:GetService("ScriptEditorService"), workspace:FindFirstChild("Script")
		local function write(text) Editor:UpdateSourceAsync(code, function() return text end) end
		${code}`);

beforeEach(async () => {
	await studio.configure({ sourceWrites: undefined, updateCallsTwice: false, liveScripting: false, drafts: false });
	await run(`if code then code:Destroy() end Instance.new("Script", workspace).Source = "é = 1\\nb = 2"`);
});

test("the editor can be ahead of Source", async () => {
	await studio.typeInScript("Workspace.Script", "typed");
	expect(await run("return { code.Source, Editor:GetEditorSource(code) }")).toEqual(["é = 1\nb = 2", "typed"]);
	expect(await run("Editor:UpdateSourceAsync(code, function(old) return old .. '!' end) return code.Source")).toBe(
		"typed!",
	);
});

test("UpdateSourceAsync yields, has no cap, and cancels on nil", async () => {
	expect(await run("local done task.spawn(function() write(nil) done = true end) return done == nil")).toBe(true);
	expect(await run("write(string.rep('-', 300000)) write(nil) return #code.Source")).toBe(300000);
});

test("a write that changes only line endings does nothing", async () => {
	expect(await run("write('é = 1\\r\\nb = 2') return code.Source")).toBe("é = 1\nb = 2");
});

test("a callback may run twice, and must not yield", async () => {
	await studio.configure({ updateCallsTwice: true });
	expect(
		await run("local calls = 0 Editor:UpdateSourceAsync(code, function() calls += 1 return '' end) return calls"),
	).toBe(2);
	await expect(run("Editor:UpdateSourceAsync(code, function() task.wait() end)")).rejects.toThrow("failed");
	expect(await studio.errors()).toEqual(["The callback of UpdateSourceAsync yielded"]);
});

test("writes can be refused, ignored, or kept as drafts", async () => {
	await studio.configure({ sourceWrites: "refused" });
	await expect(run("write('new')")).rejects.toThrow("cannot be edited");
	await studio.configure({ sourceWrites: "ignored" });
	expect(await run("write('new') return Editor:GetEditorSource(code)")).toBe("é = 1\nb = 2");
	await studio.configure({ sourceWrites: "work", liveScripting: true, drafts: true });
	await expect(run("write('a\\r\\nb')")).rejects.toThrow("carriage returns");
	expect(await run("write('new') return { Editor:GetEditorSource(code), code.Source }")).toEqual([
		"new",
		"é = 1\nb = 2",
	]);
});

test("the command bar is always a document, and a script only while it is open", async () => {
	const code = `
		local documents, closed = Editor:GetScriptDocuments(), Editor:FindScriptDocument(code) == nil
		Editor:OpenScriptDocumentAsync(code)
		return { #documents, documents[1]:IsCommandBar(), closed, game:GetService("StudioService").ActiveScript == code }`;
	expect(await run(code)).toEqual([1, true, true, true]);
});

test("positions count bytes, and a closed document throws", async () => {
	const open = "Editor:OpenScriptDocumentAsync(code) local document = Editor:FindScriptDocument(code) ";
	expect(await run(`${open} document:ForceSetSelectionAsync(1, 3, 1, 1) return document:GetSelectedText()`)).toBe("é");
	expect(await run(`${open} document:EditTextAsync("3", 2, 5, 2, 6) return document:GetLine(2)`)).toBe("b = 3");
	await expect(run(`${open} document:EditTextAsync("", 1, 2, 1, 3)`)).rejects.toThrow("splits a UTF-8 character");
	await expect(run(`${open} document:GetLine(3)`)).rejects.toThrow("out of range");
	await expect(run(`${open} document:CloseAsync() document:GetText()`)).rejects.toThrow("closed document");
});

test("typing replaces the selection, and reports each key with its range in bytes", async () => {
	await studio.editor.open("Workspace.Script");
	await run(`_G.changes = {}
		_G.link = Editor.TextDocumentDidChange:Connect(function(_, changes)
			local range = changes[1].range
			table.insert(_G.changes, { changes[1].text, range.start.character, range["end"].character })
		end)`);
	await studio.editor.select([1, 1], [1, 3]);
	await studio.editor.type("✓é\bx");
	expect(await studio.editor.state()).toEqual({ text: "✓x = 1\nb = 2", cursor: [1, 5] });
	expect(await run("_G.link:Disconnect() return _G.changes")).toEqual([
		["✓", 1, 3],
		["é", 4, 4],
		["", 4, 6],
		["x", 4, 4],
	]);
});

test("EditTextAsync moves only a cursor in its range, and refuses bad text and the command bar", async () => {
	await studio.editor.open("Workspace.Script");
	const edit = (rest: string) => run(`return (Editor:FindScriptDocument(code):EditTextAsync(${rest}))`);
	await edit(`"33", 2, 5, 2, 6`);
	expect((await studio.editor.state()).cursor).toEqual([1, 1]);
	await edit(`"abc", 1, 1, 1, 3`);
	expect(await studio.editor.state()).toEqual({ text: "abc = 1\nb = 33", cursor: [1, 4] });
	await expect(edit(`"\\xff", 1, 1, 1, 1`)).rejects.toThrow("not valid UTF-8");
	expect(await run(`return (Editor:GetScriptDocuments()[1]:EditTextAsync("x", 1, 1, 1, 1))`)).toBe(false);
});

test.each([
	["task.wait() return response", "yielded"],
	["error('no', 0)", "threw: no"],
	["return { items = { {} } }", "malformed"],
])("an autocomplete callback fails with: %s", async (body, fault) => {
	await studio.editor.open("Workspace.Script");
	const labels = async () => (await studio.editor.completions()).map(({ label }) => label);
	await run(`Editor:RegisterAutocompleteCallback("good", 1, function(request, response)
		table.insert(response.items, { label = request.textDocument.script.Name .. request.position.line })
		return response
	end)`);
	expect(await labels()).toEqual(["workspace", "Script1"]);
	await run(`Editor:RegisterAutocompleteCallback("bad", 2, function(_, response) ${body} end)`);
	expect(await labels()).toEqual(["workspace"]);
	expect((await studio.errors()).at(-1)).toContain(fault);
	await run(`Editor:DeregisterAutocompleteCallback("good") Editor:DeregisterAutocompleteCallback("bad")`);
	await expect(run(`Editor:DeregisterAutocompleteCallback("bad")`)).rejects.toThrow("No autocomplete callback");
});
