import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LIMITS } from "../../plugin-src/protocol/limits";
import type { NumberedEvent } from "../../plugin-src/protocol/wire";
import { EventList } from "../../relay/turns/event-list";
import { IDLE_TIMEOUT_MILLISECONDS, WindowRegistry } from "../../relay/turns/window-registry";

const text = (words: string) => ({ kind: "text", text: words }) as const;
const NOTICE = { kind: "notice", message: "Hm." } as const;

let list: EventList;

beforeEach(() => {
	vi.useFakeTimers();
	list = new EventList();
});
afterEach(() => void vi.useRealTimers());

/** Starts a poll. The result gives its events after the given time, or `undefined` while it is held. */
function poll(after: number, signal?: AbortSignal) {
	let events: NumberedEvent[] | undefined;
	void list.poll({ epoch: list.epoch, after }, signal).then((reply) => (events = reply));
	return async (milliseconds = 0) => {
		await vi.advanceTimersByTimeAsync(milliseconds);
		return events?.map(({ number, event }) => [number, event]);
	};
}

test("a poll with nothing to say is held to the limit", async () => {
	const after = poll(0);
	expect(await after(LIMITS.pollHoldSeconds * 1000 - 1)).toBeUndefined();
	expect(await after(1)).toEqual([]);
});

test("the first text goes at once, later text is gathered, and anything else flushes it", async () => {
	list.add("t", text("a"));
	expect(await poll(0)()).toEqual([[1, text("a")]]);

	const second = poll(1);
	list.add("t", text("b"));
	expect(await second(LIMITS.textFlushMilliseconds - 1)).toBeUndefined();
	list.add("t", text("c"));
	expect(await second(1)).toEqual([[2, text("bc")]]);

	const third = poll(2);
	list.add("t", text("d"));
	list.add("t", NOTICE);
	expect(await third()).toEqual([
		[3, text("d")],
		[4, NOTICE],
	]);
});

test("text that may have been received never grows, nor joins another turn's", async () => {
	list.add("t", text("a"));
	await poll(0)();
	list.add("t", text("b"));
	list.add("other", text("c"));
	expect(await poll(0)(LIMITS.textFlushMilliseconds)).toEqual(
		["a", "b", "c"].map((words, at) => [at + 1, text(words)]),
	);
});

test("a poll from another epoch returns at once and confirms nothing", async () => {
	list.add("t", NOTICE);
	await poll(0)();
	expect(await list.poll({ epoch: "old", after: 50 })).toMatchObject([{ number: 1 }]);
});

test("a newer poll or a hang-up ends the held one", async () => {
	const hangUp = new AbortController();
	const older = poll(0);
	const newer = poll(0, hangUp.signal);
	expect([await older(), await newer()]).toEqual([[], undefined]);
	hangUp.abort();
	expect(await newer()).toEqual([]);
});

test("a window that falls silent is forgotten, and its turn is stopped", async () => {
	const windows = new WindowRegistry();
	const window = windows.getOrCreate("a");
	let stopped = false;
	window.start("t", (signal) => new Promise(() => signal.addEventListener("abort", () => (stopped = true))));
	await vi.advanceTimersByTimeAsync(IDLE_TIMEOUT_MILLISECONDS - 1);
	expect(windows.getOrCreate("a")).toBe(window);
	await vi.advanceTimersByTimeAsync(IDLE_TIMEOUT_MILLISECONDS - 1);
	expect(stopped).toBe(false);
	await vi.advanceTimersByTimeAsync(1);
	expect(stopped).toBe(true);
	expect(windows.getOrCreate("a").events.epoch).not.toBe(window.events.epoch);
});

test("one window too many replaces an idle one, or is refused", () => {
	const windows = new WindowRegistry();
	const listen = (id: string) => {
		const { events } = windows.getOrCreate(id);
		void events.poll({ epoch: events.epoch, after: 0 });
	};
	windows.getOrCreate("idle");
	for (let count = 0; count < LIMITS.windows; count++) listen(`window ${count}`);
	expect(() => windows.getOrCreate("idle")).toThrow("16 Studio windows");
});
