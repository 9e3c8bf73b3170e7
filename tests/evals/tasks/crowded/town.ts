/**
 * Luau that plans the town without building it, the same each time. The low town is on the baseplate, and a slope leads
 * north to a terrace. A check uses the plan to learn where things were.
 */
export const PLAN = `
local V = Vector3.new
local function groundAt(z) return math.clamp((-60 - z) / 5, 0, 12) end
local STREETS = {
	{ name = "Market Street", setBack = 24, points = { V(-230, 0, 85), V(230, 0, 25) } },
	{ name = "Hill Road", setBack = 19, points = { V(30, 0, 51), V(70, 0, -60), V(70, 12, -120), V(20, 12, -290) } },
	{ name = "High Street", setBack = 22, points = { V(-230, 12, -165), V(230, 12, -225) } },
	{ name = "Mill Lane", setBack = 20, points = { V(-70, 0, 64), V(-140, 0, 280) } },
	{ name = "Harbour Road", setBack = 21, points = { V(-230, 0, 215), V(230, 0, 160) } },
}
local HALF_ROAD = 7
--- How far a spot is from a street's middle line, how far along it, and on which side (1 or -1).
local function fromStreet(street, x, z)
	if not street.legs then
		street.legs, street.length = {}, 0
		for index = 2, #street.points do
			local from, run = street.points[index - 1], (street.points[index] - street.points[index - 1]) * V(1, 0, 1)
			table.insert(street.legs, { x = from.X, z = from.Z, dx = run.Unit.X, dz = run.Unit.Z, length = run.Magnitude, start = street.length })
			street.length += run.Magnitude
		end
	end
	local best, along, side = math.huge, 0, 1
	for _, leg in street.legs do
		local ahead = math.clamp((x - leg.x) * leg.dx + (z - leg.z) * leg.dz, 0, leg.length)
		local dx, dz = x - leg.x - leg.dx * ahead, z - leg.z - leg.dz * ahead
		local distance = math.sqrt(dx * dx + dz * dz)
		if distance < best then best, along, side = distance, leg.start + ahead, dz * leg.dx - dx * leg.dz > 0 and 1 or -1 end
	end
	return best, along, side
end
for _, street in STREETS do fromStreet(street, 0, 0) end
--- A spot on the ground beside a street, facing it.
local function beside(street, along, out)
	local leg
	for _, each in street.legs do if along >= each.start then leg = each end end
	local x, z = leg.x + leg.dx * (along - leg.start) - leg.dz * out, leg.z + leg.dz * (along - leg.start) + leg.dx * out
	local spot = V(x, groundAt(z), z)
	return CFrame.lookAt(spot, spot + V(leg.dz, 0, -leg.dx) * math.sign(out))
end
local SMITHY, LOT = beside(STREETS[5], 330, 21) * CFrame.Angles(0, 0.12, 0), beside(STREETS[3], 130, -24)

local function plan()
	local seed, houses, props, taken = 20417, {}, {}, {}
	local function random(low, high)
		seed = seed * 16807 % 2147483647
		return low + (high - low) * seed / 2147483647
	end
	local function take(spot, radius) table.insert(taken, { spot.X, spot.Z, radius }) end
	local function isFree(spot, radius)
		local x, z = spot.X, spot.Z
		for _, street in STREETS do if fromStreet(street, x, z) < HALF_ROAD + radius then return false end end
		for _, other in taken do if (other[1] - x) ^ 2 + (other[2] - z) ^ 2 < (other[3] + radius) ^ 2 then return false end end
		return true
	end
	take(V(0, 0, 0), 12)
	take(SMITHY.Position, 19)
	take(LOT.Position, 21)
	for _, street in STREETS do
		for along = 14, street.length - 10, 27 do
			for _, side in { 1, -1 } do
				local frame = beside(street, along + random(-1, 1), side * street.setBack) * CFrame.Angles(0, random(-0.16, 0.16), 0)
				if math.abs(frame.Z + 90) > 43 and isFree(frame.Position, 11.5) then
					table.insert(houses, { frame = frame, street = street.name, door = random(0, 1) < 0.5 and -3 or 3, backDoor = random(0, 1) < 0.3, turns = math.floor(random(0, 4)) })
					take(frame.Position, 11)
				end
			end
		end
	end
	for index, house in houses do
		local porch = house.frame * CFrame.new(house.door + (index % 3 == 0 and -4 or 4), 0, -9)
		local kind = index % 7 == 0 and "Mailbox" or index % 5 < 3 and "Barrel"
		if kind then
			table.insert(props, { kind = kind, frame = porch })
			take(porch.Position, 1.5)
		end
		take(house.frame * V(house.door, 0, -9.5), 3)
		take(house.frame * V(0, 0, 9.5), 3)
	end
	for attempt = 1, 900 do
		local street, kind = STREETS[attempt % 5 + 1], ({ "Tree", "Crate", "Bench", "Barrel" })[attempt % 4 + 1]
		local out = attempt % 3 == 0 and random(14, 70) or random(9, 13)
		local frame = beside(street, random(0, street.length), random(0, 1) < 0.5 and out or -out)
		local radius = kind == "Tree" and 3.6 or kind == "Bench" and 2.7 or 1.8
		if kind ~= "Bench" then frame *= CFrame.Angles(0, random(0, 6), 0) end
		if (kind == "Tree" or math.abs(frame.Z + 90) > 33) and isFree(frame.Position, radius) then
			table.insert(props, { kind = kind, frame = frame })
			take(frame.Position, radius)
		end
	end
	return houses, props
end
`;

/** Luau that builds the town, and the templates in ServerStorage.Props. */
export const TOWN = `${PLAN}
local town = make("Folder", "Town", workspace)
local function folder(name) return make("Folder", name, town) end
local land, roads, buildings, clutter, zones = folder("Land"), folder("Roads"), folder("Buildings"), folder("Props"), folder("Zones")
local function block(parent, name, frame, x, y, z, width, height, depth)
	return make("Part", name, parent, { Size = V(width, height, depth), CFrame = frame * CFrame.new(x, y, z) })
end
local function slab(parent, name, from, to, width, thickness, rise)
	return block(parent, name, CFrame.lookAt((from + to) / 2, to), 0, rise - thickness / 2, 0, width, thickness, (to - from).Magnitude)
end
local function hide(part) part.Transparency, part.CanCollide = 1, false return part end
slab(land, "Hillside", V(0, 0, -60), V(0, 12, -120), 600, 12, 0).Material = Enum.Material.Grass
slab(land, "Terrace", V(0, 12, -120), V(0, 12, -380), 600, 12, 0).Material = Enum.Material.Grass
for _, street in STREETS do
	local model = make("Model", (street.name:gsub(" ", "")), roads)
	for index = 2, #street.points do
		slab(model, "Road", street.points[index - 1], street.points[index], 2 * HALF_ROAD, 1, 0.1).Material = Enum.Material.Cobblestone
	end
end
hide(block(zones, "MarketMusic", CFrame.new(), 40, 15, 20, 200, 30, 130))
hide(block(zones, "HilltopWind", CFrame.new(), 0, 30, -200, 300, 36, 120))

local SHAPES = {
	Tree = { { "Trunk", 0, 4.5, 0, 1.4, 10, 1.4 }, { "Leaves", 0, 11.5, 0, 5, 5, 5 } },
	Crate = { { "Box", 0, 1.2, 0, 2.4, 2.4, 2.4 }, { "Lid", 0, 2.5, 0, 2.5, 0.2, 2.5 } },
	Barrel = { { "Body", 0, 1.5, 0, 2, 3, 2 }, { "Hoop", 0, 2, 0, 2.1, 0.3, 2.1 } },
	Bench = { { "Seat", 0, 1.5, 0, 5, 0.4, 1.8 }, { "Leg", -2, 0.65, 0, 0.5, 1.3, 1.6 }, { "Leg", 2, 0.65, 0, 0.5, 1.3, 1.6 } },
	Mailbox = { { "Post", 0, 1.5, 0, 0.4, 3, 0.4 }, { "Box", 0, 3.5, 0, 1.2, 1, 1.6 }, { "Flap", 0, 3.5, -0.85, 1, 0.8, 0.1 } },
	StreetLamp = { { "Base", 0, 0.4, 0, 1.4, 0.8, 1.4 }, { "Pole", 0, 5.8, 0, 0.5, 10, 0.5 }, { "Lantern", 0, 11.5, 0, 1.4, 1.4, 1.4 } },
}
local function prop(kind, parent, frame)
	local model = make("Model", kind, parent)
	for _, shape in SHAPES[kind] do block(model, shape[1], frame, table.unpack(shape, 2)) end
	model.WorldPivot = model:GetChildren()[1].CFrame
	return model
end
local templates = make("Folder", "Props", game.ServerStorage)
prop("StreetLamp", templates, CFrame.new(0, 40, 0))
prop("Bench", templates, CFrame.new(10, 40, 0))
prop("Mailbox", templates, CFrame.new(20, 40, 0) * CFrame.Angles(0, math.pi / 2, 0)).WorldPivot = CFrame.new(20, 42, 0)

local function building(name, house)
	local model, frame = make("Model", name, buildings), house.frame
	local function wall(z, door)
		if not door then return block(model, "Wall", frame, 0, 5, z, 16, 10, 1) end
		block(model, "Wall", frame, (door - 10) / 2, 5, z, door + 6, 10, 1)
		block(model, "Wall", frame, (door + 10) / 2, 5, z, 6 - door, 10, 1)
		block(model, "Lintel", frame, door, 8.5, z, 4, 3, 1)
		block(model, "Door", frame, door, 3.5, z, 4, 7, 0.4).CanCollide = false
	end
	block(model, "Floor", frame, 0, 0.15, 0, 16, 0.3, 14)
	wall(6.5, house.backDoor and 0)
	wall(-6.5, house.door)
	for _, x in { -7.5, 7.5 } do
		block(model, "Wall", frame, x, 5, 0, 1, 10, 12)
		block(model, "Window", frame, x, 5.5, 0, 1.1, 3, 3)
	end
	block(model, "Roof", frame, 0, 10.5, 0, 17, 1, 15)
	block(model, "Chimney", frame, 5, 12.5, 3, 2, 3, 2)
	block(model, "Table", frame, -4.5, 1.5, 3, 3, 2.4, 3)
	model.WorldPivot = frame * CFrame.new(0, 7, 0) * CFrame.Angles(0, house.turns * math.pi / 2, 0)
	model:SetAttribute("Street", house.street)
	return model
end
local houses, props = plan()
for index, house in houses do building("House" .. index, house) end
for _, each in props do prop(each.kind, clutter, each.frame) end
building("Blacksmith", { frame = SMITHY, door = -3, turns = 1, street = "Harbour Road" })
block(land, "EmptyLot", LOT, 0, 0.05, 0, 28, 0.1, 28).Material = Enum.Material.Ground
`;

/** Luau that measures the town as it now is, with turned boxes. It follows `PLAN`. */
export const SURVEY = `
local town = workspace.Town
local function solid(frame, size)
	local position, half = frame.Position, size / 2
	return { frame = frame, half = half, x = position.X, z = position.Z, reach = half.Magnitude }
end
local function spread(box, axis)
	box.axes = box.axes or { box.frame.RightVector, box.frame.UpVector, box.frame.LookVector }
	return math.abs(box.axes[1]:Dot(axis)) * box.half.X + math.abs(box.axes[2]:Dot(axis)) * box.half.Y + math.abs(box.axes[3]:Dot(axis)) * box.half.Z
end
--- Whether two boxes go more than a little way into each other: no axis separates them.
local function collide(a, b)
	if (a.x - b.x) ^ 2 + (a.z - b.z) ^ 2 > (a.reach + b.reach) ^ 2 then return false end
	local between = b.frame.Position - a.frame.Position
	local function separates(axis) return math.abs(between:Dot(axis)) > spread(a, axis) + spread(b, axis) - 0.2 end
	if separates(Vector3.yAxis) then return false end
	for index = 1, 3 do if separates(a.axes[index]) or separates(b.axes[index]) then return false end end
	for _, one in a.axes do
		for _, other in b.axes do
			local cross = one:Cross(other)
			if cross.Magnitude > 0.01 and separates(cross.Unit) then return false end
		end
	end
	return true
end
local function flat(vector) return vector * V(1, 0, 1) end
local function at(position) return string.format(" at %.0f, %.0f, %.0f", position.X, position.Y, position.Z) end

-- What must stay free: each visible part, the air over each road, the inside of each building and the way to each door.
local obstacles = {}
local function keepFree(part, fault, frame, size)
	local box = solid(frame, size)
	box.part, box.fault, box.isLeaves = part, fault, part.Name == "Leaves"
	table.insert(obstacles, box)
end
for _, part in all(workspace, "BasePart") do
	local name = part.Name
	if name == "Road" then
		keepFree(part, "is in the road", part.CFrame * CFrame.new(0, 3.5, 0), V(part.Size.X, 7, part.Size.Z))
	elseif name == "Floor" then
		keepFree(part, "is inside " .. part.Parent.Name, part.CFrame * CFrame.new(0, 5, 0), V(14, 9, 12))
	elseif name == "Door" then
		keepFree(part, "blocks a door of " .. part.Parent.Name, part.CFrame, V(3.6, 7, 8))
	elseif part.Transparency < 1 and part.Parent ~= town.Land and name ~= "Baseplate" and name ~= "Terrain" then
		keepFree(part, "goes through a " .. name .. " of " .. part.Parent.Name, part.CFrame, part.Size)
	end
end
--- The first obstacle that a part of the model meets. Leaves may mingle with anything but a building.
local function obstacleTo(model)
	for _, part in all(model, "BasePart") do
		local box, isLeaves = solid(part.CFrame, part.Size), part.Name == "Leaves"
		for _, other in obstacles do
			local mingles = (isLeaves and other.part.Parent.Parent ~= town.Buildings) or (other.isLeaves and model.Name == "Tree")
			if not mingles and collide(box, other) and not other.part:IsDescendantOf(model) then return other end
		end
	end
	return nil
end
local function lowestPart(model)
	local lowest, bottom = nil, math.huge
	for _, part in all(model, "BasePart") do
		local y = part.Position.Y - spread(solid(part.CFrame, part.Size), Vector3.yAxis)
		if y < bottom then lowest, bottom = part, y end
	end
	return lowest, bottom
end
local function expectStanding(model, what)
	local foot, bottom = lowestPart(model)
	local height = bottom - groundAt(foot.Position.Z)
	what ..= at(foot.Position)
	check(height < 0.4, string.format("%s is %.1f studs above the ground", what, height))
	check(height > -1, string.format("%s is sunk %.1f studs into the ground", what, -height))
	check(foot.CFrame.UpVector.Y > (model:FindFirstChild("Pole") and 0.995 or 0.97), what .. " is not upright")
	for _, part in all(model, "BasePart") do check(part.Anchored, what .. " is not anchored") end
	local obstacle = obstacleTo(model)
	check(not obstacle, what .. " " .. (obstacle and obstacle.fault or ""))
end
--- The models in Workspace that hold a part of this name, whatever they are called themselves.
local function modelsWith(name)
	local models = {}
	for _, part in all(workspace, "BasePart", name) do table.insert(models, part.Parent) end
	return models
end
`;
