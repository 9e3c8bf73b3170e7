--!strict
-- What a property holds until it is set.
-- One that the engine computes reads as zero or empty, apart from mass, pivots, bounds and layout.
local classes = require("./classes")
local datatypes = require("../datatypes/globals")
local enums = require("../datatypes/enums")
local luneValues = require("../datatypes/lune-values")
local recordedDefault = require("./recorded-defaults")
local types = require("../types")

local NONE = table.freeze({})
local OPTIONAL: { [string]: boolean } = { Ref = true, OptionalCFrame = true, PhysicalProperties = true }

local EMPTY: { [string]: any } = {
	Bool = false,
	Float32 = 0,
	Float64 = 0,
	Int32 = 0,
	Int64 = 0,
	String = "",
	BinaryString = "",
	ContentId = "",
	BrickColor = datatypes.BrickColor.new("Medium stone grey"),
	ColorSequence = datatypes.ColorSequence.new(datatypes.Color3.new(1, 1, 1)),
	Content = datatypes.Content.none,
	DateTime = datatypes.DateTime.fromUnixTimestamp(0),
	Font = datatypes.Font.fromEnum(enums.item("Font", "Legacy")),
	NumberRange = datatypes.NumberRange.new(0),
	NumberSequence = datatypes.NumberSequence.new(0),
	Ray = datatypes.Ray.new(datatypes.Vector3.zero, datatypes.Vector3.zero),
	Region3 = datatypes.Region3.new(datatypes.Vector3.zero, datatypes.Vector3.zero),
	Region3int16 = datatypes.Region3int16.new(datatypes.Vector3int16.new(), datatypes.Vector3int16.new()),
}

local defaults = {}

function defaults.isRecorded(class: types.Class, name: string): boolean
	return recordedDefault(class.name, name).isFound
end

local function emptyValue(datatype: string): any
	local enumName = string.match(datatype, "^Enum%.(.+)")
	if enumName then
		return enums.first(enumName)
	elseif EMPTY[datatype] ~= nil or OPTIONAL[datatype] then
		return EMPTY[datatype]
	end
	return if datatypes[datatype] then datatypes[datatype].new() else nil
end

local function lookUp(class: types.Class, name: string): any
	local value = classes.definedDefault(class, name)
	if value == nil then
		value = luneValues.fromLune(recordedDefault(class.name, name).value)
	end
	return if value == nil then emptyValue(class.properties[name].datatype) else value
end

function defaults.of(class: types.Class, name: string): any
	local value = class.defaults[name]
	if value == nil then
		value = lookUp(class, name)
		class.defaults[name] = if value == nil then NONE else value
	end
	return if value == NONE then nil else value
end

return defaults
