/** Luau that defines `add(className, name, parent?)`, which makes an object in Workspace unless told otherwise. */
export const ADD = `local function add(className, name, parent)
	local object = Instance.new(className)
	object.Name, object.Parent = name, parent or workspace
	return object
end
`;
