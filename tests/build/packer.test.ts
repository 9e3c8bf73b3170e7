import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test, type TestContext } from "vitest";
import { packProject } from "../../rojo/pack-project";
import { findTool, locateTool } from "../../scripts/tools.mjs";
import { runLuau, scratchFolder } from "./scratch";

const PROPERTIES = ["Source", "Value", "Anchored", "Size", "Color", "CFrame", "Material", "Transparency"];
const AWKWARD = '\n  local s = "]]> <b> &amp; é 👋" -- t[a[1]]>2\t\n\n';

async function expectSameAsRojo({ skip }: TestContext, project: string, packed: string) {
	const rojo = process.env.CI ? await findTool("rojo") : locateTool("rojo");
	if (!rojo) return skip("Rojo is not installed: run `node scripts/setup.mjs rojo`");
	const reference = join(scratchFolder(), basename(packed));
	execFileSync(rojo, ["build", project, "--output", reference]);
	const ours = await runLuau("describe.luau", packed, ...PROPERTIES);
	expect(ours).toEqual(await runLuau("describe.luau", reference, ...PROPERTIES));
}

function pack(files: Record<string, string | object>, output = "packed.rbxmx") {
	const folder = scratchFolder(files);
	const paths = [join(folder, "default.project.json"), join(folder, output)] as const;
	packProject(...paths);
	return paths;
}

const model = (tree: object) => ({ "default.project.json": { name: "Top", tree } });

describe("the packer gives what `rojo build` gives", () => {
	test("for the plugin", (context) => expectSameAsRojo(context, "default.project.json", "dist/Studwright.rbxmx"));

	test("for each kind of file", (context) => {
		const files = {
			"default.project.json": { name: "A <&> B", globIgnorePaths: ["**/*.spec.luau"], tree: { $path: "src" } },
			"src/init.server.luau": AWKWARD,
			"src/a.b.client.lua": "",
			"src/notes.txt": ` ${AWKWARD}`,
			"src/types.d.ts": "",
			"src/module/init.lua": "return 1",
			"src/module/init.spec.luau": "ignored",
			"src/nested/default.project.json": { name: "Renamed", tree: { $path: "lib" } },
			"src/nested/lib/x.luau": "return 2",
			"src/nested/lib/x.spec.luau": "ignored",
			"src/thing.rbxmx":
				'<roblox version="4"><Item class="IntValue" referent="a"><Properties><string name="Name">Old</string>' +
				'<int64 name="Value">7</int64></Properties></Item></roblox>',
		};
		return expectSameAsRojo(context, ...pack(files));
	});

	test("for a place with properties and attributes", (context) => {
		const orientation = [[0, 0, 1], [0, 1, 0], [-1, 0, 0]]; // prettier-ignore
		const Door = {
			$className: "Part",
			$properties: {
				Anchored: true,
				Size: { Vector3: [4, 7, 1] },
				Color: { Color3: [1, 0, 0] },
				CFrame: { CFrame: { position: [1, 2, 3], orientation } },
				Material: { Enum: 512 },
				Transparency: { Float32: 0.5 },
				Tags: ["Door", "Locked"],
			},
			$attributes: { Price: 2.5, Key: "é", Open: false, Tint: { Color3: [0, 1, 0] }, Push: { Vector3: [1, 2, 3] } },
		};
		const tree = {
			$className: "DataModel",
			Workspace: { Door },
			ServerScriptService: { $path: "server" },
			StarterPlayer: { StarterPlayerScripts: { Hud: { $path: "hud.client.luau" } } },
		};
		const files = { ...model(tree), "server/shop.server.luau": "print(1)", "hud.client.luau": "print(2)" };
		return expectSameAsRojo(context, ...pack(files, "game.rbxlx"));
	});
});

test("script text survives packing", async () => {
	const [, packed] = pack({ ...model({ $path: "a.luau" }), "a.luau": AWKWARD });
	expect((await runLuau("describe.luau", packed, "Source")).Top.values.Source).toBe(AWKWARD);
});

test("a packed file has no self-closing tag and no split CDATA, which Studio's own reader may refuse", () => {
	const [, packed] = pack({
		...model({ $path: "src" }),
		"src/a.luau": AWKWARD,
		"src/b.rbxmx":
			'<roblox version="4"><Item class="Decal"><Properties><Content name="Texture"><null></null></Content>' +
			'<BinaryString name="Tags"></BinaryString></Properties></Item></roblox>',
	});
	expect(readFileSync(packed, "utf8")).toContain("<null></null>");
	expect(readFileSync(packed, "utf8")).not.toMatch(/\/>|\]\]><!\[CDATA/);
});

test("the installer can find the pairing value in the plugin file", () => {
	expect(readFileSync("dist/Studwright.rbxmx", "utf8").split('<string name="Value">unpaired</string>')).toHaveLength(2);
});

test.each([
	["a missing path", model({ $path: "gone" }), /\$path of Top does not exist/],
	["a node without a class", model({ $className: "Folder", Child: {} }), /Child needs a \$className/],
	["a bare number", model({ $className: "Part", $properties: { Transparency: 1 } }), /Transparency needs/],
	["a file that it cannot convert", { ...model({ $path: "src" }), "src/a.meta.json": {} }, /Only Rojo.*a\.meta\.json/],
	["a control character", { ...model({ $path: "a.luau" }), "a.luau": "\x1b" }, /a\.luau.*U\+001b/],
	["a place packed as a model", model({ $className: "DataModel" }), /must end in \.rbxlx/],
])("the packer refuses %s", (_, files, message) => {
	expect(() => pack(files)).toThrow(message);
});
