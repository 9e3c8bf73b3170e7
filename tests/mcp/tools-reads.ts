import { expect, test } from "vitest";
import { inYard, SHOP } from "./tools-place";
import type { Bench } from "./use-tools";

const names = (objects: { name: string }[]) => objects.map(({ name }) => name);

export function testReads(bench: Bench): void {
	const { call, refusal, held } = bench;

	test("trees nest, and a crowded folder is cut before anything else", async () => {
		const { tree, truncated } = await call("get_file_tree");
		expect([tree.path, truncated]).toEqual(["game", true]);
		expect(JSON.stringify(tree)).toContain('"path":"game.ReplicatedStorage.Shared.Prices"');
		expect(JSON.stringify(tree)).toContain('"path":"game.Workspace.Yard.Hut.Wall"');
		const yard = await call("get_project_structure", { path: "game.Workspace.Yard", maxDepth: 1 });
		expect(yard.children[2]).toEqual({
			name: "Hut",
			className: "Model",
			path: inYard("Hut")[0],
			childCount: 1,
			hasMore: true,
		});
		const { services } = await call("get_project_structure", { scriptsOnly: true });
		expect(names(services)).toEqual(["ReplicatedStorage", "ServerScriptService"]);
		expect(names(services[0].children[0].children)).toEqual(["Prices"]);
	});

	test("children come in pages, and each path leads back to its own object", async () => {
		const page = await call("get_instance_children", { instancePath: "game.ServerStorage.Crowd", skip: 200 });
		expect([page.children.length, page.count, page.nextSkip]).toEqual([200, 450, 400]);
		await call("set_property", { instancePath: page.children[0].path, propertyName: "Value", propertyValue: true });
		expect(await held("game.ServerStorage.Crowd:GetChildren()[201].Value")).toEqual(["true"]);
		expect(names((await call("get_instance_children", { instancePath: "game" })).children)).toContain("Lighting");
		expect(await refusal("get_tags", { instancePath: "game.ServerStorage.Crowd.Same" })).toContain("ambiguous");
	});

	test("an error advises tools, not the actions behind them", async () => {
		expect(await refusal("get_tags", { instancePath: "game.Workspace.Zzzzzzzz" })).toContain(
			"look with search_objects.",
		);
		expect(await refusal("get_tags", { instancePath: "game" })).toContain("one object. get_project_structure lists");
	});

	test("the place, its services, its selection and a class", async () => {
		expect(await call("get_place_info")).toMatchObject({
			placeId: 1234,
			gameId: 5678,
			workspace: { name: "Workspace" },
		});
		expect(names((await call("get_services")).services)).toContain("ServerScriptService");
		expect((await call("get_services", { serviceName: "StarterGui" })).service).toMatchObject({ childCount: 1 });
		expect(await call("get_selection")).toMatchObject({ selection: [], count: 0 });
		await bench.rig.studio.luau('game:GetService("Selection"):Set({ workspace.Yard["Rock.001"] })');
		expect((await call("get_selection")).selection[0].path).toBe('game.Workspace.Yard["Rock.001"]');
		expect(await call("get_class_info", { className: "Part" })).toMatchObject({
			isService: false,
			properties: expect.arrayContaining(["Anchored"]),
			propertyTypes: { Size: "Vector3" },
			methods: expect.arrayContaining(["Clone"]),
			events: expect.arrayContaining(["Touched"]),
		});
		expect((await call("get_class_info", { className: "Enum.Material" })).items).toContain("Neon");
	});

	test("properties come typed, with a result for each object", async () => {
		expect((await call("get_instance_properties", { instancePath: inYard("A")[0] })).properties).toMatchObject({
			...{ Name: "A", Parent: "Workspace.Yard", Size: [2, 2, 2], Material: "Neon", Anchored: false },
			CustomPhysicalProperties: null,
		});
		const { results } = await refusal("mass_get_property", { paths: inYard("B", "Hut", "Gone"), propertyName: "Size" });
		expect(results).toMatchObject([
			{ success: true, propertyValue: [6, 2, 3] },
			{ success: false, error: expect.stringContaining("no property Size") },
			{ success: false, path: inYard("Gone")[0], error: expect.stringMatching(/has no child Gone/) },
		]);
	});

	test.each([
		["search_files", { query: "rock." }, ["Rock.001"]],
		["search_files", { query: "wedge", searchType: "type" }, ["B"]],
		["search_files", { query: "PRICE", searchType: "content" }, ["Prices", "Shop"]],
		["search_objects", { query: "LuaSourceContainer", searchType: "class" }, ["Prices", "Shop"]],
		["search_objects", { query: "neo", searchType: "property", propertyName: "Material" }, ["A"]],
		["search_by_property", { propertyName: "Size", propertyValue: "6, 2, 3" }, ["B"]],
		["search_by_property", { propertyName: "Transparency", propertyValue: "0.5" }, ["A"]],
		["search_by_property", { propertyName: "Transparency", propertyValue: "5" }, []],
	])("%s %j", async (name, args, found) => {
		const { results, count } = await call(name, args);
		expect([names(results).sort(), count]).toEqual([found, found.length]);
	});

	test.each([
		[{ pattern: "price", classFilter: "Script" }, [1, 5]],
		[{ pattern: "price", caseSensitive: true, path: SHOP }, [5]],
		[{ pattern: "x|y" }, [3]],
		[{ pattern: "^LOCAL %S+ =", usePattern: true }, [1]],
		[{ pattern: "local", maxResultsPerScript: 1 }, [1]],
		[{ pattern: "local", maxResults: 1, skip: 1 }, [2]],
	])("grep_scripts %j", async (args, lines) => {
		const { results } = await call("grep_scripts", args);
		expect(results).toMatchObject([{ instancePath: SHOP, matches: lines.map((line) => ({ line })) }]);
	});

	test("grep_scripts gives context and totals, and explains a broken pattern", async () => {
		const { results } = await call("grep_scripts", { pattern: "a or b", contextLines: 1 });
		expect(results[0].matches).toEqual([
			{ line: 3, column: 9, text: "\treturn a or b -- x|y", before: ["local function buy(a, b)"], after: ["end"] },
		]);
		const files = await call("grep_scripts", { pattern: "price", filesOnly: true });
		expect(files).toMatchObject({ totalMatches: 3, scriptsSearched: 2, scriptsMatched: 2, truncated: false });
		expect(files.results[0]).not.toHaveProperty("matches");
		expect(await refusal("grep_scripts", { pattern: "[a", usePattern: true })).toContain("not a Lua pattern");
	});
}
