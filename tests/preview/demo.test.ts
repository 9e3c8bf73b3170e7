import { execFileSync } from "node:child_process";
import { request } from "node:http";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pngOf } from "../support/pictures.ts";
import { startProvider } from "../support/provider.ts";
import { planOf, SHOP_REQUEST } from "../support/replies.ts";
import { findBrowser, launchBrowser, NO_BROWSER } from "./browser.ts";
import { runDemo } from "./run-demo.ts";

const skipsBrowser = findBrowser() === undefined && !process.env.CI;
if (skipsBrowser) console.warn(`The demo's page is not tested. ${NO_BROWSER}`);

const EXAMPLE = "Create a shop with 3 items and a coin system";
const HOSTILE = `<img src=x onerror="alert(1)"><b>&amp;👋`;

const provider = await startProvider();
const replaying = runDemo(["--speed", "20"]);
const live = runDemo([], { STUDWRIGHT_BASE_URL: provider.url, STUDWRIGHT_MODEL: "scripted-model" });
afterAll(() => Promise.all([replaying.stop(), live.stop(), provider.close()]));

describe.skipIf(skipsBrowser)("the page", () => {
	let browser: Browser;
	let page: Page;
	const complaints: string[] = [];
	const row = (name: string) => page.getByRole("treeitem", { name, exact: true });
	const shows = (text: string) => expect.poll(() => page.locator("#picture").textContent()).toContain(text);
	const hides = (text: string) => expect.poll(() => page.locator("#picture").textContent()).not.toContain(text);

	/** Each frame replaces the picture, so it is searched and measured in one go. */
	const boxOf = (text: string) =>
		page.evaluate((wanted) => {
			const run = [...document.querySelectorAll("#picture text")].findLast((each) => each.textContent === wanted);
			return run?.getBoundingClientRect().toJSON();
		}, text);

	/** A click on something that is still moving into place could land on another button, and a new button ignores it. */
	async function clickIfDrawn(text: string) {
		const earlier = await boxOf(text);
		await page.waitForTimeout(600);
		const box = await boxOf(text);
		if (box === undefined || box.y !== earlier?.y) return false;
		await page.mouse.click(box.x + 4, box.y + 6);
		return true;
	}
	const click = (text: string) => expect.poll(() => clickIfDrawn(text)).toBe(true);

	async function open(address: string) {
		await page.goto(address);
		const width = await page.locator("#widget").evaluate((widget) => String(widget.clientWidth));
		await expect.poll(() => page.locator("#picture > svg").getAttribute("width")).toBe(width);
		await shows("Steps appear here");
	}

	beforeAll(async () => {
		browser = await launchBrowser();
		page = await browser.newPage({ viewport: { width: 1440, height: 700 } });
		page.on("pageerror", (error) => complaints.push(error.message));
		page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
	});
	afterAll(() => browser.close());

	test("asks before a recording empties the place, and leaves it alone after a no", async () => {
		await open(await replaying.address);
		const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message()));
		await page.getByRole("button", { name: "Build a whole game" }).click();
		expect(await asked).toContain("deletes the demo's door");
		await click(EXAMPLE);
		await page.locator(".caret").waitFor({ state: "attached" });
		expect(await row("Door").count()).toBe(1);
	});

	test("builds the shop by typing and clicking, and says that it is a recording", async () => {
		expect(await page.locator("#replay").innerText()).toContain("model-written recordings");
		await page.keyboard.press("Control+a");
		await page.locator(".selection").waitFor();
		await page.keyboard.type("creat");
		await page.keyboard.insertText(SHOP_REQUEST.slice(5));
		await shows(SHOP_REQUEST);
		await page.keyboard.press("Shift+Home");
		await page.locator(".selection").waitFor();
		await page.keyboard.press("ControlOrMeta+x");
		await hides(SHOP_REQUEST);
		await page.keyboard.press("ControlOrMeta+v");
		await shows(SHOP_REQUEST);
		await click("Send");
		await shows("5/5 steps completed");
		await row("ShopGui").waitFor();
	});

	test("draws the place, turns its camera, and attaches a picture", async () => {
		const viewport = page.locator("#viewport");
		const drawn = () => viewport.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
		await expect.poll(() => viewport.getAttribute("width")).toBe("560");
		const before = await drawn();
		await viewport.hover();
		await page.mouse.wheel(0, 300);
		await expect.poll(async () => (await drawn()) === before).toBe(false);

		await click("+ Picture");
		await page.locator("#file-dialog").waitFor();
		const buffer = pngOf(4, 4, () => [255, 0, 0]);
		await page.locator("#file").setInputFiles({ name: "shop.png", mimeType: "image/png", buffer });
		await shows("shop.png");
		await page.locator("#file-dialog").waitFor({ state: "hidden" });
		await click("×");
		await shows("+ Picture");
	});

	test("scrolls with the wheel", async () => {
		await page.getByRole("button", { name: "Ask a question" }).click();
		await shows("Nothing was changed");
		await hides("Jump to latest");
		await page.mouse.move(200, 300);
		await page.mouse.wheel(0, -5000);
		await shows("A model-written recording, not a live reply.");
		await shows("I'll add a coin system");
		await click("Jump to latest");
		await hides("I'll add a coin system");
	});

	test("selects in the Explorer, shows a script, and has Studio's undo", async () => {
		await row("Payout").dblclick();
		await expect.poll(() => row("Payout").getAttribute("aria-selected")).toBe("true");
		await expect.poll(() => page.locator("#script-text").textContent()).toContain("local REWARD = 5");
		await page.locator("#close-script").click();
		await page.locator("#script").waitFor({ state: "hidden" });
		await page.locator("#undo").click();
		await row("ShopGui").waitFor({ state: "detached" });
		await page.locator("#redo").click();
		await row("ShopGui").waitFor();
	});

	test("an open script covers none of the widget, in a wide window or a narrow one", async () => {
		await row("Payout").dblclick();
		await page.locator("#script").waitFor();
		for (const width of [800, 1440]) {
			await page.setViewportSize({ width, height: 700 });
			const [dock, script] = [
				(await page.locator("#dock").boundingBox())!,
				(await page.locator("#script").boundingBox())!,
			];
			expect(script.x >= dock.x + dock.width || script.y >= dock.y + dock.height).toBe(true);
			expect(script.width).toBeGreaterThan(300);
		}
		await page.locator("#close-script").click();
		await page.locator("#script").waitFor({ state: "hidden" });
	});

	test("resizes, and switches theme", async () => {
		const background = () => page.evaluate(() => document.querySelector("#picture rect")!.getAttribute("fill"));
		const dark = await background();
		await page.locator("#narrow").click();
		await expect.poll(() => page.locator("#picture > svg").getAttribute("width")).toBe("400");
		await page.locator("#light").click();
		await expect.poll(background).not.toBe(dark);
		expect(await page.locator("html").getAttribute("data-theme")).toBe("light");
	});

	test("uses the configured model, and keeps text from the widget, the Explorer and Output as text", async () => {
		await open(await live.address);
		expect(await page.locator("#replay").isVisible()).toBe(false);
		const code = `local name = [[${HOSTILE}]]\nInstance.new("Folder", workspace).Name = name\ngame:GetService("LogService"):Warn(name)`;
		provider.queue(planOf({ type: "run_code", code }));
		await click(EXAMPLE);
		await page.locator(".caret").waitFor({ state: "attached" });
		await page.keyboard.press("Control+a");
		await page.keyboard.type("one");
		await page.keyboard.press("Shift+Enter");
		await page.keyboard.insertText(HOSTILE);
		await page.keyboard.press("Enter");
		await shows("Run code in your place?");
		expect(provider.requests[0]!.messages.at(-1)!.content).toContain(`one\n${HOSTILE}`);
		await shows(HOSTILE);
		// The card may still be moving into place.
		await expect.poll(() => clickIfDrawn("Run").then(() => row(HOSTILE).count()), { interval: 300 }).toBe(1);
		await expect.poll(() => page.locator("#output").textContent()).toContain(HOSTILE);
		expect(await page.locator("b, img[src=x]").count()).toBe(0);
		expect(complaints).toEqual([]);
	});

	test("Play runs the game and shows what it prints, until Stop", async () => {
		// For the Play view, it also prints what a scenario would, and puts markup on the map and on the screen.
		const source = `print("The game " .. "has begun")
			for _, step in { "The player jumps", [[✓ ${HOSTILE}]], "× pigs fly" } do print("Studwright: " .. step) end
			workspace.Door.Name = "<b>Door"
			Instance.new("TextLabel", Instance.new("ScreenGui", game.StarterGui)).Text = "<b>Sign"`;
		provider.queue(planOf({ type: "create_script", name: "Hello", parent: "Workspace", source }));
		await shows("1/1 steps completed");
		const box = (await boxOf("Send"))!;
		await page.mouse.click(box.x - 200, box.y - 30);
		await page.locator(".caret").waitFor({ state: "attached" });
		await page.keyboard.type("say hello");
		await page.keyboard.press("Enter");
		await row("Hello").waitFor();

		const [play, stop] = [page.locator("#startPlay"), page.locator("#stopPlay")];
		expect(await stop.isEnabled()).toBe(false);
		await play.click();
		await expect.poll(() => page.locator("#output").textContent()).toContain("The game has begun");
		expect(await play.isEnabled()).toBe(false);
		await expect.poll(() => page.locator("#map").textContent()).toContain("Player1");
		await page.locator("#close-play").click();
		await stop.click();
		await expect.poll(() => play.isEnabled()).toBe(true);
		expect(await page.locator("#play").isVisible()).toBe(false);
		expect(complaints).toEqual([]);
	});

	test("the Play view opens again for the next test, and keeps its steps and its picture after Stop, as text", async () => {
		await page.locator("#startPlay").click();
		await expect.poll(() => page.locator("#game-screen").textContent()).toBe("<b>Sign");
		await expect.poll(() => page.locator("#map").textContent()).toContain("<b>Door");
		await page.locator("#stopPlay").click();
		await expect.poll(() => page.locator("#startPlay").isEnabled()).toBe(true);
		expect(await page.locator("#steps li:visible").allTextContents()).toEqual([
			"·The player jumps",
			`✓${HOSTILE}`,
			"×pigs fly",
		]);
		expect(await page.locator("#play-status").textContent()).toBe("failed");
		expect(await page.locator("#map").textContent()).toContain("<b>Door");
		expect(await page.locator("#game-screen").textContent()).toBe("<b>Sign");
		expect(await page.locator("b, img[src=x]").count()).toBe(0);
		expect(complaints).toEqual([]);
	});
});

describe("the server", () => {
	async function post(headers: (own: URL) => object, body = "[]") {
		const own = new URL(await replaying.address);
		const authorization = `Bearer ${own.hash.slice(1)}`;
		return new Promise<number | undefined>((resolve, reject) => {
			request(`${own.origin}/commands`, { method: "POST", headers: { authorization, ...headers(own) } })
				.on("response", (response) => resolve(response.resume().statusCode))
				.on("error", reject)
				.end(body);
		});
	}

	test("answers only its own page, with this run's secret", async () => {
		const otherSecret = new URL(await live.address).hash.slice(1);
		expect(await post((own) => ({ origin: own.origin }))).toBe(200);
		expect(await post(() => ({ origin: "https://other.example" }))).toBe(403);
		expect(await post(() => ({ origin: "http://127.0.0.1" }))).toBe(403);
		expect(await post(() => ({ host: "other.example", origin: "http://other.example" }))).toBe(403);
		expect(await post(() => ({ authorization: `Bearer ${otherSecret}` }))).toBe(401);
		const address = new URL(await replaying.address);
		expect((await fetch(`${address.origin}/view`)).status).toBe(401);
		const policy = (await fetch(address)).headers.get("content-security-policy");
		expect(policy).toMatch(/default-src 'none'; script-src 'self'; style-src 'self';/);
	});

	test.each(["{", '[{"kind":"luau"}]', '[{"kind":"move","x":"1","y":1}]'])("refuses the body %s", async (body) => {
		expect(await post(() => ({}), body)).toBe(400);
	});

	test.skipIf(process.platform === "win32")("takes Lune and the relay with it at a signal", async () => {
		await live.address;
		const children = childrenOf(live.pid!);
		expect(children.length).toBeGreaterThanOrEqual(2);
		expect(await live.stop()).toBe(0);
		for (const pid of children) expect(() => process.kill(pid, 0)).toThrow("ESRCH");
	});
});

/** Leaves out esbuild's service, which ends by itself a moment after its parent. */
function childrenOf(parent: number): number[] {
	const lines = execFileSync("ps", ["-A", "-o", "ppid=,pid=,comm="], { encoding: "utf8" }).split("\n");
	const processes = lines.filter((line) => !line.includes("esbuild")).map((line) => line.trim().split(/\s+/));
	return processes.filter(([ppid]) => Number(ppid) === parent).map(([, pid]) => Number(pid));
}
