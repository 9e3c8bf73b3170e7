--!strict
-- Turns Luau's tracebacks into the engine's, which show only scripts.
local perWorld = require("./per-world")
local types = require("../types")

export type Frame = { script: types.Node, path: string, line: string, suffix: string }

local stack = {}

--- Each script that was compiled, by the full name that it had then.
stack.scripts = perWorld(function(): { [string]: types.Node }
	return {}
end)

function stack.frames(world: types.World, traceback: string): { Frame }
	local frames = {}
	for text in string.gmatch(traceback, "[^\n]+") do
		local path, line, rest = string.match(text, "^(.*):(%d+)(.*)$")
		local script = path and stack.scripts(world)[path]
		if script then
			local suffix = if rest == "" then "" else ` -{rest}`
			table.insert(frames, { script = script, path = path :: string, line = line :: string, suffix = suffix })
		end
	end
	return frames
end

--- As `ScriptContext.Error` gives it.
function stack.trace(frames: { Frame }): string
	local text = ""
	for _, frame in frames do
		text ..= `{frame.path}, line {frame.line}{frame.suffix}\n`
	end
	return text
end

--- As the Output window shows it.
function stack.logLines(frames: { Frame }): { string }
	local lines = { "Stack Begin" }
	for _, frame in frames do
		table.insert(lines, `Script '{frame.path}', Line {frame.line}{frame.suffix}`)
	end
	table.insert(lines, "Stack End")
	return lines
end

return stack
