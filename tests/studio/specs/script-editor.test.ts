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
