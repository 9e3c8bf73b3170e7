import { CLIENT, FRAMEWORK, modules, type Scripts, SERVER, SHARED, withImports } from "./source.ts";

const LIBRARIES = {
	Loader: `
local units, order = {}, {}

-- Every *Service or *Controller under the root is a unit. Its Needs are put on self before Init.
function Self.Boot(root, suffix)
	for _, module in root:GetDescendants() do
		local name = module:IsA("ModuleScript") and module.Name:match("^(.+)" .. suffix .. "$")
		if name then
			assert(not units[name], "Two units are called " .. name)
			units[name] = setmetatable({}, { __index = require(module) })
			table.insert(order, units[name])
		end
	end
	for _, unit in order do
		for _, need in unit.Needs or {} do unit[need] = Self.Get(need) end
	end
	Self.Broadcast("Init")
	Self.Broadcast("Start")
end
function Self.Get(name)
	return units[name] or error("No unit is called " .. name)
end
function Self.Broadcast(hook, player)
	for _, unit in order do
		local applies = not (player and unit.Cohort) or player:GetAttribute("Cohort") == unit.Cohort
		if unit[hook] and applies then unit[hook](unit, player) end
	end
end`,
	Net: `
local wire = script:WaitForChild("Wire")
local handlers, windows = {}, {}
local GUARDS = {
	id = function(value) return type(value) == "string" and #value <= 64 end,
	count = function(value) return type(value) == "number" and value >= 1 and value <= 1e6 and value % 1 == 0 end,
	flag = function(value) return type(value) == "boolean" end,
}

local function admits(player, name, ...)
	local spec = Messages[name]
	if spec.To ~= "Server" or not player:GetAttribute("Ready") or select("#", ...) ~= #spec.Args then return false end
	if spec.Cohort and player:GetAttribute("Cohort") ~= spec.Cohort then return false end
	for index, kind in spec.Args do
		if not GUARDS[kind]((select(index, ...))) then return false end
	end
	windows[player] = windows[player] or {}
	local window = windows[player][name]
	if not window or os.clock() - window.since >= 1 then
		window = { since = os.clock(), used = 0 }
		windows[player][name] = window
	end
	window.used += 1
	return window.used <= spec.PerSecond
end
function Self.On(name, handler)
	assert(Messages[name], "Undeclared message " .. name)
	handlers[name] = handler
end
function Self.Send(name, ...)
	wire:FireServer(name, ...)
end
function Self.Tell(player, name, ...)
	wire:FireClient(player, name, ...)
end
function Self.Listen()
	if RunService:IsServer() then
		wire.OnServerEvent:Connect(function(player, name, ...)
			if handlers[name] and admits(player, name, ...) then handlers[name](player, ...) end
		end)
		Players.PlayerRemoving:Connect(function(player) windows[player] = nil end)
	else
		wire.OnClientEvent:Connect(function(name, ...)
			if handlers[name] then handlers[name](...) end
		end)
	end
end`,
	Signal: `
Self.__index = Self

function Self.new()
	return setmetatable({ slots = {} }, Self)
end
function Self:Connect(callback)
	local slot = { callback = callback }
	table.insert(self.slots, slot)
	return function()
		if slot.closed then return end
		slot.closed = true
		table.remove(self.slots, table.find(self.slots, slot))
	end
end
function Self:Fire(...)
	for _, slot in ipairs(table.clone(self.slots)) do
		if not slot.closed then slot.callback(...) end
	end
end`,
	Tables: `
function Self.Copy(value)
	if type(value) ~= "table" then return value end
	local copy = {}
	for key, field in value do copy[key] = Self.Copy(field) end
	return copy
end
function Self.Merge(base, extra)
	for key, value in extra do base[key] = value end
	return base
end
function Self.With(base, extra)
	return Self.Merge(table.clone(base), extra)
end
function Self.Find(list, key, value)
	for index, entry in list do
		if entry[key] == value then return entry, index end
	end
	return nil
end`,
	Ui: `
function Self.New(className, parent, properties)
	local object = Instance.new(className)
	for property, value in properties do object[property] = value end
	object.Parent = parent
	return object
end
function Self.Label(parent, text, className)
	local size, order = UDim2.new(1, 0, 0, 32), #parent:GetChildren()
	return Self.New(className or "TextLabel", parent, { Text = text, TextSize = 14, Size = size, LayoutOrder = order })
end
function Self.Button(parent, text, onClick)
	local button = Self.Label(parent, text, "TextButton")
	button.Activated:Connect(onClick)
	return button
end
function Self.List(parent, name, position, size)
	local properties = { Name = name, Position = position, Size = size, AutomaticCanvasSize = Enum.AutomaticSize.Y }
	local frame = Self.New("ScrollingFrame", parent, properties)
	Self.New("UIListLayout", frame, { SortOrder = Enum.SortOrder.LayoutOrder })
	return frame
end`,
};

const SHARED_MODULES = {
	Messages: `for _, group in script:GetChildren() do\n\tTables.Merge(Self, require(group))\nend`,
	Defs: `
for _, kind in script:GetChildren() do
	Self[kind.Name] = {}
	for _, pack in kind:GetChildren() do Tables.Merge(Self[kind.Name], require(pack)) end
end`,
	PetMath: `
function Self.Power(pet)
	return Defs.Pets[pet.Id].Power * (1 + (pet.Level - 1) / 10) * (if pet.Golden then 3 else 1)
end
function Self.Slots(profile)
	return 3 + (if Tables.Find(profile.Backpack, "Id", "PetHarness") then 1 else 0)
end`,
};

const CONTROLLERS = {
	StateController: `
function Self:Init()
	self.profile, self.changed = {}, Signal.new()
	Net.On("Sync", function(fields)
		Tables.Merge(self.profile, fields)
		self.changed:Fire()
	end)
end`,
	HudController: `
function Self:Init()
	self.screen = Ui.New("ScreenGui", Players.LocalPlayer:WaitForChild("PlayerGui"), { Name = "Hud", ResetOnSpawn = false })
	self.bar = Ui.List(self.screen, "Bar", UDim2.fromScale(0.01, 0.02), UDim2.fromScale(0.16, 0.9))
	for _, currency in { "Coins", "Gems", "Tickets" } do
		local label = Ui.Label(self.bar, currency .. ": 0")
		self.State.changed:Connect(function() label.Text = currency .. ": " .. (self.State.profile[currency] or 0) end)
	end
	local toast = Ui.Label(self.screen, "")
	toast.Name, toast.Position, toast.BackgroundTransparency = "Toast", UDim2.new(0, 0, 1, -40), 1
	Net.On("Toast", function(text) toast.Text = text end)
end
function Self:AddButton(text, onClick)
	return Ui.Button(self.bar, text, onClick)
end`,
	WindowController: `
function Self:Init()
	self.sections = {}
end
function Self:Start()
	self.State.changed:Connect(function() self:Draw() end)
end
-- Several controllers may add to one window. It is drawn afresh whenever the profile changes.
function Self:Add(title, draw)
	if not self.sections[title] then
		self.sections[title] = {}
		self.Hud:AddButton(title, function()
			self.open = if self.open == title then nil else title
			self:Draw()
		end)
	end
	table.insert(self.sections[title], draw)
end
function Self:Draw()
	if self.frame then self.frame:Destroy() end
	if not self.open or not self.State.profile.Coins then return end
	self.frame = Ui.List(self.Hud.screen, self.open, UDim2.fromScale(0.3, 0.05), UDim2.fromScale(0.4, 0.8))
	for _, draw in self.sections[self.open] do draw(self.frame, self.State.profile) end
end`,
};

/** A controller that fills a window. Its code has `frame` and `profile`. */
export const windowOf = (title: string, code: string) => `
function Self:Start()
	self.Window:Add("${title}", function(frame, profile)${code.replaceAll("\n", "\n\t\t")}
	end)
end`;

const WINDOWS = {
	BackpackController: windowOf(
		"Backpack",
		`
for _, stack in profile.Backpack do
	local item = Defs.Items[stack.Id]
	Ui.Button(frame, "Sell " .. item.Name .. " x" .. stack.Count, function() Net.Send("SellItem", stack.Id) end)
	Ui.Button(frame, if stack.Locked then "Unlock" else "Lock", function() Net.Send("LockItem", stack.Id, not stack.Locked) end)
end`,
	),
	PetController: windowOf(
		"Pets",
		`
Ui.Button(frame, "Hatch an egg", function() Net.Send("HatchEgg", "MeadowEgg") end)
for _, pet in profile.Pets do
	local name, worn = Defs.Pets[pet.Id].Name, table.find(profile.Equipped, pet.Uid) ~= nil
	Ui.Button(frame, (if worn then "Unequip " else "Equip ") .. name, function() Net.Send("EquipPet", pet.Uid, not worn) end)
	Ui.Button(frame, "Send " .. name .. " exploring", function() Net.Send("SendPet", pet.Uid) end)
end`,
	),
	ShopController: windowOf(
		"Shop",
		`
for id, offer in Defs.Offers do
	if profile.Zones[offer.Zone] then
		Ui.Button(frame, "Buy " .. Defs.Items[offer.Item].Name, function() Net.Send("BuyOffer", id) end)
	end
end`,
	),
	QuestController: windowOf(
		"Quests",
		`
for id, progress in profile.Quests do
	local quest = Defs.Quests[id]
	Ui.Button(frame, quest.Title .. " " .. progress .. "/" .. quest.Goal, function() Net.Send("ClaimQuest", id) end)
end`,
	),
	ZoneController: windowOf(
		"World",
		`
Ui.Button(frame, "Rebirth", function() Net.Send("Rebirth") end)
for id, zone in Defs.Zones do
	if not profile.Zones[id] then
		Ui.Button(frame, "Unlock " .. id .. " (" .. zone.Price .. ")", function() Net.Send("UnlockZone", id) end)
	end
end`,
	),
};

/** The loader, the network, the shared libraries and the client. */
export const FRAMEWORK_SCRIPTS: Scripts = {
	...modules(FRAMEWORK, LIBRARIES),
	...modules(SHARED, SHARED_MODULES),
	...modules(`${CLIENT}.Core`, CONTROLLERS),
	...modules(`${CLIENT}.Windows`, WINDOWS),
	[`${SERVER}.Boot`]: withImports(`Loader.Boot(script.Parent, "Service")\nNet.Listen()\nLoader.Get("Data"):Open()`),
	[`${CLIENT}.Boot`]: withImports(`Loader.Boot(script.Parent, "Controller")\nNet.Listen()`),
};
