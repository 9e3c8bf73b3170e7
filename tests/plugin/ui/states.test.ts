import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { FIXTURES } from "./fixtures.ts";
import { NARROW, openWidgetAlone, WIDE, type Widget } from "./harness.ts";

// Set this to a folder to get a picture of every state.
const PICTURES = process.env.STUDWRIGHT_PICTURES;

let widget: Widget;
beforeAll(async () => {
	widget = await openWidgetAlone();
});
afterAll(() => widget.close());

test.each(Object.entries(FIXTURES))("%s is readable in both themes, narrow and wide", async (name, fixture) => {
	await widget.resize(NARROW);
	await widget.mount(fixture.stores, fixture.marks);
	for (const label of [fixture.tab ?? [], fixture.clicks ?? []].flat()) await widget.press(label);

	for (const [layout, size] of Object.entries({ narrow: NARROW, wide: WIDE })) {
		await widget.resize(size);
		for (const theme of ["light", "dark"] as const) {
			await widget.setTheme(theme);
			if (PICTURES) await widget.screenshot(join(PICTURES, `${name}-${layout}-${theme}.png`));
			expect((await widget.text()).join("\n"), `${layout}, ${theme}`).toContain(fixture.shows);
			expect(await widget.layoutFaults(), `${layout}, ${theme}`).toEqual([]);
		}
	}
	expect(await widget.errors()).toEqual([]);
});
