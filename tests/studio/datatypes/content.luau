--!strict
local arguments = require("./arguments")
local enums = require("./enums")
local opaque = require("./opaque")

local wrap = opaque.define("Content", {
	optional = { Uri = true, Object = true, Opaque = true },
	equals = function(left, right)
		return left.Uri == right.Uri and left.Object == right.Object
	end,
	tostring = function(content)
		return `Content\{SourceType={content.SourceType.Name}{if content.Uri then `, Uri={content.Uri}` else ""}}`
	end,
})

local Content = { none = wrap({ SourceType = enums.item("ContentSourceType", "None") }) }

function Content.fromUri(uri: any): any
	local text = arguments.of("string", uri, 1)
	return if text == ""
		then Content.none
		else wrap({ SourceType = enums.item("ContentSourceType", "Uri"), Uri = text })
end

function Content.fromAssetId(id: any): any
	return if arguments.of("number", id, 1) == 0 then Content.none else Content.fromUri(`rbxassetid://{id}`)
end

function Content.fromObject(object: any): any
	return wrap({ SourceType = enums.item("ContentSourceType", "Object"), Object = arguments.node(object, 1).proxy })
end

return table.freeze(Content)
