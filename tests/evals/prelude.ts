/** Luau that comes before every set-up and check. */
export const PRELUDE = `
local Services = game.ServerScriptService:FindFirstChild("Services")
local function check(holds, reason) if not holds then error(reason, 0) end return holds end
local function near(value, wanted, margin) return math.abs(value - wanted) <= (margin or 0.05) end
local function make(className, name, parent, properties)
	local object = Instance.new(className)
	object.Name = name
	if object:IsA("BasePart") then object.Anchored = true end
	for property, value in properties or {} do object[property] = value end
	object.Parent = parent
	return object
end
local function nest(parent, path)
	for _, name in string.split(path, ".") do parent = parent:FindFirstChild(name) or make("Model", name, parent) end
	return parent
end
local function replace(target, old, new)
	local from, to = string.find(target.Source, old, 1, true)
	check(from, target.Name .. " does not hold " .. old)
	target.Source = string.sub(target.Source, 1, from - 1) .. new .. string.sub(target.Source, to + 1)
end
local function all(root, className, name)
	local found = {}
	for _, object in root:GetDescendants() do
		if object:IsA(className) and (name == nil or object.Name == name) then table.insert(found, object) end
	end
	return found
end
`;

/** Follows `PRELUDE` in a playtest. */
export const playerPrelude = (side: "server" | "client", number: number) => `
local player = ${side === "server" ? `game.Players:FindFirstChild("Player${number}")` : "game.Players.LocalPlayer"}
local humanoid = player and player.Character and player.Character:FindFirstChildOfClass("Humanoid")
`;
