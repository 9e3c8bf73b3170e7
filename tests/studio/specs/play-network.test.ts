import { beforeAll, expect, test } from "vitest";
import { ADD_SCRIPT } from "./play-place";
import { useStudio } from "./use-studio";

const studio = useStudio();
const FRAMES = "for _ = 1, 3 do task.wait() end";
const REMOTES = "local event, call = game.ReplicatedStorage.Event, game.ReplicatedStorage.Call";

beforeAll(async () => {
	await studio.luau(`${ADD_SCRIPT}
		add("RemoteEvent", game.ReplicatedStorage, "Event")
		add("RemoteFunction", game.ReplicatedStorage, "Call")
		add("Folder", game.ServerScriptService, "Code")
		add("ObjectValue", workspace, "Pointer").Value = add("Part", game.ServerStorage, "Secret")`);
	await studio.startPlay();
});

test("the client sees nothing of the server's containers", async () => {
	const look = `return { #game.ServerStorage:GetChildren(), #game.ServerScriptService:GetChildren(),
		tostring(workspace.Pointer.Value), tostring(game.Players.LocalPlayer), game.Players.Player1:FindFirstChild("PlayerScripts") ~= nil }`;
	expect(await studio.onServer(look)).toEqual([1, 1, "Secret", "nil", false]);
	expect(await studio.onClient(look)).toEqual([0, 0, "nil", "Player1", true]);
});

test("changes go from the server to the client, and not back", async () => {
	await studio.onServer(`local part = Instance.new("Part", workspace) part.Name = "Crate" ${FRAMES}
		part.Transparency = 0.5 part:SetAttribute("Loot", 3) part:AddTag("Box") workspace.Pointer.Value = part ${FRAMES}`);
	const seen = await studio.onClient(`local part = workspace.Crate
		part.Name = "Mine" Instance.new("Fire", part) ${FRAMES}
		return { part.Transparency, part:GetAttribute("Loot"), part:HasTag("Box"), workspace.Pointer.Value == part }`);
	expect(seen).toEqual([0.5, 3, true, true]);
	const children = await studio.onServer(`local part = workspace.Crate part.Parent = game.ServerStorage ${FRAMES}
		return #part:GetChildren()`);
	expect(children).toBe(0);
	expect(await studio.onClient(`return workspace:FindFirstChild("Mine") == nil`)).toBe(true);
});

test("an event waits for its first listener, and its arguments are marshalled", async () => {
	await studio.onClient(`${REMOTES}
		event:FireServer(workspace.Baseplate, Instance.new("Part"), print, setmetatable({ [5] = "x" }, {}), { 1, key = 2 }) ${FRAMES}`);
	const got = await studio.onServer(`${REMOTES}
		local player, shared, own, callback, sparse, mixed = event.OnServerEvent:Wait()
		return { player == game.Players.Player1, shared == workspace.Baseplate, own == nil, callback == nil,
			sparse["5"] == "x", getmetatable(sparse) == nil, mixed.key == nil }`);
	expect(got).toEqual(Array<boolean>(7).fill(true));
});

test("an instance arrives before the event that names it", async () => {
	await studio.onServer(`${REMOTES} event:FireAllClients(Instance.new("Model", workspace))`);
	expect(await studio.onClient(`${REMOTES} return event.OnClientEvent:Wait()`)).toBe("Workspace.Model");
});

test("a RemoteFunction gives its results, or its error on both sides", async () => {
	await studio.onServer(`${REMOTES} function call.OnServerInvoke(player, n) task.wait() return n * 2, player end`);
	expect(await studio.onClient(`${REMOTES} return { call:InvokeServer(4) }`)).toEqual([8, "Players.Player1"]);
	await expect(studio.onClient(`${REMOTES} call:InvokeServer()`)).rejects.toThrow("arithmetic");
	expect((await studio.playOutput()).find(({ type }) => type === "error")?.side).toBe("server");
});

test.each([
	["onServer", "event:FireServer()", "only be called from the client"],
	["onServer", "print(event.OnClientEvent)", "only be used on the client"],
	["onServer", "event:FireClient(workspace)", "must be a Player"],
	["onServer", "local t = {} t.t = t event:FireAllClients(t)", "cyclic"],
	["onServer", 'print(game:GetService("RunService").RenderStepped)', "local scripts"],
	["onClient", "event:FireAllClients()", "only be called from the server"],
	["onClient", "print(event.OnServerEvent)", "only be used on the server"],
	["onClient", "call.OnServerInvoke = print", "only be implemented on the server"],
	["onClient", 'game:GetService("DataStoreService"):GetDataStore("a")', "from client"],
] as const)("%s refuses %s", async (side, code, message) => {
	await expect(studio[side](`${REMOTES} ${code}`)).rejects.toThrow(message);
});

test("a bindable copies tables and passes functions", async () => {
	const got = await studio.onServer(`local bindable, sent = Instance.new("BindableFunction"), { print }
		function bindable.OnInvoke(value) return value end
		local back = bindable:Invoke(sent)
		return { back == sent, back[1] == print }`);
	expect(got).toEqual([false, true]);
});
