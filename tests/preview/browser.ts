import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";

const ON_PATH = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const ON_WINDOWS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
const ON_MAC = ["Google Chrome", "Microsoft Edge", "Chromium"];

export const NO_BROWSER = "No Chrome, Edge or Chromium was found. Install one, or set CHROME_PATH to its program.";

/** The program of an installed Chrome, Edge or Chromium. */
export function findBrowser(): string | undefined {
	const { CHROME_PATH, PATH = "", LOCALAPPDATA, PROGRAMFILES } = process.env;
	const programFolders = [PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA];
	return [
		CHROME_PATH,
		...PATH.split(delimiter).flatMap((folder) => (folder ? ON_PATH.map((name) => join(folder, name)) : [])),
		...programFolders.flatMap((folder) => (folder ? ON_WINDOWS.map((path) => join(folder, path)) : [])),
		...ON_MAC.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
	].find((path) => path && existsSync(path));
}

/** Starts that browser without a window. */
export async function launchBrowser(): Promise<Browser> {
	const executablePath = findBrowser();
	if (!executablePath) throw new Error(NO_BROWSER);
	const { chromium } = await import("playwright-core");
	return chromium.launch({ executablePath });
}
