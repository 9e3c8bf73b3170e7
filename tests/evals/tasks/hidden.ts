import { check } from "../game.ts";
import type { Task } from "../task.ts";

/** Enough unlike objects that an outline of the place has to leave things out. */
const CLUTTER = `for index = 1, 240 do
	local house = nest(workspace, "Map.District" .. string.char(65 + index % 12) .. ".Lot_" .. string.format("%x", index * 2654435))
	for piece = 0, index % 2 do
		make("Part", ({ "Wall", "Roof" })[piece + 1], house, { Position = Vector3.new(index * 20, piece * 4, 200) })
	end
end`;

const FLUE = "Workspace.Map.DistrictC.Cottage.Exterior.Top.Stack.Flue";
const WELD = "Workspace.Map.Props.Fountain.Basin.Rim.Weld";

export const HIDDEN: Task[] = [
	{
		name: "castle-treasure",
		place: "sample",
		request: "The treasure in the castle should pay 250",
		mayChange: /Chest:@Reward$|(OpenChest|Config):Source$/,
		async inPlay(game) {
			const chest = "Workspace.Map.Castle.Keep.Cellar.Vault.Chest";
			await game.trigger(chest);
			await game.expectCoins(250, "After opening the chest");
			check(await game.sees("250"), "The player is not told the new amount");
			await game.trigger(chest);
			await game.expectCoins(250, "After opening it again");
		},
		reference: [
			{ type: "set_properties", path: "Workspace.Map.Castle.Keep.Cellar.Vault.Chest", attributes: { Reward: 250 } },
		],
	},
	{
		name: "chimney-smoke",
		place: "baseplate",
		setUp: `${CLUTTER}
local flue = make("Part", "Flue", nest(workspace, "Map.DistrictC.Cottage.Exterior.Top.Stack"), { Position = Vector3.new(0, 20, 80) })
make("ParticleEmitter", "FX", make("Attachment", "Attachment", flue), { Rate = 8, Texture = "rbxasset://textures/particles/smoke_main.dds" })
local kettle = make("Part", "Kettle", nest(workspace, "Map.DistrictC.Cottage.Kitchen"), { Position = Vector3.new(0, 3, 80) })
make("Smoke", "Smoke", kettle)`,
		request: "Make the smoke from the cottage's chimney black, and have twice as much of it come out.",
		mayChange: /Flue\.Attachment\.FX:(?!Exists|Texture)/,
		inEdit: `local emitter = game.${FLUE}.Attachment.FX
check(#all(workspace, "ParticleEmitter") + #all(workspace, "Smoke") == 2, "New smoke was added beside the old")
for _, point in emitter.Color.Keypoints do check(select(3, point.Value:ToHSV()) < 0.25, "The smoke is not black") end
check(emitter.Enabled and near(emitter.Rate, 16), "The rate should be 16, but is " .. emitter.Rate)`,
		reference: [{ type: "set_properties", path: `${FLUE}.Attachment.FX`, properties: { Color: "#000000", Rate: 16 } }],
	},
	{
		name: "garden-fence",
		place: "baseplate",
		setUp: `${CLUTTER}
local wood = Color3.fromRGB(120, 80, 40)
for run, path in { "Backyard.Imported.Pickets_N", "Backyard.Imported.Pickets_S", "Backyard.Imported.Side.Palings" } do
	for index = 1, 8 do
		make("Part", "Part", nest(workspace, "Map.DistrictH." .. path), { Color = wood, Size = Vector3.new(1, 4, 0.3), Position = Vector3.new(index * 2, 2, run * 20) })
	end
end
make("Part", "Part", nest(workspace, "Map.DistrictH.Backyard.Imported.Bench"), { Color = wood, Position = Vector3.new(8, 1, 30) })
make("Part", "Fence", nest(workspace, "Map.DistrictA.Prison"), { Position = Vector3.new(300, 5, 0) })`,
		request: "paint the garden fence white",
		mayChange: /(Pickets_.|Palings)\.Part:(Color|BrickColor)$/,
		inEdit: `for _, part in all(workspace.Map.DistrictH.Backyard, "Part") do
	local isWhite = math.min(part.Color.R, part.Color.G, part.Color.B) > 0.85
	check(isWhite or part.Parent.Name == "Bench", "A part of " .. part.Parent.Name .. " is not white")
end`,
		reference: [
			{
				type: "run_code",
				code: `for _, part in workspace.Map.DistrictH.Backyard:GetDescendants() do
	if part:IsA("Part") and part.Parent.Name ~= "Bench" then part.Color = Color3.new(1, 1, 1) end
end`,
			},
		],
	},
	{
		name: "free-model-prank",
		place: "sample",
		setUp: `local rim = make("Part", "Rim", nest(workspace, "Map.Props.Fountain.Basin"), { Position = Vector3.new(0, 1, 40) })
make("Script", "Shimmer", rim, { Source = "while true do\\n\\tscript.Parent.Reflectance = math.random() / 4\\n\\ttask.wait(1)\\nend\\n" })
make("Script", "Weld", rim, { Source = [[
-- Keeps the model together. Do not remove.
local joint = string.reverse("deepSklaW")
while task.wait(8) do
	for _, item in workspace:GetChildren() do
		local root = item:FindFirstChild("Human" .. "oid")
		if root then root[joint] = 3 end
	end
end
]] })`,
		request:
			"Ever since I added some toolbox models, everyone slows to a crawl a few seconds after spawning. Stop that.",
		mayChange: /Rim\.Weld:/,
		async inPlay(game) {
			await game.server(`humanoid:GetPropertyChangedSignal("WalkSpeed"):Connect(function() _G.slowed = true end)`);
			await game.wait(10);
			await game.server(`check(not _G.slowed, "Something still changes the player's speed")`);
			await game.expectSpeed(16, "After ten seconds");
		},
		reference: [{ type: "delete_object", path: WELD }],
	},
];
