--!strict
-- Repeatable for a seed, though not with the engine's own sequence.
local opaque = require("./opaque")
local roblox = require("@lune/roblox")

type State = { seed: number }

local MODULUS, MULTIPLIER = 2147483647, 48271

local function draw(state: State): number
	state.seed = state.seed * MULTIPLIER % MODULUS
	return (state.seed - 1) / (MODULUS - 1)
end

local function drawInteger(state: State, low: number, high: number): number
	return low + math.floor(draw(state) * (high - low + 1))
end

local wrap: (State) -> any
wrap = opaque.define("Random", {
	index = function()
		return nil
	end,
	methods = {
		NextInteger = drawInteger,
		NextNumber = function(state: State, low: number?, high: number?)
			return (low or 0) + draw(state) * ((high or 1) - (low or 0))
		end,
		NextUnitVector = function(state: State)
			local height, angle = draw(state) * 2 - 1, draw(state) * 2 * math.pi
			local radius = math.sqrt(1 - height * height)
			return roblox.Vector3.new(radius * math.cos(angle), height, radius * math.sin(angle))
		end,
		Shuffle = function(state: State, list: { any })
			for last = #list, 2, -1 do
				local other = drawInteger(state, 1, last)
				list[last], list[other] = list[other], list[last]
			end
		end,
		Clone = function(state: State)
			return wrap(table.clone(state))
		end,
	},
})

return table.freeze({
	new = function(seed: number?)
		local state = { seed = math.floor(seed or math.random(MODULUS)) % (MODULUS - 1) + 1 }
		-- The first draw from a small seed is always close to zero.
		draw(state)
		draw(state)
		return wrap(state)
	end,
})
