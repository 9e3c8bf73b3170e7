import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { startProvider } from "../support/provider.ts";
import { part, planOf } from "../support/replies.ts";
import { collateralDamage } from "./damage.ts";
import { describeTotal } from "./report.ts";
import { Handles } from "./handles.ts";
import { runTask } from "./run-task.ts";
import { script } from "./task.ts";
import { chooseTasks, TASKS } from "./tasks.ts";

const folder = mkdtempSync(join(tmpdir(), "studwright-eval-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function evaluate(args, env = {}) {
	const command = ["--import", import.meta.resolve("tsx"), fileURLToPath(new URL("eval.ts", import.meta.url)), ...args];
	const own = { SystemRoot: process.env.SystemRoot, STUDWRIGHT_HOME: folder, STUDWRIGHT_DISCOVER: "0" };
	return promisify(execFile)(process.execPath, command, { cwd: folder, env: { ...own, ...env } }).catch((end) => end);
}

test.concurrent("requests, tokens, repairs and format faults are counted from the wire", async () => {
	const [task] = chooseTasks(["garden-fence"]);
	const provider = await startProvider();
	const replies = [
		planOf({ type: "paint" }),
		planOf(script("Broken", "local = 1")),
		planOf(script("Mended", "print(1)")),
	];
	provider.queue(...replies);
	const env = { STUDWRIGHT_BASE_URL: provider.url, STUDWRIGHT_MODEL: "scripted-model" };
	const result = await runTask(task, { env }).finally(provider.close);
	expect(result).toMatchObject({
		outcome: "fail",
		reason: expect.stringContaining("is not white"),
		requests: 3,
		input: 3000,
		output: replies.reduce((sum, reply) => sum + Math.ceil(reply.length / 4), 0),
		estimated: false,
		repairs: 2,
		formatFaults: 1,
	});
	expect(provider.requests).toHaveLength(3);
	expect(describeTotal([result], { basic: [task.name, "medkit"] })).toMatch(
		/basic: 0 of 2 passed, 1 failed, 1 not run[^]*Model: scripted-model/,
	);
});

async function runScripted(task, ...replies) {
	const provider = await startProvider();
	provider.queue(...replies);
	const env = { STUDWRIGHT_BASE_URL: provider.url, STUDWRIGHT_MODEL: "scripted-model" };
	return runTask({ place: "baseplate", ...task }, { env }).finally(provider.close);
}

test.concurrent("the card is held against the task's own check, and the groups are scored apart", async () => {
	const task = (name) => ({
		name,
		request: "start each player with 10 coins",
		inPlay: (game) => game.expectNumber(`player:GetAttribute("Coins")`, 10, "The coins"),
	});
	const pay = (coins) =>
		script("Pay", `game.Players.PlayerAdded:Connect(function(player) player:SetAttribute("Coins", ${coins}) end)`);
	const code = `local me = test.player(1)\ntest.expect("has coins", function() return me.player:GetAttribute("Coins") > 0 end)`;
	const scenario = { type: "scenario", name: "Coins", code };
	const slip = { type: "delete_object", path: "Workspace.Nothing" };
	const results = [
		await runScripted(task("lax"), planOf(pay(5), scenario)),
		await runScripted(task("unplayed"), planOf(pay(5))),
		await runScripted(task("right"), planOf(pay(10), scenario)),
		await runScripted(task("alarmed"), planOf(pay(10), slip), "I cannot mend that."),
	];
	expect(results.map(({ outcome, claim }) => `${outcome} ${claim}`)).toEqual([
		"fail played",
		"fail green",
		"pass played",
		"pass red",
	]);
	const report = describeTotal(results, { practice: ["lax", "unplayed"], "held-out": ["right", "alarmed"], basic: [] });
	expect(report).toMatch(
		/practice: 0 of 2 passed, 2 failed\.\n {2}False greens: 1 \(lax\)\n.*not played: 1 \(unplayed\)\n {2}False reds: 0\n {2}On average 1\.00 requests/,
	);
	expect(report).toMatch(
		/held-out: 2 of 2 passed\.\n {2}False greens: 0\n.*: 0\n {2}False reds: 1 \(alarmed\)\n {2}On average 1\.50 requests/,
	);
	expect(report).not.toContain("basic");
});

test.concurrent("a step that the model cannot mend is skipped, and the rest is judged", async () => {
	const task = {
		name: "stuck",
		request: "add a crate",
		inEdit: `check(workspace:FindFirstChild("Crate"), "No crate")`,
	};
	const slip = { type: "delete_object", path: "Workspace.Nothing" };
	const result = await runScripted(task, planOf(slip, part("Crate")), "I cannot mend that.");
	expect(result).toMatchObject({ outcome: "pass", claim: "amber" });
});

test.concurrent("a message that calls for words fails on a change, and on the wrong words", async () => {
	const task = {
		name: "which",
		earlier: [{ request: "paint it", answer: { patterns: [/which.*\?/i] } }],
		request: "add a crate",
		inEdit: `check(workspace:FindFirstChild("Crate"), "No crate")`,
	};
	const crate = planOf(part("Crate"));
	const asked = await runScripted(task, "Which part?", crate);
	expect(asked).toMatchObject({ outcome: "pass", claim: "green", messages: 2, requests: 2 });
	expect(describeTotal([asked], { practice: ["which"] })).toMatch(
		/2\.00 requests .* a task, or 1\.00 requests .* a message/,
	);
	expect(await runScripted(task, "Done.")).toMatchObject({
		outcome: "fail",
		claim: "none",
		reason: expect.stringContaining("does not match"),
	});
	expect(await runScripted(task, `Which part?\n${crate}`)).toMatchObject({
		outcome: "fail",
		reason: expect.stringContaining("was changed"),
	});
});

test("an exchange knows a handle that the outline gave apart from its name", () => {
	const handles = new Handles();
	expect(handles.learn("Tree x84 (first: #9tv), #ff0000", "Tree x84 (first: #yt5), #ff0000")).toBe(true);
	expect(handles.toLive("Forest.Tree#9tv.Leaves")).toBe("Forest.Tree#yt5.Leaves");
});

test.concurrent("an exchange replays a reply with an earlier run's handles, and can wait for one", async () => {
	const task = {
		name: "pair",
		place: "baseplate",
		setUp: `make("Part", "Crate", workspace, { Transparency = 0.5 }) make("Part", "Crate", workspace)`,
		request: "Remove the see-through crate",
		mayChange: /Crate:/,
		inEdit: `check(#all(workspace, "Part", "Crate") == 1 and workspace.Crate.Transparency == 0, "Wrong crate")`,
	};
	const file = (name) => join(folder, "pair", name);
	const said = [];
	const run = (wait, say) => runTask(task, { exchange: { folder, model: "files", wait, say } });
	mkdirSync(file(""));
	const find = { type: "find_objects", name: "Crate", property: "Transparency", value: 0.5 };
	writeFileSync(file("1.reply.md"), `\`\`\`json\n${JSON.stringify({ action: find })}\n\`\`\`\n`);
	expect(await run(false, () => {})).toMatchObject({ outcome: "waiting", reason: `Write ${file("2.reply.md")}` });

	const request = readFileSync(file("2.request.md"), "utf8");
	expect(request).toMatch(/= system =[^]*= user =[^]*see-through crate[^]*= assistant =[^]*= user =/);
	const path = request.match(/Workspace\.Crate#\w+/g).at(-1);
	const result = await run(true, (line) => {
		said.push(line);
		writeFileSync(file("2.reply.md"), planOf({ type: "delete_object", path }));
	});
	expect(result).toMatchObject({ outcome: "pass", requests: 2, repairs: 0, estimated: true, models: ["files"] });
	expect(said).toEqual([`Waiting for ${file("2.reply.md")}`]);
});

test.concurrent("an exchange writes a screenshot beside its request", async () => {
	const file = (name) => join(folder, "look", name);
	mkdirSync(file(""));
	writeFileSync(file("1.reply.md"), `\`\`\`json\n{"action": {"type": "screenshot"}}\n\`\`\`\n`);
	const task = { name: "look", place: "baseplate", request: "how does it look?" };
	await runTask(task, { exchange: { folder, model: "files", wait: false, say: () => {} } });
	expect(readFileSync(file("2.request.md"), "utf8")).toMatch(/results of your reads[^]*Picture: 2\.picture1\.png\n$/);
	expect(readFileSync(file("2.picture1.png"), "latin1").slice(1, 4)).toBe("PNG");
});

test.concurrent("the command spends nothing without a model, or without consent", async () => {
	expect(await evaluate([])).toMatchObject({ code: 1, stderr: expect.stringMatching(/No model is configured.*key/i) });
	const provider = await startProvider();
	const end = await evaluate([], { STUDWRIGHT_BASE_URL: provider.url }).finally(provider.close);
	expect(end).toMatchObject({ code: 1, stdout: expect.stringContaining("quota") });
	expect(end.stderr).toContain("--yes");
	expect(provider.requests).toEqual([]);
});

test("collateral damage is any change to an old object, even among siblings of one name", () => {
	const part = (properties = {}) => ({ name: "A", className: "Part", properties, children: [] });
	const place = (...children) => ({ children: [{ name: "Workspace", className: "Workspace", children }] });
	const before = place(part(), part({ Anchored: true }));
	expect(collateralDamage(before, place(part({ Anchored: true }), part(), part({ Locked: true })))).toEqual([]);
	expect(collateralDamage(before, place(part({ Anchored: true })))).toEqual(["Workspace.A:Exists"]);
	expect(collateralDamage(before, place(part(), part()))).toEqual(["Workspace.A:Anchored"]);
	const anchored = place(part({ Anchored: true }), part({ Anchored: true }));
	expect(collateralDamage(before, anchored)).toEqual(["Workspace.A:Anchored"]);
	expect(collateralDamage(before, anchored, /:Anchored$/)).toEqual([]);
});

test("tasks are chosen by name or kind, once each", () => {
	expect(new Set(TASKS.map(({ name }) => name)).size).toBe(TASKS.length);
	expect(chooseTasks([])).toEqual(TASKS);
	expect(chooseTasks(["lava-fine", "copies", "medkit"])).toHaveLength(chooseTasks(["copies"]).length + 1);
	expect(() => chooseTasks(["lava"])).toThrow(/no task or kind named "lava"[^]*lava-fine/);
});

test("a third of the hard tasks are held out", () => {
	const [practice, heldOut] = [chooseTasks(["practice"]), chooseTasks(["held-out"])];
	expect([chooseTasks(["basic"]).length, practice.length, heldOut.length]).toEqual([26, 23, 12]);
});
