import { beforeAll, beforeEach, expect, test } from "vitest";
import { GROUND_AT, ISLAND } from "../studio/specs/island-scene.ts";
import { SCENE } from "../studio/specs/physics-scene.ts";
import { useActions } from "./run-actions.ts";

const bench = useActions();

/** Ten of them start on the beach. Half follow paths, and half go straight. */
const ZOMBIES = `${GROUND_AT}
local player = game.Players:GetPlayers()[1] or game.Players.PlayerAdded:Wait()
for number = 1, 10 do
	local zombie, root = Instance.new("Model"), Instance.new("Part")
	local humanoid = Instance.new("Humanoid", zombie)
	humanoid.RigType, humanoid.HipHeight, humanoid.WalkSpeed = "R15", 2, 12
	root.Name, root.Size, root.Parent = "HumanoidRootPart", Vector3.new(2, 2, 1), zombie
	root.Position = groundAt(135 * math.cos(number * 0.63), 135 * math.sin(number * 0.63), 4)
	zombie.Parent = workspace.Zombies
	root:SetNetworkOwner(nil)
	task.spawn(function()
		local path = game:GetService("PathfindingService"):CreatePath()
		while task.wait(0.5) do
			local goal = player.Character and player.Character:GetPivot().Position
			if goal and number % 2 == 0 then
				path:ComputeAsync(root.Position, goal)
				local points = path:GetWaypoints()
				goal = assert(points[math.min(4, #points)], "no path").Position
			end
			if goal then humanoid:MoveTo(goal) end
		end
	end)
end`;

const COUNTS = `local function count(name) workspace:SetAttribute(name, true) end
workspace.Scene.Coin.Touched:Connect(function(other) if other.Parent.Name == "Player1" then count("Coin") end end)
workspace.Scene.Pad.Touched:Connect(function(other) if other.Parent.Name == "Player1" then count("Pad") end end)
workspace.Scene.Chest.ProximityPrompt.Triggered:Connect(function() count("Chest") end)
workspace.Scene.Buried.Touched:Connect(function() end)`;

beforeAll(() =>
	bench.studio.luau(`for _, each in workspace:GetChildren() do
		if each:IsA("Part") then each:Destroy() end
	end ${ISLAND}`),
);
beforeEach(() =>
	bench.studio.luau(
		`${SCENE} ${GROUND_AT}
		block("Coin", groundAt(60, 30, 2), V(2, 2, 1), { CanCollide = false })
		block("Pad", groundAt(-50, 41, 0.5), V(4, 1, 4))
		block("Buried", groundAt(20, 20, -12), V(2, 2, 2))
		Instance.new("ProximityPrompt", block("Chest", groundAt(-20, -30, 1), V(3, 2, 2)))
		Instance.new("Script", game.ServerScriptService).Source = input
		local sword = Instance.new("Tool", game.StarterPack)
		sword.Name, sword.RequiresHandle = "Sword", false
		Instance.new("Script", sword).Source = 'script.Parent.Activated:Connect(function() workspace:SetAttribute("Sword", true) end)'`,
		COUNTS,
	),
);

const play = (code: string) =>
	bench.studio.inPlugin<{ verdict: string; text: string }>(
		`local verdict = import("actions/play/verdict")
		local context = { pace = import("std/pacer").createPacer(), isStopped = function() return false end }
		local report = import("actions/play/scenario").playScenario(input, context, function() return true end).value
		return { verdict = verdict.verdictOf(report), text = verdict.describeVerdict(report) .. verdict.describeOutput(report) }`,
		{ name: "Island", seconds: 90, code: `local me, scene = test.player(1), workspace.Scene ${code}` },
	);

test("a player acts all over a hilly island, with ten characters in pursuit", async () => {
	await bench.studio.luau(
		`Instance.new("Folder", workspace).Name = "Zombies" Instance.new("Script", game.ServerScriptService).Source = input`,
		ZOMBIES,
	);
	const { verdict, text } = await play(`
		me:walkTo(scene.Coin) me:trigger(scene.Chest) me:touch(scene.Pad)
		test.expect("all ten arrive", function()
			for _, zombie in workspace.Zombies:GetChildren() do
				if (zombie.HumanoidRootPart.Position - me:position()).Magnitude > 6 then return false end
			end
			return #workspace.Zombies:GetChildren() == 10
		end, 30)
		me:useTool("Sword", workspace.Zombies.Model)
		for _, name in { "Coin", "Chest", "Pad", "Sword" } do
			test.expect(name, function() return workspace:GetAttribute(name) end)
		end`);
	expect(verdict, text).toBe("passed");
});

test("a point inside a hill means the ground above it, slopes take no jumps, and the sea can be swum", async () => {
	const { verdict, text } = await play(`${GROUND_AT}
		local humanoid, jumps = me.player.Character.Humanoid, 0
		humanoid.Jumping:Connect(function() jumps += 1 end)
		local function isStanding() return math.abs(me:position().Y - groundAt(me:position().X, me:position().Z, 3).Y) < 0.1 end
		me:teleport(Vector3.new(-90, 0, 2)) test.expect("is on the hill", isStanding)
		me:walkTo(Vector3.new(30, 5, 2)) test.expect("has walked", function() return isStanding() and jumps == 0 end)
		me:teleport(Vector3.new(130, 0, 2)) me:walkTo(Vector3.new(168, 0, 2))
		test.expect("swims", function() return humanoid:GetState().Name == "Swimming" end)
		me:walkTo(Vector3.new(120, 0, 2)) test.expect("is ashore", isStanding)`);
	expect(verdict, text).toBe("passed");
});

test("low things on any slope can be used and reached from any side", async () => {
	const { verdict, text } = await play(`${SCENE} ${GROUND_AT} local random = Random.new(3)
		for _ = 1, 4 do
			local x, z = random:NextNumber(-85, 85), random:NextNumber(-85, 85)
			local function near(rise) return groundAt(x + random:NextNumber(-14, 14), z + random:NextNumber(-14, 14), rise) end
			me:teleport(V(x, 0, z))
			local box, pad = block("Box", near(0.5), V(3, 1, 2)), block("Mat", near(0.25), V(5, 0.5, 5))
			Instance.new("ProximityPrompt", box)
			task.wait(0.1)
			me:trigger(box) me:walkTo(box) box:Destroy() me:walkTo(pad) me:walkTo(near(0))
		end
		test.expect("is alive", function() return me.player.Character.Humanoid.Health == 100 end)`);
	expect(verdict, text).toBe("passed");
});

test.each(["walkTo", "touch"])("%s says that its target is buried", async (act) => {
	const { verdict, text } = await play(`me:${act}(scene.Buried)`);
	expect(text).toContain("It is buried in the terrain.");
	expect(verdict).toBe("failed");
});
