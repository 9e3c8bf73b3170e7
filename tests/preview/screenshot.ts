import { fileURLToPath } from "node:url";
import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "./browser";
import type { PaintList } from "./paint-list";

/** The painter as a script for a page, where it defines the global `painter`. */
export async function bundlePainter(): Promise<string> {
	const { build } = await import("esbuild");
	const entryPoints = [fileURLToPath(new URL("painter.ts", import.meta.url))];
	const { outputFiles } = await build({ entryPoints, bundle: true, globalName: "painter", write: false });
	return outputFiles.map((file) => file.text).join("");
}

declare const painter: typeof import("./painter");

/** Opens a page that shows the paint list, at two device pixels to one of Studio's. */
export async function showPaintList(browser: Browser, list: PaintList): Promise<Page> {
	const page = await browser.newPage({ viewport: { width: list.width, height: list.height }, deviceScaleFactor: 2 });
	await page.setContent('<!doctype html><body style="margin: 0">');
	await page.addScriptTag({ content: await bundlePainter() });
	await page.evaluate((shown) => painter.paint(document.body, shown), list);
	return page;
}

/** Writes a PNG of the paint list. */
export async function writeScreenshot(list: PaintList, file: string): Promise<void> {
	const browser = await launchBrowser();
	try {
		const page = await showPaintList(browser, list);
		await page.screenshot({ path: file, type: "png" });
	} finally {
		await browser.close();
	}
}
