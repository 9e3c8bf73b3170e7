import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import type { WindowInfo } from "../../plugin-src/protocol/calls";
import { openStudio } from "../studio/driver/studio";
import { planOf } from "../support/replies";
import { startRig, type Rig } from "../support/rig";
import { EXPOSE_SESSION } from "../support/session";
import { callIdIn, connectAgent, part, told, type AgentOptions, type TestAgent } from "./agent";

// The tests share one plugin, and run in order: the widget stays unopened until the first approval.
let rig: Rig;
let agent: TestAgent;

beforeAll(async () => {
	rig = await startRig({ beforeStart: EXPOSE_SESSION });
	agent = await connectAgent(rig.relay, { name: "Claude Code" });
	await rig.studio.waitForRelay();
});
afterEach(async () => expect(await rig.studio.errors()).toEqual([]));
afterAll(() => rig.close());

const another = (options: AgentOptions) => connectAgent(rig.relay, options);
const remove = (name: string) => ({ type: "delete_object", path: `Workspace.${name}` });
const script = (name: string, source: string) => ({
	type: "create_script",
	name,
	parent: "ServerScriptService",
	source,
});
const edit = (name: string, source: string) => ({ type: "edit_script", path: `ServerScriptService.${name}`, source });
const store = <Value>(path: string) => rig.studio.inPlugin<Value>(`return _G.session.stores.${path}`);
const isAsking = () => store<boolean>("question() ~= nil");
const count = (name: string, studio = rig.studio) =>
	studio.luau<number>(
		"local n = 0 for _, child in workspace:GetChildren() do if child.Name == input then n += 1 end end return n",
		name,
	);
const setSource = (name: string, source: string) =>
	rig.studio.luau(
		`local service = game:GetService("ServerScriptService")
		local target = service:FindFirstChild(input.name) or Instance.new("Script")
		target.Name, target.Source, target.Parent = input.name, input.source, service`,
		{ name, source },
	);

test("serves calls while the widget has never been opened, at one request each", async () => {
	await agent.apply(part("First"));
	const before = (await rig.studio.httpLog()).length;
	for (let index = 0; index < 4; index++) await agent.apply({ type: "inspect", path: "Workspace.First" });
	const log = await rig.studio.httpLog();
	// A loaded machine can make a call miss its poll, which costs it a second request.
	expect(log.length - before).toBeLessThan(8);
	expect(await rig.studio.toolbar()).toEqual([{ id: "Studwright", active: false }]);
});

test("answers many calls at once, each with its own result, over at most two requests in flight", async () => {
	const names = Array.from({ length: 20 }, (_, index) => `Many${index}x`);
	const results = await Promise.all(names.map((name) => agent.apply(part(name))));
	results.forEach((result, index) => expect(told(result)).toContain(names[index]));
	expect(new Set(results.map(({ change }) => change)).size).toBe(20);
	expect(Math.max(...(await rig.studio.httpLog()).map(({ inFlight }) => inFlight))).toBeLessThanOrEqual(2);
});

test("says how far several actions got, and what the checks found", async () => {
	const actions = [
		script("Faulty", "print(workspace.Frist.Name)\nprint(unknownName)\n"),
		remove("Nothing"),
		part("Last"),
	];
	const result = await agent.run(actions);
	expect(result.outcomes.map(({ status }) => status)).toEqual(["done", "failed", "skipped"]);
	expect(result.findings).toMatch(/Faulty:2: .*unknownName/);
	expect(await count("Last")).toBe(0);
	const rest = await agent.call("run", [actions.slice(1), { keepGoing: true }]);
	expect(rest.outcomes.map(({ status }) => status)).toEqual(["failed", "done"]);
	await expect(agent.run([part("Never"), { type: "inspect" }])).rejects.toThrow(/Action 2 of 2.*"path" is missing/);
	expect(await count("Never")).toBe(0);
});

test("writes over a script that it never read, but not over one that has changed since it did", async () => {
	await setSource("Shared", "print(1)\n");
	await agent.apply(edit("Shared", "print(2)\n"));
	await setSource("Shared", "print(3)\n");
	expect(await agent.attempt(edit("Shared", "print(4)\n"))).toMatch(/^failed.*changed since/);
	await (await another({ name: "Cursor" })).apply({ ...edit("Shared", "print(5)"), startLine: 1 });
	await agent.apply({ type: "read_script", path: "ServerScriptService.Shared" });
	await agent.apply(edit("Shared", "print(6)\n"));
	expect(await rig.source("ServerScriptService.Shared")).toBe("print(6)\n");
});

test("says so when an answer is too large for Studio to send, and goes on serving", async () => {
	await setSource("Long", `-- ${"x".repeat(15_000)}\n`);
	const read = { type: "read_script", path: "ServerScriptService.Long" };
	expect(told(await agent.run(Array.from({ length: 70 }, () => read)))).toMatch(/^failed.*too large/);
	await agent.apply(read);
});

test("reviews, undoes and redoes its changes, but never over a later edit", async () => {
	await setSource("Undone", "print(1)\n");
	const { change } = await agent.apply(edit("Undone", "print(2)\n"));
	expect(told(await agent.call("review"))).toContain(`${change}: Edited Undone (Claude Code, bridge)`);
	expect(told(await agent.call("review", [change]))).toMatch(/-1 print\(1\)\n +\+1 print\(2\)/);
	await agent.call("undo");
	expect(await rig.source("ServerScriptService.Undone")).toBe("print(1)\n");
	await agent.call("redo");
	expect(await rig.source("ServerScriptService.Undone")).toBe("print(2)\n");
	await setSource("Undone", "print(3)\n");
	expect(told(await agent.call("undo"))).toMatch(/^failed.*later edits/);
	expect(await rig.source("ServerScriptService.Undone")).toBe("print(3)\n");
});

test("runs a slow write once, though the replies that carry it and its result are lost", async () => {
	await rig.studio.configure({ sourceWrites: "hang", httpDropReplies: 1 });
	const slow = agent.run([part("Once"), edit("Shared", "print(7)\n")]);
	await expect.poll(() => count("Once")).toBe(1);
	const queued = agent.run(part("Behind"));
	// Reads go ahead of a write that is under way. Other writes do not.
	await rig.studio.configure({ httpDropReplies: 2 });
	await agent.apply({ type: "inspect", path: "Workspace.Once" });
	expect(await count("Behind")).toBe(0);
	await rig.studio.configure({ sourceWrites: undefined, httpDropReplies: 1 });
	expect(told(await slow)).toMatch(/^done.*\ndone/s);
	await queued;
	expect([await count("Once"), await count("Behind")]).toEqual([1, 1]);
});

test("answers a call that is delivered again with its stored result", async () => {
	const results = await rig.studio.inPlugin<{ json: string }[][]>(
		`local function ignore() end
		local storage = { read = ignore, isUnreadable = ignore, write = ignore }
		local hook = import("app/mcp/inbox").McpInbox.new({
			history = import("studio/history/place-history").PlaceHistory.new(),
			settings = import("app/settings").UserSettings.new(storage, ignore),
			log = ignore,
			publish = ignore,
		})
		local results = {}
		for _ = 1, 2 do
			hook.afterPoll({ epoch = "same", outside = { agents = {}, withdrawn = {}, calls = { input, input } } })
			repeat task.wait() until workspace:FindFirstChild("Repeated")
			task.wait(0.1)
			table.insert(results, hook.beforePoll().results)
		end
		return results`,
		{
			id: "call",
			title: "create",
			seconds: 50,
			agent: { id: "agent", name: "Agent", readOnly: false },
			work: { kind: "actions", actions: [part("Repeated")] },
		},
	);
	expect(results[0]).toHaveLength(1);
	expect(results[1]).toEqual(results[0]);
	expect(await count("Repeated")).toBe(1);
});

test("opens the widget for an approval, and lets the developer review and undo the change", async () => {
	await agent.apply(part("Doomed"));
	expect(await rig.studio.toolbar()).toEqual([{ id: "Studwright", active: false }]);
	const deleting = agent.run(remove("Doomed"));
	await expect.poll(() => rig.studio.toolbar()).toEqual([{ id: "Studwright", active: true }]);
	await rig.studio.waitForText("Asked by Claude Code");
	expect(await rig.screen()).not.toContain("say what to do instead");
	await rig.studio.press("Delete 1");
	const { change } = await deleting;
	expect(await count("Doomed")).toBe(0);
	const marked = `local names = {} for instance in _G.session.stores.fileMarks() do names[instance.Name] = true end`;
	expect(await rig.studio.inPlugin(`${marked} return names`)).toMatchObject({ First: true, Doomed: true });
	expect(JSON.stringify(await store("logEntries()"))).toContain("Claude Code: bridge, done");

	await rig.studio.press(`${change!.slice(1)} changes`);
	await rig.studio.waitForText("Deleted Doomed");
	expect(await rig.screen()).toContain("Connected: Claude Code, Cursor");
	expect(await rig.studio.layoutFaults()).toEqual([]);
	const rows = (await rig.studio.text()).filter((text) => text === "Undo").length;
	await rig.studio.press("Undo", { skip: rows - 1 });
	await expect.poll(() => count("Doomed")).toBe(1);
	expect(told(await agent.call("redo", [change]))).toMatch(/^failed/);
	await rig.studio.press("Back");
});

test("withdraws a call that times out or is cancelled while it awaits approval", async () => {
	const hasty = await another({ seconds: 0.5 });
	const late = await hasty.attempt(remove("Doomed")).catch(String);
	// On a loaded machine the relay may give up first.
	expect(late).toMatch(/timed out while it waited for the developer's approval|outcome is unknown|did not run/);
	await expect.poll(isAsking).toBe(false);

	const controller = new AbortController();
	const cancelled = agent.run(remove("Doomed"), controller).catch(String);
	await expect.poll(isAsking).toBe(true);
	controller.abort();
	await cancelled;
	await expect.poll(isAsking).toBe(false);
	await agent.apply(part("After"));
	expect(await count("Doomed")).toBe(1);
});

test("queues an MCP client's question and the chat's, and Stop withdraws only the chat's", async () => {
	rig.provider.queue(planOf(part("Planned")));
	await rig.studio.inPlugin('_G.session.commands.send("/plan Add a part")');
	await expect.poll(isAsking).toBe(true);
	const deleting = agent.attempt(remove("Doomed"));
	await agent.apply({ type: "inspect", path: "Workspace.Doomed" });
	expect(await store("question().title")).toBe("Build this plan?");
	await rig.studio.triggerAction("Studwright_Stop");
	await rig.studio.waitForText("Delete 1 object?");
	await rig.studio.triggerAction("Studwright_Stop");
	await rig.studio.press("Keep");
	expect(await deleting).toMatch(/^failed.*declined/);
	expect(await count("Doomed")).toBe(1);
});

test("holds a read-only agent to reads in the plugin, and always asks before its playtest", async () => {
	const reader = await another({ readOnly: true });
	await reader.apply({ type: "inspect", path: "Workspace.Doomed" });
	for (const action of [part("Forbidden"), { type: "probe", code: "print(1)" }]) {
		expect(await reader.attempt(action)).toMatch(/^failed.*read-only/);
	}
	expect(told(await reader.call("undo", ["c1"]))).toMatch(/^failed.*read-only/);
	expect([await count("Forbidden"), await count("First")]).toEqual([0, 1]);

	await rig.studio.inPlugin("_G.session.commands.changeSettings({ askBeforeCode = false })");
	const playing = reader.attempt({ type: "playtest" });
	await rig.studio.waitForText("Run a playtest?");
	await rig.studio.press("Don't run");
	expect(await playing).toMatch(/declined/);
});

test("turns MCP clients off and on with one switch", async () => {
	const windows = async () => (await agent.call<WindowInfo[]>("windows")).length;
	await rig.studio.triggerAction("Studwright_FocusChat");
	await rig.studio.press("Menu");
	await rig.studio.press("Settings");
	await rig.studio.press("Allow MCP clients");
	await expect.poll(windows).toBe(0);
	await expect(agent.run(part("Off"))).rejects.toThrow("turned off");
	await rig.studio.press("Allow MCP clients");
	await expect.poll(windows).toBe(1);
	await rig.studio.press("Back");
	await rig.studio.waitForText("agents connected");
});

test("calls the outcome unknown when the link is cut after the call ran, and gives it later", async () => {
	await rig.studio.configure({ sourceWrites: "hang" });
	const cut = agent.run([part("Unheard"), edit("Shared", "print(8)\n")]).catch(callIdIn);
	await expect.poll(() => count("Unheard")).toBe(1);
	await rig.studio.press("Menu");
	await rig.studio.press("Disconnect");
	const id = await cut;
	await rig.studio.configure({ sourceWrites: undefined });
	await expect(agent.call("outcomeOf", [id])).rejects.toThrow("may be partly applied");
	await rig.studio.press("Connect");
	await expect.poll(() => agent.call("outcomeOf", [id]).then(told, String)).toMatch(/^done.*Unheard/);
	expect(await count("Unheard")).toBe(1);
});

test("needs a window's name when there are two, and never uses the other one instead", async () => {
	const [first] = await agent.call<WindowInfo[]>("windows");
	const other = await openStudio({ plugin: rig.relay.pluginFile, relayPort: rig.relay.port });
	try {
		await other.waitForRelay();
		const [, second] = await agent.call<WindowInfo[]>("windows");
		expect({ ...second, id: first!.id }).toEqual(first);
		await expect(agent.run(part("Which"))).rejects.toThrow(new RegExp(`Several.*${first!.id}.*${second!.id}`, "s"));
		await expect(agent.run(part("Which"), { window: first!.name })).rejects.toThrow("Several");
		await agent.apply(part("Which"), { window: second!.id });
		expect(await count("Which", other)).toBe(1);

		await other.unloadPlugin();
		await expect.poll(() => agent.call("windows")).toEqual([first]);
		await expect(agent.run(part("Which"), { window: second!.id })).rejects.toThrow("is not connected");
		await expect(agent.run(part("Which"))).rejects.toThrow("The window that you worked in has gone");
		expect(await count("Which")).toBe(0);
	} finally {
		await other.close();
	}
});

test("says that a write which a reload interrupted may be partly applied, then and later, and never runs it again", async () => {
	const own = await startRig();
	try {
		const client = await connectAgent(own.relay);
		await own.studio.waitForRelay();
		await client.apply(script("Slow", "print(1)\n"));
		await own.studio.configure({ sourceWrites: "hang" });
		const cut = client.run([part("Early"), edit("Slow", "print(2)\n")]).then(told, String);
		await expect.poll(() => count("Early", own.studio)).toBe(1);
		await own.studio.reloadPlugin();
		const message = await cut;
		expect(message).toContain("interrupted and may be partly applied");
		await own.studio.configure({ sourceWrites: undefined });
		await expect.poll(() => client.attempt(part("Later")).catch(String), { timeout: 15_000 }).toMatch(/^done/);
		expect(await client.call("outcomeOf", [callIdIn(new Error(message))]).then(told, String)).toBe(message);
		expect(await client.call("outcomeOf", ["forgotten"]).then(told)).toContain("may be partly applied");
		expect(await count("Early", own.studio)).toBe(1);
	} finally {
		await own.close();
	}
});
