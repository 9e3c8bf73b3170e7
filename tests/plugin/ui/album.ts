import { join } from "node:path";
import { launchBrowser } from "../../preview/browser";
import type { PaintList } from "../../preview/paint-list";
import { bundlePainter } from "../../preview/screenshot";

declare const painter: typeof import("../../preview/painter");

const GRID = "display: inline-grid; grid-template-columns: auto auto; gap: 10px; margin: 0; background: #888";

/** Writes pictures to a folder, all from one page of one browser. */
export async function openAlbum(folder: string) {
	const browser = await launchBrowser();
	const page = await browser.newPage({ viewport: { width: 1400, height: 1200 } });
	await page.setContent(`<!doctype html><body style="${GRID}">`);
	await page.addScriptTag({ content: await bundlePainter() });
	return {
		/** One picture of the paint lists, two to a row. */
		async add(name: string, lists: PaintList[]) {
			const clip = await page.evaluate((shown) => {
				document.body.replaceChildren();
				for (const list of shown) painter.paint(document.body.appendChild(document.createElement("div")), list);
				return { x: 0, y: 0, width: document.body.offsetWidth, height: document.body.offsetHeight };
			}, lists);
			await page.screenshot({ path: join(folder, `${name}.png`), clip });
		},
		close: () => browser.close(),
	};
}
