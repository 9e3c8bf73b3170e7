--!strict
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local defaults = require("../api/defaults")
local records = require("../datatypes/records")
local reference = require("../api/reference")
local types = require("../types")

local PERMIT = records.SecurityCapabilities.new()
local DEPRECATED = "This is deprecated."

-- As { EngineType, ScriptType }, where either differs from the name that the references use.
local TYPE_NAMES: { [string]: { string } } = {
	Bool = { "bool", "boolean" },
	boolean = { "bool", "boolean" },
	Float32 = { "float", "number" },
	Float64 = { "double", "number" },
	number = { "double", "number" },
	Int32 = { "int", "number" },
	Int64 = { "int64", "number" },
	String = { "string", "string" },
	BinaryString = { "BinaryString", "string" },
	ContentId = { "ContentId", "string" },
	CFrame = { "CoordinateFrame", "CFrame" },
	OptionalCFrame = { "OptionalCoordinateFrame", "CFrame" },
	Rect = { "Rect2D", "Rect" },
	Ref = { "RefType", "Instance" },
	unknown = { "Variant", "any" },
}

local function describeType(name: string): { [string]: string }
	local enumName = string.match(name, "^Enum%.(%w+)$")
	if enumName then
		return { EngineType = "Enum", ScriptType = "EnumItem", EnumType = enumName }
	end
	local names = TYPE_NAMES[if reference.classes[name] then "Ref" else name] or { name, name }
	return { EngineType = names[1], ScriptType = names[2] }
end

local function display(filter: any, category: string?, deprecated: boolean?): any
	if filter.ExcludeDisplay then
		return nil
	end
	return { Category = category, DeprecationMessage = if deprecated then DEPRECATED else nil }
end

local subclasses: { [string]: { string } } = {}
for name, entry in reference.classes do
	subclasses[entry.superclass or ""] = subclasses[entry.superclass or ""] or {}
	table.insert(subclasses[entry.superclass or ""], name)
end

local function descendsFrom(name: string?, ancestor: string): boolean
	return name ~= nil and (name == ancestor or descendsFrom(reference.classes[name].superclass, ancestor))
end

local function describeClass(name: string, filter: any): any
	local entry = reference.classes[name]
	if not entry or (filter.IsA and not descendsFrom(name, filter.IsA)) then
		return nil
	end
	return {
		Name = name,
		Superclass = entry.superclass,
		Subclasses = table.clone(subclasses[name] or {}),
		Serialized = entry.creatable or entry.service,
		Display = display(filter, "General", entry.deprecated),
		Permits = { New = if entry.creatable then PERMIT else nil, GetService = if entry.service then PERMIT else nil },
	}
end

local function byName(left: any, right: any): boolean
	return left.Name < right.Name
end

--- Makes a method that lists what `describe` finds in a class.
local function lister(describe: (types.Class, any) -> { any }): (types.Node, any, any) -> any
	return function(service, className, given)
		if not reference.classes[arguments.string(className, 1)] then
			return nil
		end
		local filter, listed = given or {}, {}
		for _, entry in describe(classes.get(className), filter) do
			if entry.Type and service.world.window.faults.reflectionTypes == "engineOnly" then
				entry.Type = { EngineType = entry.Type.EngineType }
			end
			if not filter.ExcludeInherited or entry.Owner == className then
				table.insert(listed, entry)
			end
		end
		table.sort(listed, byName)
		return listed
	end
end

local function describeProperties(class: types.Class, filter: any): { any }
	local described = {}
	for name, property in class.properties do
		local writable = property.access == "write"
		table.insert(described, {
			Name = name,
			Owner = property.owner,
			Type = describeType(property.datatype),
			Serialized = not property.view and name ~= "Parent" and name ~= "ClassName" and defaults.isRecorded(
				class,
				name
			),
			-- Studio's own categories are not simulated, so every property has this one.
			Display = display(filter, "Data", property.deprecated),
			Permits = {
				Read = if writable or property.access == "read" then PERMIT else nil,
				Write = if writable then PERMIT else nil,
			},
		})
	end
	return described
end

local function describeMembers(kind: string, permit: string): (types.Class, any) -> { any }
	return function(class, filter)
		local described = {}
		for name, member in class.members do
			if member.kind ~= kind then
				continue
			end
			local parameters = {}
			for position, parameter in member.parameters or {} do
				parameters[position] = { Name = parameter.name, Type = describeType(parameter.type) }
			end
			table.insert(described, {
				Name = name,
				Owner = member.owner,
				Parameters = parameters,
				ReturnType = if kind == "method" then describeType(member.type) else nil,
				CanYield = if kind == "method" then member.yields == true else nil,
				Display = display(filter, nil, member.deprecated),
				Permits = { [permit] = PERMIT },
			})
		end
		return described
	end
end

classes.define("ReflectionService", {
	methods = {
		GetPropertiesOfClass = lister(describeProperties),
		GetMethodsOfClass = lister(describeMembers("method", "Call")),
		GetEventsOfClass = lister(describeMembers("event", "Listen")),
		GetClass = function(_, className, filter)
			return describeClass(arguments.string(className, 1), filter or {})
		end,
		GetClasses = function(_, filter)
			local listed = {}
			for name in reference.classes do
				listed[#listed + 1] = describeClass(name, filter or {})
			end
			table.sort(listed, byName)
			return listed
		end,
	},
})

return {}
