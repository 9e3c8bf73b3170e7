import { expect, test } from "vitest";
import { useActions } from "./run-actions.ts";

const bench = useActions();

/** Runs Luau on a plan of two announced steps, and gives their states. `send(id)` delivers a step's action in turn 1. */
const statesAfter = (code: string, needsApproval = false) =>
	bench.studio.inPlugin<string>(
		`local plan = import("agent/plan").Plan.new(2, input)
		plan:announce("Goal", { { id = "1", title = "One" }, { id = "2", title = "Two" } }, 1)
		local function send(id) return plan:receive({ id = id, turn = 1, action = { type = "run_code", code = id } }, "") end
		local function runNext()
			local step = plan:nextToRun()
			if step then plan:start(step) end
			return step
		end
		${code}
		local states = {}
		for index, step in plan:snapshot().steps do states[index] = step.state end
		return table.concat(states, " ")`,
		needsApproval,
	);

test.each([
	["an action is being written", 'plan:startWriting("1", 1)', "writing pending"],
	["the reply ends without it", 'plan:startWriting("1", 1) plan:endReply("complete", false, false)', "pending pending"],
	["both arrive, and the first starts", 'send("1") send("2") runNext()', "running queued"],
	["a failure holds the step behind it", 'send("1") send("2") plan:fail(runNext(), "x") runNext()', "fixing queued"],
	["the run ends there", 'send("1") send("2") plan:fail(runNext(), "x") plan:close()', "failed not-run"],
	["it is continued", 'send("1") send("2") plan:fail(runNext(), "x") plan:close() plan:reopen()', "fixing queued"],
	[
		"a step that never came is continued",
		'send("1") plan:complete(runNext()) plan:close() plan:reopen()',
		"done pending",
	],
])("%s", async (_, code, states) => {
	expect(await statesAfter(code)).toBe(states);
});

test("no step runs before the plan is approved", async () => {
	expect(await statesAfter('send("1") runNext()', true)).toBe("queued pending");
	expect(await statesAfter('send("1") plan:approve() runNext()', true)).toBe("running pending");
});

test.each([
	['plan:complete(send("1"))', "from queued to done"],
	['local step = send("1") plan:complete(runNext()) plan:start(step)', "from done to running"],
	["plan:start(plan:all()[1])", "from pending to running"],
])("refuses %s", async (code, message) => {
	await expect(statesAfter(code)).rejects.toThrow(message);
});

test("a snapshot does not change with the plan", async () => {
	await statesAfter('_G.snapshot = plan:snapshot() send("1") runNext()');
	expect(await bench.studio.inPlugin("return _G.snapshot.steps[1].state")).toBe("pending");
});
