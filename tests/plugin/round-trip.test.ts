import fc from "fast-check";
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import { openStudio } from "../studio/driver/studio.ts";
import { AIM, anyWrite, SCENE, weldedScene } from "./round-trip-runs.ts";
import { newRequest, runActions, RUNNER, type TestAction, useActions } from "./run-actions.ts";

const bench = useActions();
const RUNS = Number(process.env.ROUND_TRIP_RUNS ?? 40);

const REPLAY = `${RUNNER}
local said = {}
local function replay(edits, side)
	local plan = request.history:planRevert({ edits = edits, isApplied = side == "after", title = "Replay" })
	for _, conflict in plan.conflicts do
		table.insert(said, conflict.instance.Name .. ": " .. conflict.what)
	end
	for _, problem in request.history:revert(plan, "all").value.problems do table.insert(said, problem) end
end`;

/** Undoes or redoes everything, and gives the conflicts and problems that it met. */
const replay = async (side: "before" | "after") =>
	Object.values(
		await bench.studio.inPlugin<string[]>(
			`${REPLAY} replay(request.history:editsOf(request.changes), input) return said`,
			side,
		),
	);

async function start(actions: TestAction[], scene = SCENE) {
	await bench.studio.luau(scene);
	await newRequest(bench.studio);
	const before = await bench.studio.snapshot();
	await bench.studio.inPlugin(
		`${RUNNER} ${AIM} for _, action in input do run(aim(action)) end`,
		JSON.parse(JSON.stringify(actions, (_, item: unknown) => item ?? { type: "nil" })),
	);
	return { before, after: await bench.studio.snapshot() };
}

async function expectRoundTrip(actions: TestAction[], scene = SCENE) {
	const { before, after } = await start(actions, scene);
	expect(await replay("before")).toEqual([]);
	expect(await bench.studio.snapshot()).toEqual(before);
	expect(await replay("after")).toEqual([]);
	expect(await bench.studio.snapshot()).toEqual(after);
	return { before, after };
}

const anyRun = fc.array(anyWrite, { minLength: 1, maxLength: 10, size: "max" });

afterEach(() => bench.studio.configure({ signals: undefined }));

test.each([
	["deferred", 1],
	["immediate", 2],
] as const)("any run of actions is undone and redone exactly, with %s signals", async (signals, seed) => {
	await bench.studio.configure({ signals });
	let changed = 0;
	const property = fc.asyncProperty(anyRun, async (actions) => {
		const { before, after } = await expectRoundTrip(actions);
		if (JSON.stringify(before) !== JSON.stringify(after)) changed++;
	});
	await fc.assert(property, { seed, numRuns: RUNS });
	expect(changed).toBeGreaterThan(RUNS / 2);
});

test("reverting a review's entries one by one, in any order, also leaves the place as it was", async () => {
	const property = fc.asyncProperty(anyRun, fc.nat(1000), async (actions, seed) => {
		const { before } = await start(actions);
		// An object cannot return to a parent that is still inside it, so an entry may have to wait for another.
		await bench.studio.inPlugin(
			`${REPLAY}
			local review, random = import("app/review/review-entries"), Random.new(input)
			local entries = request.history:entriesOf(request.changes)
			review.toReviewView(request.history, request.changes)
			for _ = 1, 3 do
				local waiting = table.clone(entries)
				while #waiting > 0 do replay(table.remove(waiting, random:NextInteger(1, #waiting)).edits, "before") end
			end`,
			seed,
		);
		expect(await bench.studio.snapshot()).toEqual(before);
	});
	await fc.assert(property, { seed: 3, numRuns: RUNS });
});

const SCENE_PATH = "Workspace.Scene";
const WHEEL = `${SCENE_PATH}.Car.Axle.Wheel`;
const JIG = `${SCENE_PATH}.Jig`;
const makeJig = { type: "create_instance", className: "Model", name: "Jig", parent: SCENE_PATH };
const set = (path: string, properties: object) => ({ type: "set_properties", path, properties });
const move = (path: string, parent: string) => ({ type: "move_object", path, parent });
const remove = (path: string) => ({ type: "delete_object", path });

test.each<[string, TestAction[]]>([
	[
		"a part is placed and then its model is pivoted",
		[set(WHEEL, { Position: [1, 1, 1] }), set(`${SCENE_PATH}.Car`, { Pivot: [9, 9, 9] })],
	],
	[
		"an attachment is placed in the world and then its part moves",
		[set(`${WHEEL}.Hook`, { WorldPosition: [1, 1, 1] }), set(WHEEL, { Position: [9, 9, 9] })],
	],
	[
		"a part is pivoted in a model that is then discarded",
		[makeJig, move(WHEEL, JIG), set(JIG, { Pivot: [9, 9, 9] }), move(`${JIG}.Wheel`, SCENE_PATH), remove(JIG)],
	],
	["a part is deleted inside a new model", [makeJig, move(WHEEL, JIG), remove(JIG)]],
	[
		"code changes what a step had set",
		[set(WHEEL, { Transparency: 0.5 }), { type: "run_code", code: "workspace.Scene.Car.Axle.Wheel.Transparency = 1" }],
	],
	[
		"code adds to an object and then removes it",
		[{ type: "run_code", code: "local box = workspace.Scene.Box Instance.new('Fire', box) box.Parent = nil" }],
	],
	[
		"code destroys what a step had made",
		[makeJig, set(WHEEL, { Anchored: true }), { type: "run_code", code: "workspace.Scene.Jig:Destroy()" }],
	],
])("undo and redo are exact when %s", async (_, actions) => {
	const { before, after } = await expectRoundTrip(actions);
	expect(after).not.toEqual(before);
});

describe.each(["WeldConstraint", "Weld"])("with parts joined by a %s", (className) => {
	const scene = weldedScene(className);
	const [POST, ARM] = [`${SCENE_PATH}.Frame.Post`, `${SCENE_PATH}.Arm`];
	const code = (text: string) => ({ type: "run_code", code: `local scene = workspace.Scene ${text}` });
	const clone = (path: string, rest: object) => ({ type: "clone_object", path, name: "Copy", ...rest });
	const joint = (Part0: string, Part1: string) => ({ className, name: "Added", properties: { Part0, Part1 } });
	const positions = (...paths: string[]) =>
		bench.studio.luau<string>(`return \`${paths.map((path) => `{game.${path}.Position}`).join(" | ")}\``);

	test.each<[string, TestAction[]]>([
		["code sets Position", [code("scene.Arm.Position += Vector3.one")]],
		["code sets CFrame", [code("scene.Arm.CFrame *= CFrame.Angles(1, 2, 3)")]],
		["a step sets Position and Orientation", [set(ARM, { Position: [1, 1, 1], Orientation: [0, 30, 0] })]],
		["a step sets CFrame and then Position", [set(ARM, { CFrame: [1, 1, 1] }), set(POST, { Position: [7, 7, 7] })]],
		["a model is pivoted", [set(`${SCENE_PATH}.Frame`, { Pivot: [9, 9, 9] })]],
		["a part is placed and its neighbour deleted", [set(ARM, { Position: [1, 1, 1] }), remove(POST)]],
		["a part is deleted and its neighbour moved", [remove(POST), set(ARM, { CFrame: [1, 1, 1] })]],
		["a joint is given another part", [set(`${POST}.Joint`, { Part1: WHEEL })]],
		[
			"a joint is off while a part moves",
			[
				set(`${POST}.Joint`, { Enabled: false }),
				set(POST, { CFrame: [1, 1, 1] }),
				set(`${POST}.Joint`, { Enabled: true }),
			],
		],
		[
			"a part moves while it is in storage",
			[move(POST, "ServerStorage"), set(ARM, { CFrame: [1, 1, 1] }), move("ServerStorage.Post", SCENE_PATH)],
		],
		["a new joint takes hold of old parts", [{ type: "create_instance", parent: ARM, ...joint(ARM, WHEEL) }]],
		["a joint is copied onto another part", [clone(`${POST}.Joint`, { properties: { Part1: WHEEL } })]],
	])("undo and redo are exact when %s", async (_, actions) => {
		const { before, after } = await expectRoundTrip(actions, scene);
		expect(after).not.toEqual(before);
	});

	test("code that fails is rolled back exactly", async () => {
		const { before, after } = await start([code("scene.Arm.Position += Vector3.one error('boom')")], scene);
		expect(after).toEqual(before);
	});

	test.each([
		[{ offset: [0, 0, 8] }, "0, 5, 8"],
		[{ properties: { CFrame: [2, 2, 2] } }, "2, 2, 2"],
	])("a copy made with %j goes there alone, and is still joined", async (rest, position) => {
		await expectRoundTrip([clone(POST, rest)], scene);
		const copy = `${SCENE_PATH}.Frame.Copy`;
		expect(await positions(copy, POST, ARM)).toBe(`${position} | 0, 5, 0 | 4, 5, 0`);
		expect(await bench.studio.luau(`return game.${copy}.Joint.Active`)).toBe(true);
	});

	test("reverting one of two joined parts moves it alone", async () => {
		await start([code("scene.Frame.Post.Position += Vector3.yAxis scene.Arm.Position += Vector3.yAxis")], scene);
		const undoArm = `${REPLAY}
			for _, entry in request.history:entriesOf(request.changes) do
				if entry.instance.Name == "Arm" then replay(entry.edits, "before") end
			end
			return table.concat(said)`;
		expect([await bench.studio.inPlugin(undoArm), await positions(POST, ARM)]).toEqual(["", "0, 6, 0 | 4, 5, 0"]);
	});

	test("undo and redo are exact after any run of changes to the joined parts", async () => {
		const part = fc.constantFrom(POST, ARM, `${SCENE_PATH}.Tip`);
		const point = fc.array(fc.integer({ min: 0, max: 12 }), { minLength: 3, maxLength: 3 });
		const change = fc.oneof(
			fc.tuple(part, fc.constantFrom("CFrame", "Position"), point).map(([path, name, to]) => set(path, { [name]: to })),
			fc.tuple(part, point).map(([path, offset]) => clone(path, { offset })),
			fc.tuple(part, fc.boolean()).map(([path, Enabled]) => set(`${path}.Joint`, { Enabled })),
			part.map((path) => remove(path)),
			part.map((path) => move(path, "ServerStorage")),
			fc.constantFrom("Post", "Arm").map((name) => move(`ServerStorage.${name}`, SCENE_PATH)),
		);
		for (const actions of fc.sample(fc.array(change, { minLength: 2, maxLength: 5 }), { seed: 3, numRuns: RUNS / 2 })) {
			await expectRoundTrip(actions, `game.ServerStorage:ClearAllChildren() ${scene}`);
		}
	});

	test("a scaled copy leaves the original where it is", async () => {
		await expectRoundTrip([clone(`${SCENE_PATH}.Frame`, { offset: [0, 0, 8], scale: [2, 2, 2] })], scene);
		expect(await positions(POST, ARM)).toBe("0, 5, 0 | 4, 5, 0");
	});

	test("undo does not move a part that the developer has joined on since", async () => {
		await start([set(POST, { CFrame: [0, 25, 0] })], scene);
		await bench.studio.luau(`local mine, joint = Instance.new("Part", workspace.Scene), Instance.new("${className}")
			mine.Name, mine.Position = "Mine", Vector3.new(0, 25, 0)
			joint.Part0, joint.Part1, joint.Parent = game.${POST}, mine, mine`);
		expect(await replay("before")).toEqual([]);
		expect(await positions(POST, `${SCENE_PATH}.Mine`)).toBe("0, 5, 0 | 0, 25, 0");
	});

	test.each([
		[POST, ARM],
		[ARM, POST],
	])("%s returns without pulling back %s, which the developer has moved since", async (deleted, moved) => {
		await start([remove(deleted)], scene);
		await bench.studio.luau(`game.${moved}.CFrame = CFrame.new(50, 5, 0)`);
		expect(await replay("before")).toEqual([]);
		expect(await positions(deleted, moved)).toBe(`${deleted === POST ? 0 : 4}, 5, 0 | 50, 5, 0`);
		expect(await bench.studio.luau(`return game.${POST}.Joint.Active`)).toBe(true);
	});

	test("a new model is pivoted before it is joined to an old part", async () => {
		const children = [{ className: "Part", name: "Inner" }, joint(ARM, "Inner")];
		await expectRoundTrip([{ ...makeJig, properties: { Pivot: [9, 9, 9] }, children }], scene);
		expect(await positions(POST, ARM)).toBe("0, 5, 0 | 4, 5, 0");
	});
});

test.each([
	["jig.Name = 'Mine'", "Mine: Name"],
	["jig.Inner.Color = Color3.new(1, 0, 0)", "Inner: BrickColor"],
	["jig.Inner:SetAttribute('Mine', 1)", "Inner: attribute Mine"],
	["jig:AddTag('Mine')", "Jig: tag Mine"],
	["Instance.new('Fire', jig.Inner)", "Inner: holds Fire"],
	["jig.Run.Source = 'mine()'", "Run: script text"],
])("after %s on a new object, undo lists it and redo returns it", async (edit, conflict) => {
	const children = [
		{ className: "Part", name: "Inner" },
		{ className: "Script", name: "Run", source: "go()" },
	];
	const { before } = await start([{ ...makeJig, children }]);
	await bench.studio.luau(`local jig = workspace.Scene.Jig ${edit}`);
	const edited = await bench.studio.snapshot();
	expect(await replay("before")).toEqual([conflict]);
	expect(await bench.studio.snapshot()).toEqual(before);
	expect(await replay("after")).toEqual([]);
	expect(await bench.studio.snapshot()).toEqual(edited);
});

test("undo lists a move back into something that has been deleted since", async () => {
	await start([move(`${SCENE_PATH}.Box.Sign`, SCENE_PATH)]);
	await bench.studio.luau("workspace.Scene.Box.Parent = nil");
	expect(await replay("before")).toContain("Sign: Box is gone");
});

test("redo lists a deletion of something that has been filled since", async () => {
	await start([remove(`${SCENE_PATH}.Box`)]);
	await replay("before");
	await bench.studio.luau("Instance.new('Fire', workspace.Scene.Box)");
	expect(await replay("after")).toEqual(["Box: holds Fire"]);
});

test("without ReflectionService, properties that are views of others still go back exactly", async () => {
	const studio = await openStudio({ start: false, missingServices: ["ReflectionService"] });
	onTestFinished(() => studio.close());
	await studio.luau(SCENE);
	const before = await studio.snapshot();
	const outcomes = await runActions(studio, [
		set(`${SCENE_PATH}.Car.Body`, { BrickColor: "Really red", Orientation: [0, 90, 0] }),
		set(`${SCENE_PATH}.Box.Sign`, { Font: "Arial" }),
	]);
	expect(outcomes.map(({ kind }) => kind)).toEqual(["applied", "applied"]);
	await studio.inPlugin(`${REPLAY} replay(request.history:editsOf(request.changes), "before")`);
	expect(await studio.snapshot()).toEqual(before);
});
