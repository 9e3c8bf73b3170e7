import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { REFERENCE_FOLDER, referencePages } from "./reference";

test("the reference of actions, tools and rules follows their declarations, and has no other page", async () => {
	const pages = await referencePages();
	for (const { file, present, wanted } of pages) expect(present, `Run "npm run docs" for ${file}`).toBe(wanted);
	const found = readdirSync(REFERENCE_FOLDER).filter((name) => name.endsWith(".md"));
	expect(found.sort()).toEqual(pages.map(({ name }) => name).sort());
});
