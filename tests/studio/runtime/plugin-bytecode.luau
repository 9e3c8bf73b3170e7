--!strict
-- The bytecode of the plugin's scripts, by source. The plugin is loaded again with every Studio, reload and playtest.
local pluginBytecode: { [string]: string } = {}

return pluginBytecode
