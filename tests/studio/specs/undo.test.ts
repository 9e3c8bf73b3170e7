import { beforeEach, expect, test } from "vitest";
import { useStudio } from "./use-studio";

const studio = useStudio();

const run = (code: string) =>
	studio.luau(`
		local History, Editor = game:GetService("ChangeHistoryService"), game:GetService("ScriptEditorService")
		local part, code = workspace:FindFirstChild("Part"), workspace:FindFirstChild("Script")
		local function record(operation, change)
			local id = History:TryBeginRecording("Name", "Display name")
			change()
			History:FinishRecording(id, operation)
		end
		${code}`);

beforeEach(() =>
	run(`
		if part then part:Destroy() end
		if code then code:Destroy() end
		Instance.new("Part", workspace)
		Instance.new("Script", workspace)
		History:ResetWaypoints()`),
);

test("a recording is undone and redone as one step", async () => {
	const before = await studio.snapshot();
	await run(`record("Commit", function()
		part.Position = Vector3.one
		part:SetAttribute("Price", 3)
		part:AddTag("Item")
		part.Name = "Sword"
		Instance.new("ObjectValue", workspace).Value = part
		code.Parent = nil
	end)`);
	const after = await studio.snapshot();
	expect(after).not.toEqual(before);
	expect(await run("return { History:GetCanUndo() }")).toEqual([true, "Name"]);
	await studio.undo();
	expect(await studio.snapshot()).toEqual(before);
	await studio.redo();
	expect(await studio.snapshot()).toEqual(after);
});

test.each([
	[
		"only one recording is open",
		"local second record('Commit', function() second = History:TryBeginRecording('B') end) return second == nil",
		true,
	],
	["an empty recording makes no step", "record('Commit', print) return { History:GetCanUndo() }", [false]],
	["Cancel reverts loose edits too", "part.Name = 'Loose' record('Cancel', print) return part.Name", "Part"],
	[
		"Append makes its own step",
		"record('Commit', function() part.Name = 'A' end) record('Append', function() part.Name = 'B' end) History:Undo() return part.Name",
		"A",
	],
	[
		"finishing clears redo",
		"record('Commit', function() part.Name = 'A' end) History:Undo() record('Commit', print) return History:GetCanRedo()",
		false,
	],
	["Destroy is final", "record('Cancel', function() part:Destroy() end) return part.Parent == nil", true],
	[
		"the camera is not recorded",
		"record('Commit', function() workspace.Camera.CFrame = CFrame.new() end) return History:GetCanUndo()",
		false,
	],
])("%s", async (_, code, expected) => {
	expect(await run(code)).toEqual(expected);
});

test("finishing needs an open recording and its id, except to cancel", async () => {
	await expect(run("History:FinishRecording('x', 'Commit')")).rejects.toThrow("No recording in progress.");
	await run("History:TryBeginRecording('A')");
	await expect(run("History:FinishRecording('x', 'Commit')")).rejects.toThrow("Invalid recording identifier.");
	expect(await run("History:FinishRecording('x', 'Cancel') return History:IsRecordingInProgress()")).toBe(false);
	await expect(studio.undo()).rejects.toThrow("nothing to undo");
});

test("nothing is recorded during a playtest", async () => {
	await studio.configure({ playtest: true });
	const code = "return { History:TryBeginRecording('A') == nil, game:GetService('StudioTestService').EditModeActive }";
	expect(await run(code)).toEqual([true, false]);
	await studio.configure({ playtest: undefined });
});

test.each([false, true])("undo takes back script text only if told to: %s", async (undoRevertsSource) => {
	await studio.configure({ undoRevertsSource });
	const source = await run(`
		record("Cancel", function() Editor:UpdateSourceAsync(code, function() return "new" end) end)
		return Editor:GetEditorSource(code)`);
	expect(source).toBe(undoRevertsSource ? "" : "new");
});
