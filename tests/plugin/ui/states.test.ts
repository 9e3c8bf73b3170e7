import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { FIXTURES } from "./fixtures";
import { NARROW, openWidgetAlone, WIDE, type Widget } from "./harness";

// Set this to a folder to get a picture of every state.
const PICTURES = process.env.STUDWRIGHT_PICTURES;

let widget: Widget;
beforeAll(async () => {
	widget = await openWidgetAlone({ theme: "dark" });
});
afterAll(() => widget.close());

test.each(Object.entries(FIXTURES))("%s is readable in both themes, narrow and wide", async (name, fixture) => {
	await widget.resize(NARROW);
	await widget.mount(fixture.stores, fixture.marks);
	for (const label of [fixture.tab ?? [], fixture.clicks ?? []].flat()) await widget.press(label);

	async function check(look: string) {
		if (PICTURES) await widget.screenshot(join(PICTURES, `${name}-${look}.png`));
		expect((await widget.text()).join("\n"), look).toContain(fixture.shows);
		expect(await widget.layoutFaults(), look).toEqual([]);
	}
	await check("narrow-dark");
	await widget.setTheme("light");
	await check("narrow-light");
	await widget.resize(WIDE);
	await check("wide-light");
	await widget.setTheme("dark");
	await check("wide-dark");
	expect(await widget.errors()).toEqual([]);
});
