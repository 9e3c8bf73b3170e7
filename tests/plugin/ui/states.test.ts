import { afterAll, beforeAll, expect, test } from "vitest";
import type { PaintList } from "../../preview/paint-list";
import { openAlbum } from "./album";
import { FIXTURES } from "./fixtures";
import { NARROW, openWidgetAlone, WIDE, type Widget } from "./harness";

// Set this to a folder to get a picture of every state.
const PICTURES = process.env.STUDWRIGHT_PICTURES;

let widget: Widget;
let album: Awaited<ReturnType<typeof openAlbum>> | undefined;
beforeAll(async () => {
	widget = await openWidgetAlone({ theme: "dark" });
	if (PICTURES) album = await openAlbum(PICTURES);
});
afterAll(() => Promise.all([widget.close(), album?.close()]));

test.each(Object.entries(FIXTURES))("%s is readable in both themes, narrow and wide", async (name, fixture) => {
	await widget.resize(NARROW);
	// Each step waits for the widget to be still, which a pulse puts off.
	const settings = { reduceMotion: true, ...(fixture.stores.settings as object) };
	await widget.mount({ ...fixture.stores, settings }, fixture.marks);
	await widget.pressEach(...[fixture.tab ?? [], fixture.clicks ?? []].flat());
	if (fixture.typed) await widget.type(fixture.typed);
	if (fixture.luau) await widget.inGui(`${fixture.luau} task.wait()`);

	const pictures: PaintList[] = [];
	async function check(look: string, place: number) {
		if (album) pictures[place] = await widget.paintList();
		expect.soft((await widget.text()).join("\n"), look).toContain(fixture.shows);
		expect.soft(await widget.layoutFaults(), look).toEqual([]);
	}
	await check("narrow, dark", 0);
	await widget.setTheme("light");
	await check("narrow, light", 2);
	await widget.resize(WIDE);
	await check("wide, light", 3);
	await widget.setTheme("dark");
	await check("wide, dark", 1);
	await album?.add(name, pictures);
	expect(await widget.errors()).toEqual([]);
});
