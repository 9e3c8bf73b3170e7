--!strict
-- Parts, attachments and the camera: where they are, without physics.
local arguments = require("../datatypes/arguments")
local brickColourView = require("./brick-colour-view")
local classes = require("../api/classes")
local datatypes = require("../datatypes/globals")
local frameViews = require("./frame-views")
local properties = require("../instances/properties")
local types = require("../types")
local viewport = require("../gui/viewport")

type Node = types.Node

local CFrame, Color3, Vector3 = datatypes.CFrame, datatypes.Color3, datatypes.Vector3
local SMALLEST, LARGEST = Vector3.one * 0.001, Vector3.one * 2048

local function toByte(channel: number): number
	return math.round(math.clamp(channel, 0, 1) * 255)
end

local function physicalProperties(part: Node): any
	local custom = properties.get(part, "CustomPhysicalProperties")
	if custom then
		return custom
	end
	local known, ofMaterial = pcall(datatypes.PhysicalProperties.new, properties.get(part, "Material"))
	return if known then ofMaterial else datatypes.PhysicalProperties.new(0.7, 0.3, 0.5)
end

local function mass(part: Node): number
	local size = properties.get(part, "Size")
	return size.X * size.Y * size.Z * physicalProperties(part).Density
end

local function copyOf(name: string): (Node) -> any
	return function(part)
		return properties.get(part, name)
	end
end

classes.define("BasePart", {
	defaults = { Color = Color3.fromRGB(163, 162, 165), ResizeIncrement = 1 },
	views = {
		Position = frameViews.position("CFrame"),
		Orientation = frameViews.angles("CFrame", "YXZ"),
		Rotation = frameViews.angles("CFrame", "XYZ"),
		BrickColor = brickColourView("Color"),
	},
	accept = {
		Color = function(color)
			return Color3.fromRGB(toByte(color.R), toByte(color.G), toByte(color.B))
		end,
		Size = function(size)
			return size:Max(SMALLEST):Min(LARGEST)
		end,
	},
	getters = {
		Mass = mass,
		CurrentPhysicalProperties = physicalProperties,
		ExtentsCFrame = copyOf("CFrame"),
		ExtentsSize = copyOf("Size"),
	},
	methods = {
		GetMass = mass,
		GetPivot = function(part)
			return properties.get(part, "CFrame") * properties.get(part, "PivotOffset")
		end,
	},
})

local function parentFrame(attachment: Node): any
	local parent = attachment.parent
	if parent and parent.class.isA.Attachment then
		return properties.get(parent, "WorldCFrame")
	end
	return if parent and parent.class.isA.BasePart then properties.get(parent, "CFrame") else CFrame.identity
end

classes.define("Attachment", {
	views = {
		Position = frameViews.position("CFrame"),
		Orientation = frameViews.angles("CFrame", "YXZ"),
		Rotation = frameViews.angles("CFrame", "XYZ"),
		Axis = frameViews.axis("CFrame"),
		SecondaryAxis = frameViews.secondaryAxis("CFrame"),
		WorldPosition = frameViews.position("WorldCFrame"),
		WorldOrientation = frameViews.angles("WorldCFrame", "YXZ"),
		WorldAxis = frameViews.axis("WorldCFrame"),
		WorldSecondaryAxis = frameViews.secondaryAxis("WorldCFrame"),
		WorldCFrame = {
			of = "CFrame",
			get = function(frame, attachment)
				return parentFrame(attachment) * frame
			end,
			set = function(world, _, attachment)
				return parentFrame(attachment):Inverse() * world
			end,
		},
	},
})

classes.define("Camera", {
	getters = {
		ViewportSize = function(camera)
			return datatypes.Vector2.new(viewport.size(camera.world))
		end,
	},
	methods = {
		GetPivot = copyOf("CFrame"),
		PivotTo = function(camera, target)
			properties.set(camera, "CFrame", arguments.of("CFrame", target, 1))
		end,
	},
})

return {}
