import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { McpReport, Work } from "../../plugin-src/protocol/calls";
import { CallHub } from "../../relay/calls/hub";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] }));
afterEach(() => void vi.useRealTimers());

const AGENT = { id: "agent", name: "Agent", readOnly: false };
const RESULT = { id: "call", json: "{}" };

/** A hub with one window, which is between two polls. */
function connected() {
	const hub = new CallHub();
	const poll = (report: Partial<McpReport> = {}, isBroken = false) => {
		const outside = { id: "one", name: "Place1", placeId: 0, allowed: true, held: [], results: [], ...report };
		return hub.attachPoll({ protocol: 1, window: "link", after: 0, outside }, () => undefined)(isBroken);
	};
	const call = (id = "call", work: Work = { kind: "undo" }) =>
		hub.call({ id, agent: AGENT, title: "undo", work, seconds: 10 });
	const outcome = () => call("asking", { kind: "outcome", call: "call" });
	poll();
	return { hub, poll, call, outcome, cancel: () => hub.withdraw("call") };
}

test("sends a call again until the window holds it, and never after", async () => {
	const { poll, call } = connected();
	const reply = call();
	expect([poll(), poll(), poll({ held: ["call"] })].map((news) => news?.calls.length)).toEqual([1, 1, 0]);
	expect(poll({ results: [RESULT] })?.calls).toEqual([]);
	expect(await reply).toEqual({ kind: "result", json: "{}", window: { id: "one", name: "Place1", placeId: 0 } });
});

test("never delivers a call that timed out before the window fetched it", async () => {
	const { poll, call, outcome } = connected();
	const reply = call();
	vi.advanceTimersByTime(10_001);
	expect(poll()?.calls).toEqual([]);
	expect([(await reply).kind, (await outcome()).kind]).toEqual(["refused", "refused"]);
});

test("calls a slow call's outcome unknown, lets it finish, and keeps its result", async () => {
	const { poll, call, outcome } = connected();
	const reply = call();
	poll();
	poll({ held: ["call"] });
	vi.advanceTimersByTime(12_000);
	expect([(await reply).kind, (await outcome()).kind]).toEqual(["unknown", "unknown"]);
	expect(poll({ held: ["call"] })).toMatchObject({ calls: [], withdrawn: [] });
	poll({ results: [RESULT] });
	expect((await outcome()).kind).toBe("result");
});

test("does not send again a cancelled call whose delivery was lost", async () => {
	const { poll, call, outcome, cancel } = connected();
	void call();
	poll();
	cancel();
	expect(poll()).toMatchObject({ calls: [], withdrawn: [] });
	expect((await outcome()).kind).toBe("refused");
});

test("forgets a window whose poll broke, and tells a call that it held from one that it never had", async () => {
	const { hub, poll, call } = connected();
	const held = call();
	poll();
	poll({ held: ["call"] }, true);
	const queued = call("later");
	vi.advanceTimersByTime(3000);
	expect([(await held).kind, (await queued).kind, hub.windows()]).toEqual(["unknown", "refused", []]);
});

test("a poll that arrives after its window's close request does not bring it back", () => {
	const { hub, poll } = connected();
	hub.closeWindow("link");
	poll();
	expect(hub.windows()).toEqual([]);
});

test.each([[["call"]], [undefined]])(
	"never gives a vanished window's call to the next one (held: %j)",
	async (held) => {
		const { poll, call, outcome } = connected();
		const reply = call();
		poll();
		if (held !== undefined) poll({ held });
		vi.advanceTimersByTime(60_000);
		await reply;
		const asked = outcome();
		expect(poll({ id: "reloaded" })?.calls).toEqual([]);
		const interrupted = { kind: "unknown", message: expect.stringContaining("may be partly applied") as string };
		expect([await asked, await outcome(), await call()]).toEqual([interrupted, interrupted, interrupted]);
		expect(poll({ id: "reloaded" })?.calls).toEqual([]);
	},
);
