--!strict
local arguments = require("../datatypes/arguments")
local changeLog = require("./change-log")
local classes = require("../api/classes")
local dataModel = require("./data-model")
local perWorld = require("../runtime/per-world")
local signal = require("../runtime/signal")
local types = require("../types")

type World = types.World
type Step = { name: string, changes: { changeLog.Change } }
type Recording = { id: string, name: string, displayName: string? }

local stateOf = perWorld(function()
	return { done = {} :: { Step }, undone = {} :: { Step }, recording = nil :: Recording?, recordings = 0 }
end)

local history = {}

local function fire(world: World, event: string, ...: any)
	signal.fire(dataModel.service(world, "ChangeHistoryService"), event, ...)
end

local function addStep(world: World, name: string)
	local state, changes = stateOf(world), changeLog.take(world)
	if #changes > 0 then
		table.insert(state.done, { name = name, changes = changes })
		table.clear(state.undone)
	end
end

--- Makes a step of the loose edits, unless a recording is open to take them.
function history.setWaypoint(world: World, name: string)
	if not stateOf(world).recording then
		addStep(world, name)
	end
end

local function refuseDuringPlay(world: World)
	if world.window.faults.playtest or world.window.testing then
		error("Undo and Redo are not available during a playtest", 0)
	end
end

function history.undo(world: World)
	refuseDuringPlay(world)
	local state = stateOf(world)
	local step = table.remove(state.done) or error("There is nothing to undo", 0)
	changeLog.revert(world, changeLog.take(world))
	changeLog.revert(world, step.changes)
	table.insert(state.undone, step)
	fire(world, "OnUndo", step.name)
end

function history.redo(world: World)
	refuseDuringPlay(world)
	local state = stateOf(world)
	local step = table.remove(state.undone) or error("There is nothing to redo", 0)
	changeLog.reapply(world, step.changes)
	table.insert(state.done, step)
	fire(world, "OnRedo", step.name)
end

local function describeTop(steps: { Step }): ...any
	if #steps == 0 then
		return false
	end
	return true, steps[#steps].name
end

local function finishRecording(service: types.Node, id: any, given: any, options: any)
	local world, operation = service.world, arguments.enum("FinishRecordingOperation", given, 2)
	local state = stateOf(world)
	local recording = state.recording or error("No recording in progress.", 0)
	if arguments.string(id, 1) ~= recording.id and operation.Name ~= "Cancel" then
		error("Invalid recording identifier.", 0)
	elseif operation.Name == "Cancel" then
		changeLog.revert(world, changeLog.take(world))
	else
		addStep(world, recording.name)
	end
	state.recording = nil
	table.clear(state.undone)
	fire(world, "OnRecordingFinished", recording.name, recording.displayName, recording.id, operation, options)
end

classes.define("ChangeHistoryService", {
	methods = {
		FinishRecording = finishRecording,
		TryBeginRecording = function(service, name, displayName)
			local state, faults = stateOf(service.world), service.world.window.faults
			local recording =
				{ id = `recording-{state.recordings}`, name = arguments.string(name, 1), displayName = displayName }
			if state.recording or faults.playtest or service.world.window.testing or faults.recordingsRefused then
				return nil
			end
			state.recording, state.recordings = recording, state.recordings + 1
			fire(service.world, "OnRecordingStarted", recording.name, displayName)
			return recording.id
		end,
		IsRecordingInProgress = function(service, id)
			local recording = stateOf(service.world).recording
			return recording ~= nil and (id == nil or id == recording.id)
		end,
		SetWaypoint = function(service, name)
			history.setWaypoint(service.world, arguments.string(name, 1))
		end,
		ResetWaypoints = function(service)
			changeLog.take(service.world)
			table.clear(stateOf(service.world).done)
			table.clear(stateOf(service.world).undone)
		end,
		GetCanUndo = function(service)
			return describeTop(stateOf(service.world).done)
		end,
		GetCanRedo = function(service)
			return describeTop(stateOf(service.world).undone)
		end,
		Undo = function(service)
			history.undo(service.world)
		end,
		Redo = function(service)
			history.redo(service.world)
		end,
	},
})

return history
