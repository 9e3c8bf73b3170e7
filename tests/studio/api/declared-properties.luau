--!strict
-- Joins the two references: @rbxts/types says what a plugin may touch, Lune's database says how it is stored.
local reference = require("./reference")
local types = require("../types")

local DATATYPES: { [string]: string } = {
	boolean = "Bool",
	number = "Float32",
	string = "String",
	ProtectedString = "String",
	QDir = "String",
	QFont = "String",
}

-- The engine reference closes these to plugins, although @rbxts/types lists them as writable.
local WRITE_PROTECTED: { [string]: boolean } = {
	["Lighting.LightingStyle"] = true,
	["Lighting.PrioritizeLightingQuality"] = true,
}

local function fromMember(className: string, member: types.Member, stored: any?): types.Property
	local target = if reference.classes[member.type] then member.type else nil
	local protected = member.writeProtected or WRITE_PROTECTED[`{className}.{member.name}`]
	local datatype = if target then "Ref" else DATATYPES[member.type] or member.type
	return {
		name = member.name,
		owner = className,
		datatype = if stored then stored.Datatype else datatype,
		target = target,
		access = if member.writable and not protected then "write" else "read",
		writeProtected = protected,
		deprecated = member.deprecated == true,
	}
end

local function fromStored(className: string, name: string, stored: any): types.Property
	local isScriptable = stored.Scriptability ~= "None" and not table.find(stored.Tags, "NotScriptable")
	local hidden = not isScriptable and name ~= "UniqueId" and name ~= "Technology"
	return {
		name = name,
		owner = className,
		datatype = stored.Datatype,
		access = if hidden or name == "Attributes" or name == "Tags" then "unscriptable" else "protected",
		deprecated = table.find(stored.Tags, "Deprecated") ~= nil,
	}
end

--- The properties that a class itself declares.
local function declaredProperties(className: string, members: { types.Member }): { [string]: types.Property }
	local record = reference.stored(className)
	local stored = if record then record.Properties else {}
	local properties: { [string]: types.Property } = {}
	for _, member in members do
		if member.kind == "property" then
			properties[member.name] = fromMember(className, member, stored[member.name])
		end
	end
	for name, entry in stored do
		properties[name] = properties[name] or fromStored(className, name, entry)
	end
	return properties
end

return declaredProperties
