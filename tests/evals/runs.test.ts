import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { startProvider } from "../support/provider.ts";
import { planOf } from "../support/replies.ts";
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
	expect(describeTotal([result], 2)).toContain("0 of 2 passed, 1 failed, 1 not run.\nModel: scripted-model");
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
