import { expect, test } from "vitest";
import { fence } from "../support/replies.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();

async function chat(text: string, reply: string) {
	rig.provider.queue(reply);
	await rig.studio.prompt(text);
	await rig.studio.prompt("/new");
}

const addParts = (...names: string[]) =>
	rig.studio.luau(
		`local map = Instance.new("Folder", workspace)
		map.Name = "Map"
		for _, name in input do Instance.new("Part", map).Name = name end`,
		names,
	);

test("History ignores case, the form of accents and spaces at the ends, and looks in code blocks", async () => {
	const titles = ["Écran titre", "ДВЕРЬ", "a lava floor", "an example"];
	for (const title of titles.slice(0, 3)) await chat(title, "Fine.");
	await chat(titles[3]!, `Like so.\n\n${fence("luau", "local coinPurse = 1\nprint(coinPurse)")}`);
	await rig.studio.prompt("/history");
	const found = async (query: string) => {
		await rig.studio.type(query, "Search");
		const shown = await rig.studio.text();
		return titles.filter((title) => shown.includes(title));
	};
	for (const query of ["écran", "e\u0301cran", "ÉCRAN"]) expect(await found(query)).toEqual(["Écran titre"]);
	expect(await found("дверь")).toEqual(["ДВЕРЬ"]);
	expect(await found(" lava floor ")).toEqual(["a lava floor"]);
	expect(await found("COINPURSE")).toEqual(["an example"]);
	expect(await found("окно")).toEqual([]);
	expect(await found("  ")).toEqual(titles);
});

test("a click anywhere on a History row but its buttons opens the chat", async () => {
	await chat("lava floors", "They are hot.");
	await rig.studio.prompt("/history");
	const { shapes } = await rig.studio.paintList();
	const { rect } = shapes.find((shape) => shape.kind === "text" && shape.text.includes("Just now"))!;
	const [x, y] = [rect.x + rect.width / 2, rect.y + rect.height / 2];
	await rig.studio.input({ kind: "move", x, y }, { kind: "down", x, y }, { kind: "up", x, y });
	await rig.studio.waitForText("They are hot.", 5);
});

test("Files matches names in any case, and addresses", async () => {
	const names = ["Door", "Дверь", "Rock.001"];
	await addParts(...names);
	await rig.studio.openWidget();
	const found = async (filter: string) => {
		await rig.studio.type(filter, "Filter");
		await rig.studio.luau("task.wait(0.5)");
		const shown = await rig.studio.text();
		return names.filter((name) => shown.some((line) => line === name && line !== filter));
	};
	for (const filter of ["DOOR ", "Workspace.Map.Door", "game.workspace.map.do", "Map/Door"])
		expect(await found(filter), filter).toEqual(["Door"]);
	expect(await found("дВЕРЬ")).toEqual(["Дверь"]);
	for (const filter of ["rock.0", 'Workspace.Map["Rock.001"]']) expect(await found(filter)).toEqual(["Rock.001"]);
	expect(await found("Lighting.Door")).toEqual([]);
});

test("the @ search ignores case in any alphabet", async () => {
	await addParts("Дверь", "E\u0301cran");
	await rig.studio.openWidget();
	await rig.studio.type("open @дВЕ");
	await rig.studio.waitForText("Дверь", 5);
	await rig.studio.type("open @éCR");
	await rig.studio.waitForText("E\u0301cran", 5);
});

test("every capital letter is folded as its small letter is", async () => {
	// Latin, Greek, Cyrillic, Armenian and Georgian, and the full-width letters.
	const blocks = [
		[0xc0, 0x58f],
		[0x10a0, 0x10ff],
		[0x1c90, 0x1cbf],
		[0x1e00, 0x1fff],
		[0xff21, 0xff3a],
	] as const;
	const pairs = blocks
		.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => String.fromCodePoint(first + at)))
		.map((letter) => [letter, letter.toLowerCase()])
		.filter(([capital, small]) => capital !== small);
	const apart = await rig.studio.inPlugin(
		`local fold, apart = import("std/search-text").fold, ""
		for _, pair in input do if fold(pair[1]) ~= fold(pair[2]) then apart ..= pair[1] end end
		return { apart, fold("ΟΔΌΣ οδός Straße İ"), fold("A\\255É") == "a\\255É" }`,
		pairs,
	);
	expect(apart).toEqual(["", "οδοσ οδοσ strasse i", true]);
});
