import { expect, test } from "vitest";
import { referencePages } from "./reference";

test("the reference of actions and tools follows their declarations", async () => {
	const pages = await referencePages();
	expect(pages).toHaveLength(2);
	for (const { file, present, wanted } of pages) expect(present, `Run "npm run docs" for ${file}`).toBe(wanted);
});
