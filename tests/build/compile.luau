--!strict
-- Prints, as JSON, which scripts in a model file compile, and why Luau refuses the others.
local fs = require("@lune/fs")
local luau = require("@lune/luau")
local process = require("@lune/process")
local roblox = require("@lune/roblox")
local serde = require("@lune/serde")

local compiled = {}
local refused = {}
for _, top in roblox.deserializeModel(fs.readFile(process.args[1])) do
	for _, instance: any in top:GetDescendants() do
		if instance:IsA("LuaSourceContainer") then
			-- Unoptimised, because folding constants away would hide a file with too many locals.
			local ok, message = pcall(luau.compile, instance.Source, { optimizationLevel = 0, debugLevel = 2 })
			if ok then
				table.insert(compiled, instance:GetFullName())
			else
				refused[instance:GetFullName()] = tostring(message)
			end
		end
	end
end
print(serde.encode("json", { compiled = compiled, refused = refused }))
