--!strict
-- Prints, as JSON, every instance in a model or place file, with the properties named after the file's path.
local fs = require("@lune/fs")
local process = require("@lune/process")
local roblox = require("@lune/roblox")
local serde = require("@lune/serde")

local file = process.args[1]

local function describe(instance: any): { [string]: unknown }
	local values = {}
	for index = 2, #process.args do
		local name = process.args[index]
		local ok, value = pcall(function()
			return instance[name]
		end)
		values[name] = if ok then tostring(value) else nil
	end
	for name, value in instance:GetAttributes() do
		values[`@{name}`] = `{typeof(value)} {value}`
	end
	local children = {}
	for _, child in instance:GetChildren() do
		assert(children[child.Name] == nil, `{child:GetFullName()} is there twice`)
		children[child.Name] = describe(child)
	end
	local tags = table.concat(instance:GetTags(), ",")
	return { className = instance.ClassName, values = values, tags = tags, children = children }
end

local contents = fs.readFile(file)
local top = if file:match("%.rbxlx$") then roblox.deserializePlace(contents) else roblox.deserializeModel(contents)[1]
print(serde.encode("json", { [top.Name] = describe(top) }))
