/**
 * For `beforeStart`. The plugin keeps its session in a local, so this makes it `_G.session` for `inPlugin` code, which
 * can then read its `stores` and call its `commands`.
 */
export const EXPOSE_SESSION = `local module = import("app/session")
local startSession = module.startSession
module.startSession = function(deps)
	_G.session = startSession(deps)
	return _G.session
end`;
