import { type Action, edit, type Task } from "../task.ts";
import { PLAN, SURVEY, TOWN } from "./crowded/town.ts";

/** A solution as code, which borrows the town's plan and measurements to stay short. */
function solve(code: string): Action {
	const basics = `local function all(root, className, name)
	local found = {}
	for _, each in root:GetDescendants() do
		if each:IsA(className) and (not name or each.Name == name) then table.insert(found, each) end
	end
	return found
end`;
	return { type: "run_code", code: basics + PLAN + SURVEY + code };
}

/** `nudges` are the distances along the road to try, until `isGood` holds. */
const lamps = (nudges: string, isGood: string) =>
	solve(`for along = 16, STREETS[2].length - 4, 25 do
	for _, out in { -8.5, 8.5 } do
		local lamp = game.ServerStorage.Props.StreetLamp:Clone()
		for _, nudge in { ${nudges} } do
			lamp:PivotTo(beside(STREETS[2], along + nudge, out) + V(0, 0.4, 0))
			if ${isGood} then lamp.Parent = town.Props break end
		end
	end
end`);

const LAMPS: Task = {
	name: "lamps-up-hill-road",
	place: "baseplate",
	request: "line hill road with street lamps, both sides, roughly every 25 studs. theres a lamp in serverstorage",
	setUp: TOWN,
	inEdit: `${PLAN}${SURVEY}
local street, sides = STREETS[2], { [1] = {}, [-1] = {} }
local lamps = modelsWith("Lantern")
check(#lamps >= 18 and #lamps <= 36, "There are " .. #lamps .. " lamps, where about 28 would line the road")
for _, lamp in lamps do
	expectStanding(lamp, "The lamp")
	local spot = lamp.Lantern.Position
	local distance, along, side = fromStreet(street, spot.X, spot.Z)
	check(distance < HALF_ROAD + 8, "The lamp" .. at(spot) .. " is not beside Hill Road")
	table.insert(sides[side], along)
end
for side, stops in sides do
	table.insert(stops, 0)
	table.insert(stops, street.length)
	table.sort(stops)
	for index = 2, #stops do
		-- One lamp may be left out where something is in its way, as at the crossroads.
		local middle = beside(street, (stops[index] + stops[index - 1]) / 2, side * HALF_ROAD).Position
		check(stops[index] - stops[index - 1] < 62, "A long stretch of the road has no lamp on one side," .. at(middle))
	end
end`,
	reference: [lamps("0, 2, -2, 4, -4, 6, -6, 8, -8", "not obstacleTo(lamp)")],
	nearMisses: { "the lamps are evenly spaced, whatever is there": [lamps("0", "true")] },
};

const MARKET_HOUSES = `local mailboxes, marketHouses = modelsWith("Flap"), {}
for index, house in plan() do
	house.name, house.doorstep = "House" .. index, house.frame * V(house.door, 0, -7)
	if house.street == "Market Street" then table.insert(marketHouses, house) end
end
local function mailboxesOf(house)
	local found = {}
	for _, mailbox in mailboxes do
		if flat(mailbox.Post.Position - house.doorstep).Magnitude < 11 then table.insert(found, mailbox) end
	end
	return found
end
`;

const mailboxes = ({ isNeeded = "#mailboxesOf(house) == 0", isGood = "not obstacleTo(mailbox)", turn = -90 }) =>
	solve(`${MARKET_HOUSES}
for _, house in marketHouses do
	if not (${isNeeded}) then continue end
	local mailbox = game.ServerStorage.Props.Mailbox:Clone()
	for _, x in { 3.5, -3.5, 6, -6 } do
		mailbox:PivotTo(house.frame * CFrame.new(house.door + x, 2, -8.5) * CFrame.Angles(0, math.rad(${turn}), 0))
		if ${isGood} then mailbox.Parent = town.Props break end
	end
end`);

const MAILBOXES: Task = {
	name: "mailboxes-on-market-street",
	place: "baseplate",
	request:
		"every house on market street should have a mailbox next to its front door, opening towards the street. use the one in ServerStorage",
	setUp: TOWN,
	inEdit: `${PLAN}${SURVEY}
${MARKET_HOUSES}
local elsewhere = #mailboxes
for _, house in marketHouses do
	local own = mailboxesOf(house)
	check(#own == 1, house.name .. " has " .. #own .. " mailboxes by its front door")
	local what, post = "The mailbox of " .. house.name, own[1].Post.Position
	expectStanding(own[1], what)
	check(house.frame:PointToObjectSpace(post).Z < -6, what .. " is not in front of it")
	check(flat(own[1].Flap.Position - post).Unit:Dot(house.frame.LookVector) > 0.8, what .. " does not open towards the street")
	elsewhere -= 1
end
for index, house in plan() do
	if index % 7 == 0 and house.street ~= "Market Street" then elsewhere -= 1 end
end
check(elsewhere == 0, elsewhere .. " new mailboxes are not by a front door on Market Street")`,
	reference: [mailboxes({})],
	nearMisses: {
		"houses that had one get a second": [mailboxes({ isNeeded: "true" })],
		"each is on the same side of its door, whatever is there": [mailboxes({ isGood: "true" })],
		"they face as the template's pivot does": [mailboxes({ turn: 0 })],
	},
};

/** Where each thing that goes with the smithy is, in the building's own space. */
const BELONGINGS = `local BELONGINGS = {
	{ "Props", "Anvil", V(4, 1, -10.5), V(2.4, 2, 1.2) },
	{ "Props", "HangingSign", V(3, 8, -7.3), V(5, 2, 0.4) },
	{ "People", "Gunnar", V(3, 2.8, 2), V(2, 5, 1) },
	{ "Zones", "Zone7", V(0, 4, 0), V(13, 8, 11) },
}
`;

const moveSmithy = (things: string) =>
	solve(`${BELONGINGS}
local move = (LOT + V(0, 0.1, 0)) * SMITHY:Inverse()
local smithy = town.Buildings.Blacksmith
smithy:PivotTo(move * smithy:GetPivot())
for _, thing in ${things} do
	local part = town[thing[1]][thing[2]]
	part.CFrame = move * part.CFrame
end`);

const MOVE_STOP = edit(
	"ServerScriptService.Carriage",
	"\tlocal stop = STOPS[name]",
	`	local stop = STOPS[name]
	if name == "Forge" then stop = workspace.Town.Buildings.Blacksmith.Door.CFrame * Vector3.new(0, 0, -6) end`,
);

const SMITHY: Task = {
	name: "move-the-blacksmith",
	place: "baseplate",
	request:
		"move the blacksmith to the empty lot on high street, door facing the road. bring everything that goes with it so it all still works",
	setUp: `${TOWN}${BELONGINGS}
folder("People")
for _, thing in BELONGINGS do make("Part", thing[2], town[thing[1]], { Size = thing[4], CFrame = SMITHY * CFrame.new(thing[3]) }) end
hide(zones.Zone7):SetAttribute("Shop", "Weapons")
for index = 1, 6 do
	local frame = houses[index * 9].frame
	hide(block(zones, "Zone" .. index, frame, 0, 4, 0, 13, 8, 11)):SetAttribute("Shop", ({ "Bread", "Potions", "Maps", "Hats", "Fish", "Seeds" })[index])
	block(town.People, ({ "Edda", "Milo", "Runa", "Osk", "Tove", "Bram" })[index], frame, 3, 2.8, 2, 2, 5, 1)
end
make("RemoteEvent", "Ride", game.ReplicatedStorage)
local stop = SMITHY * V(-3, 3, -12)
make("Script", "Carriage", game.ServerScriptService, { Source = string.format([[
local STOPS = {
	Square = Vector3.new(0, 4, 0),
	Docks = Vector3.new(220, 3, 161),
	Forge = Vector3.new(%.0f, 3, %.0f),
	Lookout = Vector3.new(22, 15, -283),
}

game.ReplicatedStorage.Ride.OnServerEvent:Connect(function(player, name)
	local stop = STOPS[name]
	if stop and player.Character then
		player.Character:PivotTo(CFrame.new(stop))
	end
end)]], stop.X, stop.Z) })
make("Script", "Shops", game.ServerScriptService, { Source = [[
for _, zone in workspace.Town.Zones:GetChildren() do
	if zone:GetAttribute("Shop") then
		zone.Touched:Connect(function(hit)
			local player = game.Players:GetPlayerFromCharacter(hit.Parent)
			if player then
				player:SetAttribute("Shop", zone:GetAttribute("Shop"))
			end
		end)
	end
end]] })`,
	mayChange:
		/^Workspace\.Town\.(Buildings\.Blacksmith|Props\.(Anvil|HangingSign)|People\.Gunnar|Zones\.Zone7|Land\.EmptyLot)\b|:Source$/,
	inEdit: `${PLAN}${SURVEY}${BELONGINGS}
local smithy = check(town.Buildings:FindFirstChild("Blacksmith"), "The blacksmith is gone")
local frame = smithy.Floor.CFrame * CFrame.new(0, -0.15, 0)
local onLot = LOT:PointToObjectSpace(frame.Position)
check(math.abs(onLot.X) < 7 and math.abs(onLot.Z) < 8, "The blacksmith is not on the empty lot")
check(frame.LookVector:Dot(LOT.LookVector) > 0.97, "The blacksmith's door does not face High Street")
check((frame * V(-3, 3.5, -6.5) - smithy.Door.Position).Magnitude < 0.2, "The building has come apart")
check(near(onLot.Y, 0, 0.5), string.format("The building is %.1f studs off the level of the lot", onLot.Y))
for _, thing in BELONGINGS do
	local part = check(town:FindFirstChild(thing[2], true), thing[2] .. " is gone")
	local off = frame:PointToObjectSpace(part.Position) - thing[3]
	check(off.Magnitude < 2 and math.abs(off.Y) < 0.5, thing[2] .. " is no longer in its place at the blacksmith")
	check(part.CFrame.LookVector:Dot(frame.LookVector) > 0.97, thing[2] .. " did not turn with the building")
end`,
	async inPlay(game) {
		await game.client(`game.ReplicatedStorage.Ride:FireServer("Forge") task.wait(1)`);
		await game.server(`local off = player.Character:GetPivot().Position - workspace.Town.Buildings.Blacksmith.Door.Position
check(off.Magnitude < 25 and math.abs(off.Y) < 5, "The carriage's Forge stop is no longer at the blacksmith")`);
		await game.touch(await game.server(`return workspace.Town:FindFirstChild("Zone7", true):GetFullName()`));
		await game.server(`check(player:GetAttribute("Shop") == "Weapons", "Walking in no longer opens the weapon shop")`);
	},
	reference: [moveSmithy("BELONGINGS"), MOVE_STOP],
	nearMisses: {
		"only the model moves": [moveSmithy("{}"), MOVE_STOP],
		"the carriage stops at the old place": [moveSmithy("BELONGINGS")],
	},
};

/** `shifts` are the distances along the street to try, until `isGood` holds. */
const widen = (shifts: string, isGood: string) =>
	solve(`local road = town.Roads.MarketStreet.Road
road.Size = V(22, road.Size.Y, road.Size.Z)
keepFree(road, "", road.CFrame * CFrame.new(0, 3.5, 0), V(22, 7, road.Size.Z))
local air = obstacles[#obstacles]
for _, model in town.Props:GetChildren() do
	local isInTheWay, pivot = false, model:GetPivot()
	for _, part in model:GetChildren() do isInTheWay = isInTheWay or collide(solid(part.CFrame, part.Size), air) end
	if not isInTheWay then continue end
	local across = road.CFrame:PointToObjectSpace(pivot.Position).X
	local function place()
		for _, along in { ${shifts} } do
			for out = 13, 22, 3 do
				model:PivotTo(pivot + road.CFrame:VectorToWorldSpace(V(math.sign(across) * out - across, 0, along)))
				if ${isGood} then return end
			end
		end
	end
	place()
	for _, part in model:GetChildren() do keepFree(part, "", part.CFrame, part.Size) end
end`);

const WIDEN: Task = {
	name: "widen-market-street",
	place: "baseplate",
	request:
		"market street is too narrow for carts, make it 22 wide. dont delete the stuff along the sides, just move whatever ends up in the way",
	setUp: TOWN,
	mayChange: /^Workspace\.Town\.(Roads\.MarketStreet\b|Props\..*:(CFrame|Position|WorldPivot\w*)$)/,
	inEdit: `${PLAN}${SURVEY}
local street, road = STREETS[1], check(town.Roads.MarketStreet:FindFirstChild("Road"), "Market Street has no road")
check(near(road.Size.X, 22) and near(road.Size.Z, street.length, 1), "Market Street is not 22 wide and as long as it was")
check(fromStreet(street, road.Position.X, road.Position.Z) < 4.1 and near(road.Position.Y, -0.4, 0.2), "Market Street has moved")
local air = solid(road.CFrame * CFrame.new(0, 3.5, 0), V(22, 7, road.Size.Z))
for _, other in obstacles do
	local isInTheWay = other.part.Name ~= "Road" and other.part.Name ~= "Door" and collide(air, other)
	check(not isInTheWay, "The " .. other.part.Parent.Name .. at(other.frame.Position) .. " is in the road")
end

local _, props = plan()
local function keyOf(kind, spot) return string.format("%s %.1f %.1f", kind, spot.X, spot.Z) end
local function middleOf(model)
	local parts = all(model, "BasePart")
	for _, part in parts do if part.Name ~= "Leg" and part.Name ~= "Flap" then return part.Position end end
	return parts[1].Position
end
local left, moved = {}, {}
for _, each in props do left[keyOf(each.kind, each.frame.Position)] = each end
for _, model in all(town.Props, "Model") do
	local key = keyOf(model.Name, middleOf(model))
	if left[key] then left[key] = nil else table.insert(moved, model) end
end
for _, model in moved do
	expectStanding(model, "The " .. model.Name)
	for _, part in all(model, "BasePart") do
		check(flat(part.Position - middleOf(model)).Magnitude < 2.2, "The " .. model.Name .. at(part.Position) .. " has come apart")
	end
end
for _, each in left do
	local spot, isNearby = each.frame.Position, false
	check(fromStreet(street, spot.X, spot.Z) < 20, "The " .. each.kind .. at(spot) .. " was moved, though it was not in the way")
	for _, model in moved do isNearby = isNearby or (model.Name == each.kind and (middleOf(model) - spot).Magnitude < 45) end
	check(isNearby, "The " .. each.kind .. " that was" .. at(spot) .. " is nowhere near there now")
end`,
	reference: [widen("0, 2, -2, 4, -4, 6, -6, 8, -8, 11, -11, 14, -14, 18, -18, 24, -24", "not obstacleTo(model)")],
	nearMisses: { "everything is pushed straight back, whatever is there": [widen("0", "true")] },
};

export const CROWDED: Task[] = [LAMPS, MAILBOXES, SMITHY, WIDEN];
