import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { findingsOf, objectFindings } from "../../support/planted-objects.ts";
import { newRequest, runActions, type TestAction, useActions } from "../run-actions.ts";
import { create, model, part, table, type Triple } from "./scene.ts";

const bench = useActions();

const BOX = part("Box", [2, 2, 2], [0, 0, 0]);
const ROAD = part("Road", [60, 0.2, 8], [100, 0.1, 0]);

/** Builds the place, and starts another request. */
async function given(...actions: TestAction[]): Promise<void> {
	for (const { kind, text } of await runActions(bench.studio, actions)) expect(kind, text).toBe("applied");
	await newRequest(bench.studio);
}

/** The centre of each part in Workspace whose name starts so. */
function centres(name: string): Promise<Triple[]> {
	return bench.studio.luau(
		`local found = {}
		local function round(n) return math.round(n * 100) / 100 + 0 end
		for _, each in workspace:GetDescendants() do
			if each:IsA("BasePart") and each.Name:sub(1, #input) == input then
				table.insert(found, { round(each.Position.X), round(each.Position.Y), round(each.Position.Z) })
			end
		end
		return found`,
		name,
	);
}

describe("place", () => {
	test.each<[string, TestAction[], object, Triple]>([
		["on a table's top", [create(table(30))], { on: "Workspace.Table" }, [30, 4, 0]],
		[
			"on a table, clear of what is on it",
			[create(table(30)), create(part("Cup", [1, 1, 1], [30, 3.5, 0]))],
			{ on: "Workspace.Table" },
			[31.6, 4, 0],
		],
		["on a table at a spot", [create(table(30))], { on: "Workspace.Table", at: [28, 1] }, [28, 4, 1]],
		[
			"on a ramp's slope",
			[create(part("Ramp", [8, 4, 8], [30, 2, 0], { Shape: "Wedge" }))],
			{ on: "Workspace.Ramp" },
			[30, 3, 0],
		],
		[
			"on a table with a cloth",
			[create(table(30)), create(part("Cloth", [6, 0.05, 4], [30, 3.025, 0]))],
			{ on: "Workspace.Table" },
			[30, 4, 0],
		],
		[
			"on a stall's counter, under its awning",
			[create(model("Stall", part("Counter", [8, 3, 3], [30, 1.5, 0]), part("Awning", [9, 0.2, 6], [30, 8, 0])))],
			{ on: "Workspace.Stall" },
			[30, 4, 0],
		],
		[
			"on the ground under a tree",
			[create(part("Leaves", [14, 6, 14], [40, 13, 0]))],
			{ on: "ground", at: [45, 0] },
			[45, 1, 0],
		],
		["on the ground under a table", [create(table(30))], { on: "ground", at: [30, 0, 0] }, [30, 1, 0]],
		[
			"on a floor, and not under it",
			[create(part("Floor", [14, 1, 14], [40, 1, 0]))],
			{ on: "ground", at: [40, 0] },
			[40, 2.5, 0],
		],
		[
			"on an upper floor",
			[create(part("Floor", [14, 1, 14], [40, 13, 0]))],
			{ on: "ground", at: [40, 14, 0] },
			[40, 14.5, 0],
		],
		[
			"beside a wall, indoors",
			[create(part("Floor", [20, 1, 20], [40, 0.5, 0])), create(part("Wall", [20, 10, 1], [40, 6, -9.5]))],
			{ beside: "Workspace.Wall" },
			[40, 2, -7],
		],
		[
			"beside a cup on a table",
			[create(table(30)), create(part("Cup", [1, 1, 1], [28, 3.5, 0]))],
			{ beside: "Workspace.Cup" },
			[30.5, 4, 0],
		],
		["on the ground", [], { on: "ground", at: [40, -7] }, [40, 1, -7]],
		["on the baseplate, clear of the spawn", [], { on: "Workspace.Baseplate" }, [9, 1, 0]],
		["beside", [create(table(30))], { beside: "Workspace.Table" }, [35, 1, 0]],
		[
			"beside, on the side with room",
			[create(table(30)), create(part("Wall", [4, 9, 30], [36, 4.5, 0]))],
			{ beside: "Workspace.Table" },
			[25, 1, 0],
		],
		[
			"in front of a turned part",
			[create(part("Desk", [6, 2, 4], [30, 1, 0], { Orientation: [0, 90, 0] }))],
			{ beside: "Workspace.Desk", side: "Front", gap: 0 },
			[27, 1, 0],
		],
		[
			"level with a platform over the void",
			[create(part("Step", [4, 2, 4], [5000, 9, 0]))],
			{ beside: "Workspace.Step", side: "-z", gap: "3" },
			[5000, 9, -6],
		],
	])("%s", async (_, place, where, centre) => {
		await given(...place);
		expect(await bench.pass(create(BOX, { place: where }))).toContain("It reaches from [");
		expect(await centres("Box")).toEqual([centre]);
	});

	test("spreads copies along both sides of a road", async () => {
		await given(create(ROAD), create(BOX, { parent: "ServerStorage" }));
		const place = { along: "Workspace.Road", side: "both" };
		await bench.pass({ type: "clone_object", path: "ServerStorage.Box", parent: "Workspace", count: 6, place });
		expect((await centres("Box")).map(String).sort()).toEqual([100, 120, 80].flatMap((x) => [`${x},1,-6`, `${x},1,6`]));
	});

	test("copies line a road that climbs a hill, and stand on the hill", async () => {
		const tilt = { Orientation: [0, 0, 15] };
		const hill = part("Hill", [100, 10, 60], [100, 8, 0], tilt);
		await given(
			create(hill),
			create(part("Road", [80, 0.4, 8], [98.68, 12.93, 0], tilt)),
			create(BOX, { parent: "ServerStorage" }),
		);
		const place = { along: "Workspace.Road", side: "both" };
		await bench.pass({ type: "clone_object", path: "ServerStorage.Box", parent: "Workspace", count: 8, place });
		const boxes = await centres("Box");
		expect(boxes.map(([, , z]) => z).sort()).toEqual([-6, -6, -6, -6, 6, 6, 6, 6]);
		const surfaceAt = (x: number) => 8 + 5 / Math.cos(Math.PI / 12) + (x - 100) * Math.tan(Math.PI / 12);
		for (const [x, y] of boxes) expect(y - 1).toBeCloseTo(surfaceAt(x), 1);
	});

	test.each([
		["FrontDoor", 112],
		["OutdoorWall", 100],
	])("a copy along a road keeps out of the way to a door: by %s, it stands at x = %i", async (name, x) => {
		await given(
			create(ROAD),
			create(part(name, [4, 7, 0.4], [100, 3.5, 10])),
			create(BOX, { parent: "ServerStorage" }),
		);
		const place = { along: "Workspace.Road", side: "+z" };
		await bench.pass({ type: "clone_object", path: "ServerStorage.Box", parent: "Workspace", place });
		expect(await centres("Box")).toEqual([[x, 1, 6]]);
	});

	test.each<[string, Triple, Triple, string[]]>([
		["a crate in front of it", [2, 2, 2], [100, 1, 7], ["blocked-door"]],
		["a crate to one side", [2, 2, 2], [104, 1, 7], []],
		["a doorstep", [4, 0.5, 2], [100, 0.25, 8], []],
	])("by a door that was there, %s", async (_, size, position, rules) => {
		await given(create(part("Door", [4, 7, 0.4], [100, 3.5, 10])));
		await bench.pass(create(part("Crate", size, position)));
		expect((await objectFindings(bench.studio)).map(({ rule }) => rule)).toEqual(rules);
	});

	test("posts line the two edges of a raised bridge of planks", async () => {
		const planks = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => part(`Plank${n}`, [2, 1, 8], [61 + 2 * n, 19.5, 0]));
		await given(create(model("Bridge", ...planks)), create(BOX, { parent: "ServerStorage" }));
		const place = { along: "Workspace.Bridge", side: "both" };
		await bench.pass({ type: "clone_object", path: "ServerStorage.Box", parent: "Workspace", count: 4, place });
		expect((await centres("Box")).map(String).sort()).toEqual(["64,21,-3", "64,21,3", "72,21,-3", "72,21,3"]);
	});

	test("the ground is a hill and not the baseplate in it, and a lake's bed and not its water", async () => {
		await bench.studio.luau(`workspace.Terrain:FillBlock(CFrame.new(100, 8, 0), Vector3.new(40, 16, 40), "Sand")
			workspace.Terrain:FillBlock(CFrame.new(100, 12, 12), Vector3.new(16, 8, 16), "Water")`);
		onTestFinished(() => bench.studio.luau("workspace.Terrain:Clear()"));
		await bench.pass(create(part("Box", [2, 2, 2], [100, 1, -10]), { place: { on: "ground" } }));
		await bench.pass(create(BOX, { place: { on: "ground", at: [100, 10] } }));
		expect(await centres("Box")).toEqual([
			[100, 17, -10],
			[100, 9, 10],
		]);
	});

	test("follows a road round its bend", async () => {
		await given(
			create(model("Street", ROAD, part("Lane", [8, 0.2, 60], [134, 0.1, 26]))),
			create(BOX, { parent: "ServerStorage" }),
		);
		const place = { along: "Workspace.Street", side: "top" };
		await bench.pass({ type: "clone_object", path: "ServerStorage.Box", parent: "Workspace", count: 4, place });
		expect((await centres("Box")).map(String).sort()).toEqual(["115,1.2,0", "134,1.2,11", "134,1.2,41", "85,1.2,0"]);
	});

	test("a roof goes over a hut's walls, and a tree stands by its trunk", async () => {
		const walls = [-4.5, 4.5].map((x, n) => part(`Wall${n}`, [1, 6, 10], [30 + x, 4, 0]));
		await given(create(model("Hut", part("Floor", [10, 1, 10], [30, 0.5, 0]), ...walls)));
		await bench.pass(create(part("Roof", [12, 1, 12], [0, 0, 0]), { place: { on: "Workspace.Hut" } }));
		const tree = model("Tree", part("Trunk", [1, 6, 1], [0, 0, 0]), part("Crown", [6, 4, 6], [2, 5, 0]));
		await bench.pass(create(tree, { place: { on: "ground", at: [60, 0] } }));
		expect([...(await centres("Roof")), ...(await centres("Trunk"))]).toEqual([
			[30, 7.5, 0],
			[60, 3, 0],
		]);
	});

	test("several objects share a top, leave no fault, and one undo puts them back", async () => {
		const cups = [1, 2, 3, 4].map((n) => create(part(`Cup${n}`, [1, 1, 1], [30, 3.5, 0])));
		await given(create(table(30)), ...cups);
		const before = await bench.studio.snapshot();
		await bench.pass({
			type: "set_properties",
			paths: cups.map(({ name }) => `Workspace.${String(name)}`),
			place: { on: "Workspace.Table" },
		});
		expect(await centres("Cup")).toEqual([27.75, 29.25, 30.75, 32.25].map((x) => [x, 3.5, 0]));
		expect(await objectFindings(bench.studio)).toEqual([]);
		await bench.studio.undo();
		expect(await bench.studio.snapshot()).toEqual(before);
	});

	test.each<[string, object]>([
		["place takes {", { under: "Workspace.Table" }],
		['"beside" does not go with "on"', { on: "Workspace.Table", beside: "Workspace.Table" }],
		["side takes right, left", { beside: "Workspace.Table", side: "north" }],
		["gap takes a number", { beside: "Workspace.Table", gap: -1 }],
		["at takes [x,z]", { on: "ground", at: [1] }],
		["There is no ground at x = 9000", { on: "ground", at: [9000, 0] }],
		["Table does not reach x = 90", { on: "Workspace.Table", at: [90, 0] }],
		["one of the ends of Table", { along: "Workspace.Table", side: "+x" }],
		["Lighting is not in Workspace", { on: "Lighting" }],
		[
			"There is no room on Table for Box, whose size is [2,2,2]. Workspace.Cloth is in the way.",
			{ on: "Workspace.Table" },
		],
	])("refuses, and makes nothing: %s", async (error, place) => {
		await given(create(table(30)), create(part("Cloth", [6, 1, 4], [30, 3.5, 0])));
		expect(await bench.refusal(create(BOX, { place }))).toContain(error);
		expect(await centres("Box")).toHaveLength(0);
	});

	test("whatever their shapes and turns, placed objects rest on something, and overlap nothing", async () => {
		const side = fc.integer({ min: 1, max: 4 });
		const degrees = fc.constantFrom(0, 30, 90, 135);
		const anyCase = fc.record({
			Size: fc.tuple(side, side, side),
			Shape: fc.constantFrom("Block", "Ball", "Cylinder", "Wedge"),
			Orientation: fc.tuple(degrees, degrees, degrees),
			turn: degrees,
			relation: fc.constantFrom("on", "beside", "along"),
			count: fc.integer({ min: 1, max: 3 }),
		});
		const property = fc.asyncProperty(anyCase, async ({ turn, relation, count, Size, ...look }) => {
			const place = [
				create(part("Stage", [40, 3, 16], [80, 1.5, 0], { Orientation: [0, turn, 0] })),
				create(part("Box", Size, [0, 0, 0], look), { parent: "ServerStorage" }),
			];
			const copies = {
				path: "ServerStorage.Box",
				parent: "Workspace",
				count,
				place: { [relation]: "Workspace.Stage" },
			};
			// The simulator's own overlap test is the judge, as the checks share their geometry with the placing.
			const code = `for _, each in workspace:GetChildren() do
				if each.Name == "Box" then assert(#workspace:GetPartsInPart(each) == 0, "It overlaps.") end
			end`;
			const request = [
				{ type: "clone_object", ...copies },
				{ type: "run_code", code },
			];
			expect(await findingsOf(bench.studio, { name: relation, kind: "right", place, request })).toEqual([]);
		});
		await fc.assert(property, { seed: 1, numRuns: Number(process.env.PLACING_RUNS ?? 30) });
	});

	test("an object cannot be placed by itself", async () => {
		await given(create(table(30)));
		const action = { type: "set_properties", path: "Workspace.Table", place: { on: "Workspace.Table.Top" } };
		expect(await bench.refusal(action)).toContain("would move too");
	});
});

describe("Scale and positions", () => {
	const scale = (Scale: unknown, path = "Workspace.Table") => ({ type: "set_properties", path, properties: { Scale } });

	test("a scaled model keeps its footing, and Scale is absolute", async () => {
		await given(create(table(30)));
		await bench.pass(scale(3));
		expect(await bench.pass(scale(2))).toContain("Scale = 2");
		expect(await bench.pass({ type: "measure", path: "Workspace.Table" })).toContain("from [24,0,-4] to [36,6,4]");
		expect(await objectFindings(bench.studio)).toEqual([]);
		// The scale and the lift that goes with it are undone together.
		expect(await bench.studio.inPlugin("return #_G.request.history:editsOf(_G.request.changes)")).toBe(2);
	});

	test.each([
		[scale(0), "Scale takes a number from 0.01 to 100"],
		[scale([2, 2, 2]), "Scale takes"],
		[scale(2, "Workspace.Table.Top"), "Part has no property Scale"],
		[{ type: "set_properties", path: "Workspace.Table", properties: { Size: [1, 1, 1] } }, "Did you mean Scale?"],
		[{ type: "clone_object", path: "Workspace.Table", positions: [[1]] }, "positions takes"],
		[
			{
				type: "clone_object",
				path: "Workspace.Table",
				positions: [
					[1, 2],
					[3, 4],
				],
				count: 3,
			},
			"count is 3, but there are 2",
		],
		[
			{
				type: "clone_object",
				path: "Workspace.Table",
				positions: [
					[50, 0],
					[9000, 0],
				],
			},
			"no ground at x = 9000",
		],
		[{ type: "clone_object", path: "Workspace.Table", positions: Array(501).fill([1, 2]) }, "from 1 to 500"],
	])("%j is refused", async (action, error) => {
		await given(create(table(30)));
		expect(await bench.refusal(action)).toContain(error);
		expect(await centres("Top")).toEqual([[30, 2.75, 0]]);
	});

	test("copies go to their positions, on the ground where one has no height", async () => {
		await given(create(table(0), { parent: "ServerStorage" }), create(part("Stage", [20, 4, 20], [60, 2, 0])));
		const copies = { type: "clone_object", path: "ServerStorage.Table", parent: "Workspace", properties: { Scale: 2 } };
		await bench.pass({
			...copies,
			positions: [
				[30, 9],
				[60, 0],
				[90, 20, 5],
			],
		});
		expect(await centres("Top")).toEqual([
			[30, 5.5, 9],
			[60, 9.5, 0],
			[90, 22.5, 5],
		]);
	});
});

describe("measure", () => {
	test("gives world bounds, whatever way the pivot is turned, with what is beneath and what overlaps", async () => {
		const turn = { Pivot: { position: [30, 3.5, 0], orientation: [0, 90, 0] } };
		await given(
			create(table(30)),
			{ type: "set_properties", path: "Workspace.Table", properties: turn },
			create(part("Post", [1, 9, 1], [32.2, 4.5, 0])),
		);
		const text = await bench.pass({ type: "measure", path: "Workspace.Table" });
		expect(text).toContain(
			"Workspace.Table (Model, 5 parts): size [4,3,6], from [28,2,-3] to [32,5,3], centre [30,3.5,0]",
		);
		expect(text).toContain("Beneath: Workspace.Baseplate, at y = 0. It is 2 studs above that.");
		expect(text).toContain("Overlaps: Workspace.Post by 0.3 studs.");
	});

	test("knows round shapes, sunken objects, templates, and what has no parts", async () => {
		const ball = part("Ball", [4, 4, 4], [30, 1, 0], { Shape: "Ball", Orientation: [30, 45, 0] });
		await given(create(ball), create(table(0), { parent: "ServerStorage" }));
		const text = await bench.pass({ type: "measure", paths: ["Workspace.Ball", "ServerStorage.Table", "Lighting"] });
		expect(text).toMatch(/size \[4,4,4\][^]*Its bottom is 1 stud lower[^]*Overlaps: Workspace.Baseplate by 1 stud/);
		expect(text).toMatch(/size \[6,3,4\].*It is not in Workspace[^]*Lighting \(Lighting\) has no parts/);
		expect(await bench.refusal({ type: "measure", path: "Workspace.Terrain" })).toContain("no bounds");
	});
});
