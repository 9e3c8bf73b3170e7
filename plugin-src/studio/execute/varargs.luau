--!strict
-- In Luau because roblox-ts packs arguments into an array, which loses nils.
type Values = { [number]: any, n: number }

local varargs = {}

function varargs.variadic(handler: (Values) -> Values?): (...any) -> ...any
	return function(...)
		local results = handler(table.pack(...)) or { n = 0 }
		return table.unpack(results, 1, results.n)
	end
end

function varargs.callWith(callback: (...any) -> ...any, values: Values): Values
	return table.pack(callback(table.unpack(values, 1, values.n)))
end

varargs.pack = table.pack

return varargs
