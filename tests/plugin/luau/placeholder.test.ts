import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { shareStudio } from "./shared-studio";

const { run } = shareStudio();
const find = (source, before?) =>
	run(`return import("luau/placeholder").findPlaceholder(input.source, input.before) or false`, { source, before });
const among = (line) => `local a = 1\n${line}\nreturn a\n`;

test.each([
	"-- rest of the code unchanged",
	"-- ... existing code ...",
	"-- Rest of your script",
	"-- (the rest of the shop logic stays the same)",
	"--[[ existing purchase code here ]]",
	"-- Other functions remain unchanged",
	"-- everything else as before",
	"-- previous code here",
	"-- keep existing code",
	"-- the remaining 40 items are omitted for brevity",
	"-- ... rest of the items",
	"-- same as before",
	"-- (unchanged)",
	"-- ...",
	"-- …",
])("finds %j", async (text) => {
	expect(await find(among(text))).toEqual({ line: 2, text });
});

test.each([
	"-- The rest of the script runs on the server",
	"-- Wait for the rest of the players",
	"-- Remove existing tools",
	"-- Disconnect existing handlers",
	"-- Other functions",
	"-- All players get the same code",
	"-- The price stays unchanged during a sale",
	"-- Loading...",
	"-- Add your game logic here",
	"-- TODO: implement",
	"-- same as above",
	"--..................",
	"-- For example:\n-- ...\n-- and so on",
	'-- Never write "rest of the code"',
	"local b = 2 -- unchanged",
	'print("-- rest of the code unchanged")',
])("is quiet on %j", async (line) => {
	expect(await find(among(line))).toBe(false);
});

test.each([
	["after dashes in a string", 'print("--", "--[[") ', "-- rest of the code"],
	["after a long comment", "--[[ Prices ]] ", "-- rest of the code"],
	["in a long comment of several lines", "", "--[=[\n\texisting code here\n]=]"],
	["in a long comment that code follows", "", "--[[ ... ]]", " go(one, two, three)"],
	["after a row of dashes", "", "-------- rest of the code --------"],
	["in a line comment that looks like a long one", "", "---[[ ]] rest of the code"],
])("finds one %s", async (_, lead, text, tail = "") => {
	expect(await find(among(lead + text + tail))).toEqual({ line: 2, text });
});

test("finds a stub that is the whole script", async () => {
	expect(await find("-- Your code here")).toEqual({ line: 1, text: "-- Your code here" });
	expect(await find("-- Settings for the lobby")).toBe(false);
});

test("excuses as many copies as the script already had", async () => {
	const before = among("-- ...");
	expect(await find(among("\t-- ...\r"), before)).toBe(false);
	expect(await find(among("-- ...\ngo()\n-- ..."), before)).toEqual({ line: 4, text: "-- ..." });
});

test("is quiet on the sample replies", async () => {
	const folder = new URL("../../fixtures/replies/", import.meta.url);
	const replies = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
	const scripts = replies.flatMap((reply) => [...reply.matchAll(/```luau?\n(.*?)```/gs)]);
	expect(scripts.length).toBeGreaterThan(5);
	for (const [, source] of scripts) expect(await find(source)).toBe(false);
});
