import { expect, test } from "vitest";
import { fence } from "../support/replies.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();

// A pattern that is tried from each of these bytes would take many minutes, and so the test would never end.
const LENGTH = 400_000;
const SPACES = " ".repeat(LENGTH);

test("a read with a long run of spaces inside its address or its search is answered", async () => {
	const reads = [
		{ type: "inspect", path: `Workspace.A${SPACES}B` },
		{ type: "search_scripts", text: `a${SPACES}b | c` },
	];
	const text = reads.map((action) => fence("json", { action })).join("");
	rig.provider.queue({ text, chunkSize: 50_000 }, "Neither is there.");
	await rig.studio.prompt("look for them");
	expect(rig.told()).toContain("The results of your reads are below.");
	expect(await rig.screen()).toContain("Neither is there.");
});

test.each([
	["a command", `#import("std/slash-command").parseSlashCommand("/check  a" .. run(" ") .. "b ").rest`, LENGTH + 2],
	["a heading", `import("actions/writes/script-heading").isHeadingOf(workspace, "a" .. run("*") .. "b")`, false],
	["a trimmed text", `#import("std/trim").trim(" a" .. run(" ") .. "b\\n")`, LENGTH + 2],
	["a text of only spaces", `import("std/trim").trim(run(" ")) .. import("std/trim").trimEnd(run(" "))`, ""],
	["prose with JSON", `extracted("a" .. run(" ") .. 'b [ {"line": 1} ] c')`, '[ {"line": 1} ]'],
	["a quoted reply", `import("agent/conversation").Conversation.new():quotes({ run("\\\\") .. "x" })`, false],
])("%s is read however long a run it holds", async (_, expression, expected) => {
	const code = `local function run(byte) return string.rep(byte, input) end
		local function extracted(prose)
			local taken
			local extractor = import("agent/json-extractor").JsonExtractor.new(function(json) taken = json end, function() end)
			extractor:addProse(prose)
			extractor:flush()
			return string.match(taken, "^%s*(.*)")
		end
		return ${expression}`;
	expect(await rig.studio.inPlugin(code, LENGTH)).toBe(expected);
});
