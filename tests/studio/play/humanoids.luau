--!strict
-- Health, death and respawning.
-- Joints do not break at death.
local arguments = require("../datatypes/arguments")
local character = require("./character")
local classes = require("../api/classes")
local network = require("./network")
local node = require("../instances/node")
local observers = require("../instances/observers")
local properties = require("../instances/properties")
local replication = require("./replication")
local scheduler = require("../runtime/scheduler")
local signal = require("../runtime/signal")
local state = require("./state")
local types = require("../types")
local walkers = require("./physics/walkers")

type Node = types.Node

local function playerOf(body: Node?): Node?
	return body and node.of(body.world.services.Players.proxy:GetPlayerFromCharacter(body.proxy))
end

local function respawn(player: Node, body: Node)
	local service = player.world.services.Players.proxy
	scheduler.wait(service.RespawnTime)
	if service.CharacterAutoLoads and playerOf(body) == player then
		character.load(player)
	end
end

local function die(humanoid: Node)
	walkers.halt(walkers.of(humanoid), "Dead")
	signal.fire(humanoid, "Died")
	local player = playerOf(humanoid.parent)
	if player and humanoid.world.side == "server" then
		scheduler.resume(state.thread(humanoid.world, respawn), player, humanoid.parent)
	elseif player then
		-- A client owns its character's state, so this one change reaches the server.
		network.toServer(humanoid.world, function(sender)
			local twin = replication.twin(humanoid, sender.world)
			if twin and playerOf(twin.parent) == sender then
				properties.store(twin, "Health", 0)
			end
		end)
	end
end

table.insert(observers.changed, function(humanoid, kind, key, _, value)
	if not humanoid.world.side or kind ~= "property" or not humanoid.class.isA.Humanoid then
		return
	elseif key == "MaxHealth" then
		properties.store(humanoid, "Health", math.min(properties.get(humanoid, "Health"), value))
	elseif key == "Health" then
		signal.fire(humanoid, "HealthChanged", value)
		local walker = walkers.of(humanoid)
		if value <= 0 and humanoid.inPlace and walker.gait.state ~= "Dead" and not walker.disabled.Dead then
			die(humanoid)
		end
	end
end)

classes.define("Humanoid", {
	defaults = { Health = 100, MaxHealth = 100 },
	accept = {
		Health = function(health, humanoid)
			return math.max(math.min(health, properties.get(humanoid, "MaxHealth")), 0)
		end,
	},
	getters = {
		RootPart = function(humanoid)
			local root = humanoid.parent and node.child(humanoid.parent, "HumanoidRootPart")
			return if root and root.class.isA.BasePart then root.proxy else nil
		end,
	},
	methods = {
		TakeDamage = function(humanoid, amount)
			local damage = arguments.of("number", amount, 1)
			if not (humanoid.parent and character.childOfClass(humanoid.parent, "ForceField")) then
				humanoid.proxy.Health -= damage
			end
		end,
	},
})

return {}
