export const CORE = {
	DataService: `
local Schema = require(script.Schema)
local Migrations = require(script.Migrations)

function Self:Init()
	self.profiles, self.store = {}, DataStoreService:GetDataStore("Profiles")
end
function Self:Open()
	Players.PlayerAdded:Connect(function(player) self:Load(player) end)
	for _, player in Players:GetPlayers() do task.spawn(self.Load, self, player) end
	Players.PlayerRemoving:Connect(function(player)
		if not self.profiles[player] then return end
		Loader.Broadcast("PlayerLeaving", player)
		self:Save(player)
		self.profiles[player] = nil
	end)
	game:BindToClose(function()
		for player in table.clone(self.profiles) do self:Save(player) end
	end)
end
function Self:Load(player)
	local ok, profile = pcall(self.store.GetAsync, self.store, "u" .. player.UserId)
	if not ok then return player:Kick("Your save could not be loaded. Please rejoin.") end
	if not player.Parent then return end
	profile = profile or {}
	for key, default in Schema do
		if profile[key] == nil then profile[key] = Tables.Copy(default) end
	end
	for step = profile.Revision + 1, #Migrations do Migrations[step](profile) end
	profile.Revision = #Migrations
	self.profiles[player] = profile
	Loader.Broadcast("PlayerReady", player)
	player:SetAttribute("Ready", true)
	Net.Tell(player, "Sync", profile)
end
function Self:Save(player)
	local profile, record = self.profiles[player], {}
	if not profile then return end
	for key in Schema do record[key] = profile[key] end
	local ok, problem = pcall(self.store.SetAsync, self.store, "u" .. player.UserId, record)
	if not ok then warn("Save failed:", problem) end
end
function Self:Get(player)
	return self.profiles[player]
end
function Self:Push(player, key)
	Net.Tell(player, "Sync", { [key] = self.profiles[player][key] })
end
function Self:Set(player, key, value)
	self.profiles[player][key] = value
	self:Push(player, key)
end
function Self:Reset(player, except)
	for key, default in Schema do
		if not table.find(except, key) then self.profiles[player][key] = Tables.Copy(default) end
	end
	Loader.Broadcast("ProfileReset", player)
	Net.Tell(player, "Sync", self.profiles[player])
end`,
	EconomyService: `
function Self:Grant(player, currency, amount)
	self.Data:Set(player, currency, self.Data:Get(player)[currency] + amount)
end
function Self:AddGems(player, amount)
	self:Grant(player, "Gems", amount)
end
function Self:Earn(player, coins)
	local multiplier = (1 + self.Pet:Bonus(player) / 100) * (1 + self.Data:Get(player).Rebirths)
	self:Grant(player, "Coins", math.round(coins * multiplier))
end
function Self:Spend(player, currency, amount)
	if self.Data:Get(player)[currency] < amount then
		Net.Tell(player, "Toast", "You can't afford that")
		return false
	end
	self:Grant(player, currency, -amount)
	return true
end`,
	RewardService: `
function Self:Give(player, reward)
	local parts = {}
	for key, amount in reward do
		if Defs.Items[key] then self.Inventory:Add(player, key, amount) else self.Economy:Grant(player, key, amount) end
		table.insert(parts, "+" .. amount .. " " .. key)
	end
	Net.Tell(player, "Toast", table.concat(parts, ", "))
end`,
	StatService: `
function Self:Init()
	self.recorded = Signal.new()
end
function Self:Record(player, action, subject, amount)
	self.recorded:Fire(player, action, subject, amount)
end
-- Returns a function that stops watching.
function Self:Watch(player, callback)
	return self.recorded:Connect(function(who, ...)
		if who == player then callback(...) end
	end)
end`,
	InventoryService: `
function Self:Start()
	Net.On("LockItem", function(player, id, locked)
		local stack = self:Stack(player, id)
		if not stack then return end
		stack.Locked = locked
		self.Data:Push(player, "Backpack")
	end)
end
function Self:Stack(player, id)
	return Tables.Find(self.Data:Get(player).Backpack, "Id", id)
end
function Self:Add(player, id, count)
	local stack = self:Stack(player, id)
	if stack then stack.Count += count else table.insert(self.Data:Get(player).Backpack, { Id = id, Count = count }) end
	self.Data:Push(player, "Backpack")
end
function Self:TakeAll(player, id)
	local stack, index = self:Stack(player, id)
	if not stack then return 0 end
	table.remove(self.Data:Get(player).Backpack, index)
	self.Data:Push(player, "Backpack")
	return stack.Count
end`,
	PricingService: `
function Self:Init()
	self.rules = {}
end
function Self:SetRule(name, rule)
	self.rules[name] = rule
end
function Self:Charge(player, listing)
	for _, rule in self.rules do listing = rule(listing) end
	return self.Economy:Spend(player, listing.Currency, listing.Price)
end`,
	LiveOpsService: `
local EVENT_SECONDS = 600

function Self:Init()
	self.events, self.rotation, self.live = {}, {}, {}
end
function Self:Register(id, event)
	self.events[id] = event
	table.insert(self.rotation, id)
end
function Self:Start()
	task.delay(EVENT_SECONDS, function()
		while true do
			local id = self.rotation[os.time() // EVENT_SECONDS % #self.rotation + 1]
			self:Begin(id)
			task.wait(EVENT_SECONDS)
			self:Finish(id)
		end
	end)
end
function Self:Begin(id)
	if self.live[id] or not self.events[id] then return end
	self.live[id] = true
	self.events[id]:Opened()
	ReplicatedStorage.Shared.Events[id]:SetAttribute("Live", true)
end
function Self:Finish(id)
	if not self.live[id] then return end
	self.live[id] = nil
	self.events[id]:Closed()
	ReplicatedStorage.Shared.Events[id]:SetAttribute("Live", nil)
end`,
	MiningService: `
function Self:Start()
	for _, zone in workspace.Zones:GetChildren() do
		for _, node in zone:GetChildren() do
			node.ClickDetector.MouseClick:Connect(function(player) self:Swing(player, zone.Name, node:GetAttribute("Ore")) end)
		end
	end
end
function Self:Swing(player, zone, ore)
	local profile = self.Data:Get(player)
	if not profile or not profile.Zones[zone] then return end
	self.Inventory:Add(player, ore, 1)
	self.Stat:Record(player, "Mine", ore, 1)
end`,
};

/** The services that also have older versions, which players of an old cohort still use. */
export const GAMEPLAY = {
	SellService: `
function Self:Start()
	Net.On("SellItem", function(player, id)
		local stack = self.Inventory:Stack(player, id)
		if not stack then return end
		if stack.Locked or Defs.Items[id].Bound or self.Quest:IsWanted(player, id) then
			return Net.Tell(player, "Toast", "You can't sell that")
		end
		self:Sell(player, id)
	end)
end
function Self:Sell(player, id)
	local count = self.Inventory:TakeAll(player, id)
	self.Economy:Earn(player, Defs.Items[id].Value * count)
	self.Stat:Record(player, "Sell", id, count)
end`,
	ShopService: `
function Self:Start()
	Net.On("BuyOffer", function(player, id)
		local offer = Defs.Offers[id]
		if not offer or not self.Data:Get(player).Zones[offer.Zone] or not self.Pricing:Charge(player, offer) then return end
		self.Inventory:Add(player, offer.Item, 1)
		self.Stat:Record(player, "Buy", offer.Item, 1)
	end)
end`,
	EggService: `
function Self:Start()
	Net.On("HatchEgg", function(player, id)
		local egg, profile = Defs.Eggs[id], self.Data:Get(player)
		if not egg or not profile.Zones[egg.Zone] or not self.Pricing:Charge(player, egg) then return end
		local pet = { Uid = HttpService:GenerateGUID(false), Id = egg.Pool[math.random(#egg.Pool)], Level = 1 }
		table.insert(profile.Pets, pet)
		self.Data:Push(player, "Pets")
		self.Stat:Record(player, "Hatch", id, 1)
	end)
end`,
	PetService: `
function Self:Init()
	self.bonus = {}
end
function Self:Start()
	Net.On("EquipPet", function(player, uid, wanted)
		local profile = self.Data:Get(player)
		local pet = Tables.Find(profile.Pets, "Uid", uid)
		if not pet then return end
		if wanted and (self.Expedition:IsAway(player, uid) or not profile.Zones[Defs.Pets[pet.Id].Zone]) then
			return Net.Tell(player, "Toast", "That pet can't join you right now")
		end
		self:SetEquipped(player, uid, wanted)
	end)
end
function Self:SetEquipped(player, uid, wanted)
	local profile = self.Data:Get(player)
	local index = table.find(profile.Equipped, uid)
	if index and not wanted then table.remove(profile.Equipped, index) end
	if wanted and not index and #profile.Equipped < PetMath.Slots(profile) then table.insert(profile.Equipped, uid) end
	self.bonus[player] = nil
	self.Data:Push(player, "Equipped")
end
function Self:Bonus(player)
	if not self.bonus[player] then
		local profile, total = self.Data:Get(player), 0
		for _, uid in profile.Equipped do total += PetMath.Power((Tables.Find(profile.Pets, "Uid", uid))) end
		self.bonus[player] = total
	end
	return self.bonus[player]
end
function Self:PlayerLeaving(player)
	self.bonus[player] = nil
end
Self.ProfileReset = Self.PlayerLeaving`,
	ExpeditionService: `
local TRIP_SECONDS = 4 * 60 * 60

function Self:Start()
	Net.On("SendPet", function(player, uid)
		local profile = self.Data:Get(player)
		local pet = Tables.Find(profile.Pets, "Uid", uid)
		if not pet or self:IsAway(player, uid) then return end
		self.Pet:SetEquipped(player, uid, false)
		profile.Trips[uid] = os.time() + TRIP_SECONDS
		pet.Level += 1
		self.Data:Push(player, "Pets")
	end)
end
function Self:IsAway(player, uid)
	return (self.Data:Get(player).Trips[uid] or 0) > os.time()
end`,
	QuestService: `
function Self:Init()
	self.watching = {}
end
function Self:Start()
	Net.On("ClaimQuest", function(player, id)
		local quest, active = Defs.Quests[id], self.Data:Get(player).Quests
		if not active[id] or active[id] < quest.Goal then return end
		if quest.HandIn and self.Inventory:TakeAll(player, quest.Subject) == 0 then return end
		active[id] = nil
		if quest.Next then active[quest.Next] = 0 end
		self.Data:Push(player, "Quests")
		self.Reward:Give(player, quest.Reward)
	end)
end
function Self:IsWanted(player, itemId)
	for id in self.Data:Get(player).Quests do
		if Defs.Quests[id].HandIn and Defs.Quests[id].Subject == itemId then return true end
	end
	return false
end
function Self:PlayerReady(player)
	self.watching[player] = self.Stat:Watch(player, function(action, subject, amount)
		local active = self.Data:Get(player).Quests
		for id, progress in active do
			local quest = Defs.Quests[id]
			if quest.Action == action and (quest.Subject or subject) == subject then
				active[id] = math.min(quest.Goal, progress + amount)
			end
		end
		self.Data:Push(player, "Quests")
	end)
end
function Self:PlayerLeaving(player)
	self.watching[player]()
	self.watching[player] = nil
end`,
	AchievementService: `
function Self:Init()
	self.watching = {}
end
function Self:PlayerReady(player)
	self.watching[player] = self.Stat:Watch(player, function(action, _, amount)
		local totals = self.Data:Get(player).Totals
		local before = totals[action] or 0
		totals[action] = before + amount
		if totals[action] // 1000 > before // 1000 then self.Economy:AddGems(player, 10) end
	end)
end
function Self:PlayerLeaving(player)
	self.watching[player]()
	self.watching[player] = nil
end`,
	ZoneService: `
function Self:Start()
	Net.On("UnlockZone", function(player, id)
		local zone, owned = Defs.Zones[id], self.Data:Get(player).Zones
		if not zone or owned[id] or not owned[zone.After] or not self.Economy:Spend(player, "Coins", zone.Price) then return end
		owned[id] = true
		self.Data:Get(player).Quests[id .. "Quest1"] = 0
		self.Data:Push(player, "Zones")
		self.Data:Push(player, "Quests")
	end)
end`,
	RebirthService: `
local COST = 10000
local KEPT = { "Gems", "Tickets", "Pets", "Trips", "Rebirths", "Revision", "Totals", "Events" }

function Self:Start()
	Net.On("Rebirth", function(player)
		local profile = self.Data:Get(player)
		if not self.Economy:Spend(player, "Coins", COST * (profile.Rebirths + 1)) then return end
		profile.Rebirths += 1
		self.Data:Reset(player, KEPT)
	end)
end`,
};

export const BANK = `
local ACCOUNTS = { "Coins", "Gems", "Tickets" }

function Self:Deposit(player, account, amount)
	self.Economy:Grant(player, ACCOUNTS[account], amount)
end`;

export const ADMIN = `
local STAFF = { [48151623] = true }

function Self:Start()
	local commands = {}
	for _, module in script.Parent.Commands:GetChildren() do commands[module.Name:lower()] = require(module) end
	Net.On("AdminCommand", function(player, name, amount)
		local command = commands[name:lower()]
		if STAFF[player.UserId] and command then Net.Tell(player, "Toast", command.Run(player, amount)) end
	end)
end`;

export const MIGRATIONS = `return {
	-- 1.4: the backpack became a list
	function(profile)
		for id, count in profile.Ores or {} do table.insert(profile.Backpack, { Id = id, Count = count }) end
	end,
	-- 2.0: the economy update
	function(profile)
		profile.Coins //= 100
	end,
	-- 2.3: pet levels
	function(profile)
		for _, pet in profile.Pets do pet.Level = pet.Level or 1 end
	end,
}
`;

export const SCHEMA = {
	...{ Revision: 0, Coins: 0, Gems: 0, Tickets: 0, Rebirths: 0 },
	...{ Backpack: [], Pets: [], Equipped: [], Trips: {}, Totals: {}, Events: {} },
	Zones: { Meadow: true },
	Quests: { MeadowQuest1: 0 },
};

/** Each message to the server, with the kinds of its arguments and how many are let through in a second. */
export const REQUESTS: Record<string, [string[], number]> = {
	SellItem: [["id"], 3],
	LockItem: [["id", "flag"], 5],
	BuyOffer: [["id"], 4],
	HatchEgg: [["id"], 2],
	EquipPet: [["id", "flag"], 3],
	SendPet: [["id"], 2],
	ClaimQuest: [["id"], 2],
	UnlockZone: [["id"], 1],
	Rebirth: [[], 1],
	AdminCommand: [["id", "count"], 2],
};
