--!strict
local types = require("../types")

--- Makes a getter for state that each DataModel has one of, created on first use.
local function perWorld<State>(create: (types.World) -> State): (types.World) -> State
	return function(world: types.World): State
		if world.states[create] == nil then
			world.states[create] = create(world)
		end
		return world.states[create]
	end
end

return perWorld
