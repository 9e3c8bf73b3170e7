--!strict
local types = require("../types")

--- Makes a getter for state that each DataModel has one of, created on first use.
local function perWorld<State>(create: (types.World) -> State): (types.World) -> State
	local states: { [types.World]: State } = {}
	return function(world: types.World): State
		if states[world] == nil then
			states[world] = create(world)
		end
		return states[world]
	end
end

return perWorld
