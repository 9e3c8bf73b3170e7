--!strict
-- The driver's commands for the place, the plugin's life and Studio's own state.
local editor = require("../services/editor-state")
local evaluate = require("./evaluate")
local history = require("../services/change-history")
local lifecycle = require("../plugin/lifecycle")
local log = require("../services/log")
local node = require("../instances/node")
local place = require("../files/place")
local properties = require("../instances/properties")
local read = require("../files/read")
local session = require("./session")
local snapshot = require("../files/snapshot")
local transport = require("../services/http-transport")
local types = require("../types")
local waiting = require("./waiting")
local writePlace = require("../files/write")

local world, window = session.world, session.window

local commands: { [string]: (any) -> any } = {}

local function follow(root: types.Node, names: { string }): types.Node
	local current = root
	for _, name in names do
		current = node.child(current, name) or error(`{node.fullName(current)} has no child named "{name}"`, 0)
	end
	return current
end

function commands.luau(request)
	local environment = session.commandBar.environment(nil)
	environment.input = request.input
	local succeeded, result = pcall(evaluate, request.code, environment, session.commandBar.owner)
	history.setWaypoint(world, "Command bar")
	return if succeeded then result else error(result, 0)
end

function commands.inPlugin(request)
	local plugin = session.plugin or error("No plugin is loaded", 0)
	local environment = plugin.context.environment(nil)
	environment.input, environment.plugin = request.input, plugin.node.proxy
	function environment.import(path: string): any
		local module = follow(node.children(plugin.node)[1], string.split(`src/{path}`, "/"))
		local before = #window.problems
		local loaded, result = pcall(plugin.context.require, nil, module.proxy)
		return if loaded then result else error(window.problems[before + 1] or result, 0)
	end
	return evaluate(request.code, environment, plugin.context.owner)
end

function commands.unloadPlugin()
	if session.plugin then
		lifecycle.unload(session.plugin)
		session.plugin = nil
	end
	return nil
end

function commands.reloadPlugin(request: { forget: boolean?, when: string? }?)
	local condition = request and request.when
	if condition then
		local isMet = waiting.poll(60, function()
			return evaluate(condition, session.commandBar.environment(nil), session.commandBar.owner)
		end)
		assert(isMet, "The moment to reload never came")
	end
	commands.unloadPlugin()
	if request and request.forget then
		table.clear(window.settings)
	end
	local plugin = lifecycle.load(world, session.pluginFile or error("There is no plugin file", 0))
	session.plugin = plugin
	if session.beforeStart then
		commands.inPlugin({ code = session.beforeStart })
	end
	if session.startsPlugin then
		lifecycle.start(plugin)
	end
	return waiting.settle()
end

function commands.configure(request)
	local faults: { [string]: any } = window.faults
	for name, value in request.faults do
		faults[name] = value
	end
	for _, name in request.cleared do
		faults[name] = nil
	end
	return nil
end

type PlaceIds = { placeId: number?, gameId: number?, placeVersion: number? }

local function setIds(ids: PlaceIds)
	properties.setComputed(world.game, "PlaceId", ids.placeId or 0)
	properties.setComputed(world.game, "GameId", ids.gameId or 0)
	properties.setComputed(world.game, "PlaceVersion", ids.placeVersion or (if ids.gameId then 1 else 0))
end

function commands.publish(ids: PlaceIds)
	setIds(ids)
	return waiting.settle()
end

function commands.open(options)
	window.relayPort, window.widgetSize, window.theme = options.relayPort, options.size, options.theme or "dark"
	window.settings = options.settings or {}
	session.pluginFile, session.startsPlugin = options.plugin, options.start ~= false
	session.beforeStart = options.beforeStart
	window.pluginFile = if options.start ~= false then options.plugin else nil
	if options.place then
		read.place(options.place, world)
		place.complete(world)
	else
		place.addBaseplate(world)
	end
	if options.placeName then
		world.game.name = options.placeName
	end
	setIds(options)
	return if options.plugin then commands.reloadPlugin() else nil
end

function commands.undo()
	history.setWaypoint(world, "Edit")
	history.undo(world)
	return waiting.settle()
end

function commands.redo()
	history.redo(world)
	return waiting.settle()
end

function commands.typeInScript(request)
	local script = follow(world.game, request.path)
	assert(script.class.isA.LuaSourceContainer, `{node.fullName(script)} is not a script`)
	editor.open(script)
	editor.setDraft(script, request.text)
	return waiting.settle()
end

function commands.output()
	local messages = {}
	for position, line in log.lines(world) do
		messages[position] = line.message
	end
	return messages
end

function commands.errors()
	return window.problems
end

function commands.pluginSettings()
	return window.settings
end

function commands.httpLog()
	return transport.log(world)
end

function commands.snapshot()
	return snapshot(world.game)
end

function commands.save(request)
	return writePlace(world, request.file)
end

return commands
