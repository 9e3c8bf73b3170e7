--!strict
-- The plugin's compiled scripts, by source and then name. It is loaded again with every Studio, reload and playtest.

--- Gives a new copy of a script's function, which has the environment that this one has at the time.
export type Factory = () -> (...any) -> ...any

local pluginChunks: { [string]: { [string]: Factory } } = {}

return pluginChunks
