import { expect, test } from "vitest";
import { MAX_WAIT_SECONDS } from "../../relay/calls/messages";
import { isCallRequest } from "../../relay/server/requests";

const AGENT = { id: "agent", name: "Agent", readOnly: false };
const CALL = { id: "call", agent: AGENT, title: "undo", work: { kind: "undo" }, seconds: 50 };

test.each([
	{ window: "one" },
	{ seconds: MAX_WAIT_SECONDS },
	{ work: { kind: "review", change: "1" } },
	{ work: { kind: "outcome", call: "earlier" } },
	{ work: { kind: "actions", actions: [{ type: "inspect", path: "Workspace" }], keepGoing: true } },
	{ fromANewerVersion: true },
])("the relay accepts a call with %j", (change) => {
	expect(isCallRequest({ ...CALL, ...change })).toBe(true);
});

test.each([
	{ id: 1 },
	{ window: null },
	{ seconds: 0 },
	{ seconds: MAX_WAIT_SECONDS + 1 },
	{ agent: { ...AGENT, readOnly: "no" } },
	{ work: { kind: "publish" } },
	{ work: { kind: "undo", change: 1 } },
	{ work: { kind: "outcome" } },
	{ work: { kind: "actions", actions: {} } },
	{ work: { kind: "actions", actions: [{ path: "Workspace" }] } },
	{ work: { kind: "actions", actions: [], keepGoing: 1 } },
])("the relay refuses a call with %j", (change) => {
	expect(isCallRequest({ ...CALL, ...change })).toBe(false);
});
