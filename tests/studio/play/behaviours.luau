--!strict
-- Every module that defines what a class does in a playtest.
require("./remotes")
require("./studio-test-service")

return {}
