import { expect, test } from "vitest";
import type { Studio } from "../driver/studio";
import { startHoldingServer } from "./holding-server";
import { openForTest } from "./use-studio";

const THIRTY_FRAMES = "for _ = 1, 30 do task.wait() end";

async function skippedDuring(studio: Studio, work: () => Promise<unknown>): Promise<number> {
	const before = await studio.skippedSeconds();
	await work();
	return (await studio.skippedSeconds()) - before;
}

test("time is skipped while a call waits, and every clock moves on with it", async () => {
	const studio = await openForTest();
	const passed = await studio.luau<number[]>(`
		local function read()
			local timestamp = DateTime.now().UnixTimestampMillis / 1000
			return { os.clock(), elapsedTime(), tick(), timestamp, os.time(), os.time(os.date("!*t")) }
		end
		local before = read()
		task.wait(5)
		local passed = read()
		for index, reading in before do passed[index] -= reading end
		return passed`);
	expect(Math.min(...passed)).toBeGreaterThan(4.99);
	expect(await studio.skippedSeconds()).toBeGreaterThan(0);
});

test("no frame is left out, or shorter than a sixtieth of a second", async () => {
	const studio = await openForTest();
	const lengths = await studio.luau<number[]>(`
		local lengths = {}
		game:GetService("RunService").Heartbeat:Connect(function(length) table.insert(lengths, length) end)
		${THIRTY_FRAMES}
		return table.clone(lengths)`);
	expect(lengths).toHaveLength(30);
	expect(Math.min(...lengths.slice(1))).toBeGreaterThan(1 / 61);
});

test("nothing is skipped between calls", async () => {
	const studio = await openForTest();
	await studio.luau(`task.spawn(function() ${THIRTY_FRAMES} _G.isDone = true end)`);
	await expect.poll(() => studio.luau("return _G.isDone")).toBe(true);
	expect(await studio.skippedSeconds()).toBe(0);
});

test("nothing is skipped with realTime", async () => {
	const studio = await openForTest({ realTime: true });
	expect(await skippedDuring(studio, () => studio.luau(THIRTY_FRAMES))).toBe(0);
});

test("an open request keeps code to real time, but not a wait for Studio itself", async () => {
	const server = await startHoldingServer();
	const studio = await openForTest({ relayPort: server.port });
	await studio.luau(server.request);
	await expect.poll(() => server.held).toHaveLength(1);
	expect(await skippedDuring(studio, () => studio.luau(THIRTY_FRAMES))).toBe(0);
	expect(await skippedDuring(studio, () => studio.startPlay().then(studio.stopPlay))).toBeGreaterThan(0);

	server.held[0]!.end();
	await expect.poll(studio.httpLog).toMatchObject([{ status: 200 }]);
	expect(await skippedDuring(studio, () => studio.luau(THIRTY_FRAMES))).toBeGreaterThan(0);
});
