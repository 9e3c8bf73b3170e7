import { afterAll, beforeAll, expect, test } from "vitest";
import { planOf } from "../support/replies.ts";
import { type Rig, startRig } from "../support/rig.ts";

// Two sessions in one Luau VM, with no widget. Each has storage of its own, and they share the place and the relay.
const START = `local root = plugin:GetChildren()[1]
local function start()
	local saved = {}
	local session = import("app/session").startSession({
		owner = plugin,
		storage = { isUnreadable = function() return false end, read = function(key) return saved[key] end, write = function(key, value) saved[key] = value return true end },
		pairing = import("connection/pairing").readPairing(root),
		widget = { isOpen = function() return true end, reveal = function() end },
	})
	session.open()
	return session
end
_G.a, _G.b = start(), start()`;

let rig: Rig;
const run = <Result>(code: string) =>
	rig.studio.inPlugin<Result>(`local a, b = _G.a, _G.b
		local function await(isReady) while not isReady() do task.wait() end end
		local function idle(session) await(function() return session.stores.activity() == nil end) end
		local function question(session)
			await(session.stores.question)
			return session.stores.question()
		end
		local function last(session)
			local items = session.stores.chatItems()
			return items[#items]
		end
		${code}`);

const folder = (name: string) => ({ type: "create_instance", className: "Folder", name, parent: "Workspace" });
const code = (name: string) => ({ type: "run_code", code: `Instance.new("Folder", workspace).Name = "${name}"` });

beforeAll(async () => {
	rig = await startRig({ start: false });
	await rig.studio.inPlugin(START);
	await run(`await(function()
		return a.stores.connection().kind == "connected" and b.stores.connection().kind == "connected"
	end)`);
});
afterAll(async () => {
	await run("a.dispose() b.dispose()");
	const errors = await rig.studio.errors();
	await rig.close();
	expect(errors).toEqual([]);
});

test("one session builds while the other waits for an answer, and each undoes only its own work", async () => {
	rig.provider.queue(planOf(code("FromA")), planOf(folder("FromB")));
	await run(`a.commands.send("first") question(a) b.commands.send("second") idle(b)`);
	expect(await run(`return { a.stores.activity(), a.stores.chatTitle(), b.stores.chatTitle() }`)).toEqual([
		"Waiting for you",
		"first",
		"second",
	]);
	expect(await run("return b.stores.question() == nil and a.stores.fileMarks()[workspace.FromB] == nil")).toBe(true);
	expect(rig.provider.requests[1]!.messages.map(({ role }) => role)).toEqual(["system", "user"]);

	await run(`b.commands.stop() a.commands.answer(question(a).id, "yes") idle(a) b.commands.send("/undo") idle(b)`);
	expect(await run("return last(a).headline")).toContain("1/1 steps completed");
	expect([await rig.exists("Workspace.FromA"), await rig.exists("Workspace.FromB")]).toEqual([true, false]);
});

test("trust, the mode and the settings stay with their session", async () => {
	rig.provider.queue(planOf(code("Trusted"), code("AlsoTrusted")), planOf(code("Asked")));
	await run(`a.commands.send("trust") a.commands.answer(question(a).id, "always") idle(a)
		a.commands.setMode("ask")
		a.commands.changeSettings({ askBeforeCode = false })`);
	expect(await rig.exists("Workspace.AlsoTrusted")).toBe(true);
	expect(await run(`b.commands.send("more") return question(b).title`)).toBe("Run code in your place?");
	await run("b.commands.stop() idle(b)");
	expect(await rig.exists("Workspace.Asked")).toBe(false);
});

test("an answer to an earlier question does not answer the next one", async () => {
	rig.provider.queue(planOf(code("One"), code("Two")));
	const stillAsked = await run(`b.commands.send("twice")
		local first = question(b).id
		b.commands.answer(first, "yes")
		local second = question(b).id
		b.commands.answer(first, "yes")
		task.wait(0.2)
		return b.stores.question() ~= nil and b.stores.question().id == second`);
	expect([stillAsked, await rig.exists("Workspace.One"), await rig.exists("Workspace.Two")]).toEqual([
		true,
		true,
		false,
	]);
	await run("b.commands.stop() idle(b)");
});

test("Stop with nothing running does not reach the next task", async () => {
	rig.provider.queue(planOf(folder("AfterStop")));
	await run(`b.commands.stop() b.commands.send("again") idle(b)`);
	expect(await run("return last(b).headline")).toContain("1/1 steps completed");
});
